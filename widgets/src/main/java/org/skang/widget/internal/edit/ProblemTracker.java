package org.skang.widget.internal.edit;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.thing.PendingRows;
import org.skang.thing.Place;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Values;

/**
 * Decides when a problem is shown. A missing value waits until its field or row has been left or a save was tried, and
 * text is not checked while it is being typed. It stores only where the user has been and what the database refused;
 * the problems themselves are computed at each call.
 */
public final class ProblemTracker {
    private final Signal signal = new Signal();
    private final Map<Parent, Set<Stuff>> leftFields = new WeakHashMap<>();
    private final Set<Parent> tried = Collections.newSetFromMap(new WeakHashMap<>());
    private final Map<Place, Refusal> refusals = new HashMap<>();
    private @Nullable Place suppressed;

    /** What the database or a script said about a value. It holds only for as long as the field has that value. */
    private record Refusal(String message, @Nullable Object value) {}

    /** Notes that the user has been in a field and left it. */
    public void fieldLeft(Parent parent, Stuff field) {
        if (leftFields.computeIfAbsent(parent, any -> new HashSet<>()).add(field)) {
            signal.fire();
        }
    }

    /** Hides the problem of the field being typed in; null ends that. */
    public void suppress(@Nullable Place place) {
        if (!Objects.equals(place, suppressed)) {
            suppressed = place;
            signal.fire();
        }
    }

    /** Shows the problems that stopped a save. Those of a script's refusal cannot be worked out again, so they are kept. */
    public void showSaveProblems(List<Problem> problems, boolean isRefusal) {
        refusals.clear();
        for (Problem problem : problems) {
            tried.add(problem.parent());
            Stuff field = problem.field();
            if (field != null && (isRefusal || problem.rule().equals("constraint"))) {
                Place place = new Place(problem.parent(), field);
                refusals.put(place, new Refusal(problem.message(), place.get()));
            }
        }
        signal.fire();
    }

    /** Starts afresh, once everything is saved or reverted. */
    public void clear() {
        leftFields.clear();
        tried.clear();
        refusals.clear();
        signal.fire();
    }

    /** Drops the refusals behind these problems, when what was refused is tried again. */
    public void forgetRefusals(Collection<Problem> problems) {
        problems.stream()
                .filter(problem -> problem.field() != null)
                .forEach(problem -> refusals.remove(new Place(problem.parent(), requireNonNull(problem.field()))));
        signal.fire();
    }

    /** The message to show beside a field, or null. */
    public @Nullable String messageFor(Parent parent, Stuff field) {
        signal.track();
        Place place = new Place(parent, field);
        if (place.equals(suppressed)) {
            return null;
        }
        Problem own = parent.problem(field);
        if (own != null) {
            return isDue(own) ? own.message() : null;
        }
        Refusal refusal = refusals.get(place);
        if (refusal != null && Values.same(refusal.value, place.get())) {
            return refusal.message;
        }
        Problem crossFieldProblem = crossFieldProblem(parent);
        return crossFieldProblem != null && field.equals(crossFieldProblem.field())
                ? crossFieldProblem.message()
                : null;
    }

    /** The broken rule across a parent's fields, if it is due to be shown. */
    public @Nullable Problem crossFieldProblem(Parent parent) {
        signal.track();
        if (parent.stuff().get("isValid") == null) {
            return null;
        }
        boolean isTyping = suppressed != null && suppressed.parent().equals(parent);
        if (!tried.contains(parent) && (isTyping || !(leftFields.containsKey(parent) || isLeftRow(parent)))) {
            return null;
        }
        // The rule runs only when every field is right, so a lone problem that no field owns is the rule's.
        List<Problem> problems = parent.problems();
        if (problems.size() != 1 || !problems.get(0).parent().equals(parent)) {
            return null;
        }
        Stuff field = problems.get(0).field();
        return field == null || parent.problem(field) == null ? problems.get(0) : null;
    }

    /** The first message to show about a row or its details, or null. */
    public @Nullable String messageForRow(Row row) {
        signal.track();
        if (row.state() == Row.State.SAVED && !(row.rows() instanceof Keyed) && refusals.isEmpty()) {
            return null;
        }
        Stream<@Nullable String> broken = row.problems().stream().map(this::shown);
        Stream<@Nullable String> refused = refusals.keySet().stream()
                .filter(place -> place.parent().equals(row))
                .map(place -> messageFor(row, place.field()));
        return Stream.concat(broken, refused)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable String shown(Problem problem) {
        Stuff field = problem.field();
        if (field != null) {
            return messageFor(problem.parent(), field);
        }
        return crossFieldProblem(problem.parent()) == null ? null : problem.message();
    }

    private boolean isDue(Problem problem) {
        Parent parent = problem.parent();
        return !problem.rule().equals("required")
                || tried.contains(parent)
                || leftFields.getOrDefault(parent, Set.of()).contains(problem.field())
                || (parent instanceof Row row && row.state() == Row.State.CHANGED)
                || isLeftRow(parent);
    }

    private static boolean isLeftRow(Parent parent) {
        // A row that is being added from a link is in no list, and so is never the current one.
        return parent instanceof Row row
                && !PendingRows.isProposed(row)
                && !row.equals(row.rows().current());
    }
}
