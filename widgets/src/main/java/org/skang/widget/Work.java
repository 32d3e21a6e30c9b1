package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.History;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.widget.internal.Texts;

/** What a window edits. Rows with unsaved changes stay its concern after its widgets have moved on to others. */
final class Work {
    private final Window window;
    private final Set<Rows> known = new LinkedHashSet<>();

    Work(Window window) {
        this.window = window;
    }

    /** The outermost rows: writing them writes their details too. */
    List<Rows> rows() {
        Set<Rows> bound = roots().map(Work::outermost)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        known.removeIf(rows -> !bound.contains(rows) && !rows.isDirty());
        known.addAll(bound);
        return List.copyOf(known);
    }

    /** The bound parents that are not rows. */
    List<Parent> parents() {
        return roots().filter(root -> root instanceof Parent && !(root instanceof Row))
                .map(Parent.class::cast)
                .toList();
    }

    List<Row> unsaved() {
        return rows().stream().flatMap(rows -> rows.unsaved().stream()).toList();
    }

    boolean isDirty() {
        return rows().stream().anyMatch(Rows::isDirty);
    }

    /** Things in memory are never unsaved, but saving still checks them and tells the window's handlers. */
    boolean isWorthSaving() {
        return isDirty()
                || window.desk().draft() != null
                || !parents().isEmpty()
                || rows().stream().anyMatch(Keyed.class::isInstance);
    }

    /** "Unsaved: 1 new, 2 changed", or ''. */
    String summary() {
        Map<Row.State, Long> counts =
                unsaved().stream().collect(Collectors.groupingBy(Row::state, Collectors.counting()));
        String parts = Stream.of(Row.State.NEW, Row.State.CHANGED, Row.State.DELETED)
                .filter(counts::containsKey)
                .map(state -> Texts.get("unsaved." + state, requireNonNull(counts.get(state))))
                .collect(Collectors.joining(", "));
        return parts.isEmpty() ? "" : Texts.get("unsaved", parts);
    }

    /** A history that passes a test, that of the widget the user is in before any other; or null. */
    @Nullable
    History history(Predicate<History> test) {
        Widget active = window.focused();
        Source subject =
                active instanceof Input input ? input.target().source() : active == null ? null : active.subject();
        return Stream.of(Stream.ofNullable(subject).map(Source::root), rows().stream(), parents().stream())
                .flatMap(holders -> holders)
                .map(holder -> holder instanceof Rows rows ? rows.history() : ((Parent) holder).history())
                .filter(test)
                .findFirst()
                .orElse(null);
    }

    void forget() {
        known.clear();
    }

    private Stream<Object> roots() {
        return window.withDescendants()
                .map(Widget::subject)
                .filter(Objects::nonNull)
                .map(Source::root)
                .distinct();
    }

    /** The rows at the top of the masters above a row or rows; null for anything else. */
    static @Nullable Rows outermost(Object root) {
        Rows rows = root instanceof Row row ? row.rows() : root instanceof Rows itself ? itself : null;
        return rows != null && rows.master() instanceof Row master ? outermost(master) : rows;
    }
}
