package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.internal.pattern.LuaPattern;
import org.skang.live.Computing;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** Validates values against their Stuff. Results are not cached, so they are never stale and each call runs the rules. */
final class RuleChecker {
    private static final int MOST_CHOICES_NAMED = 8;

    private RuleChecker() {}

    /** The problems of every field, or if there are none, of the rule across fields. */
    static List<Problem> all(Parent parent) {
        Stuff stuff = parent.stuff();
        List<Problem> problems = new ArrayList<>();
        boolean hasFormulas = false;
        for (Stuff field : stuff.fields()) {
            hasFormulas |= field.isComputed();
            List<Problem> found = field.isComputed() ? List.of() : parent.problems(field);
            if (!found.isEmpty()) {
                problems.addAll(found);
            }
        }
        // A formula would raise on text where it expects a number, and hide the problem that says so.
        if (hasFormulas && problems.stream().noneMatch(problem -> problem.rule().equals("type"))) {
            stuff.fields().stream().filter(Stuff::isComputed).forEach(field -> problems.addAll(parent.problems(field)));
        }
        Problem across = problems.isEmpty() && parent.isChecked(stuff) ? crossField(parent) : null;
        if (across != null) {
            problems.add(across);
        }
        stuff.errors = problems.isEmpty()
                ? List.of()
                : problems.stream().map(Problem::message).toList();
        return problems;
    }

    /** The problems of one field, including those inside it if it is a table or rows. */
    static List<Problem> within(Parent parent, Stuff field) {
        if (field.spec.type.isContainer() && !field.isComputed()) {
            Object inner = field.source != null ? parent.slotValue(field) : parent.get(field);
            return inner instanceof Parent nested
                    ? nested.problems()
                    : inner instanceof Rows rows ? rows.problems() : List.of();
        }
        Problem problem = parent.problem(field);
        return problem == null ? List.of() : List.of(problem);
    }

    /** The first rule that one Thing's value breaks, or null. */
    static @Nullable Problem field(Parent parent, Stuff field) {
        Problem problem = firstBroken(parent, field);
        field.areErrorsStale = false;
        field.errors = problem == null ? List.of() : List.of(problem.message());
        return problem;
    }

    /** The rule across fields. */
    static @Nullable Problem crossField(Parent parent) {
        Stuff own = parent.stuff();
        Rule.Refusal refusal = own.spec.rule == null ? null : check(own.spec.rule, own, parent, parent);
        if (refusal == null) {

            return null;
        }
        String caption = own.name().isEmpty() ? Messages.CORE.get("this") : own.label();
        String message = requireNonNullElse(refusal.message(), Messages.CORE.get("isValid", caption));

        return new Problem(parent, refusal.field() == null ? null : own.field(refusal.field()), "isValid", message);
    }

    private static @Nullable Problem firstBroken(Parent parent, Stuff field) {
        Spec spec = field.spec;
        Object value = parent.get(field);
        boolean empty = "".equals(value);
        ColumnState column = field.column;
        if (column != null && (column.holdsEdits || column.isDropped()) && spec.compute == null) {
            boolean isStranded = value != null && !empty && parent instanceof Row row && row.isChanged(field);
            return isStranded
                    ? problem(
                            parent,
                            field,
                            "column",
                            column.isDropped() ? "column.dropped" : "column.closed",
                            Secrets.isField(field) ? Secrets.STARS : field.edit(value))
                    : null;
        }
        if (spec.required && (value == null ? !parent.isFilledLater(field) : empty && !field.allowsEmpty)) {
            return problem(parent, field, "required", "required");
        }
        if (value == null || (empty && !parent.hasValue(field))) {
            return null;
        }
        if (value instanceof PendingKey) {
            return spec.link == null ? null : OfferChecker.problem(parent, field);
        }
        Object fitted = spec.fit(value);
        if (fitted == null) {
            return problem(parent, field, "type", "because", misfit(spec.type, value));
        }
        Problem problem = builtIn(parent, field, fitted);
        if (problem == null && spec.link != null) {
            problem = OfferChecker.problem(parent, field);
        }
        Rule.Refusal refusal = problem != null || spec.rule == null ? null : check(spec.rule, field, parent, fitted);
        if (refusal == null) {
            return problem;
        }
        return refusal.message() == null
                ? problem(parent, field, "isValid", "isValid")
                : new Problem(parent, field, "isValid", refusal.message());
    }

    /** A rule may refuse by raising, as a write handler does. */
    private static Rule.@Nullable Refusal check(Rule rule, Stuff stuff, Parent parent, Object value) {
        try {
            return Computing.get(() -> rule.check(stuff, parent, value));
        } catch (RuntimeException e) {
            WriteException failure = WriteException.behind(e);
            if (failure == null || failure.refusal() == null) {
                throw e;
            }
            return failure.refusal();
        }
    }

    private static String misfit(Type type, Object value) {
        if (value instanceof Unparsed unparsed) {
            return unparsed.reason();
        }
        return Messages.CORE.get(type == Type.INTEGER && Numbers.isInexact(value) ? "inexact" : "type." + type);
    }

    private static @Nullable Problem builtIn(Parent parent, Stuff field, Object value) {
        Spec spec = field.spec;
        boolean unordered = value instanceof Double number && number.isNaN();
        if (spec.min != null && (unordered || Values.compare(value, spec.min) < 0)) {
            return outOfBounds(parent, field, "min", spec.min);
        }
        if (spec.max != null && Values.compare(value, spec.max) > 0) {
            return outOfBounds(parent, field, "max", spec.max);
        }
        if (spec.maxLength >= 0 && length(value) > spec.maxLength) {
            return problem(
                    parent,
                    field,
                    "maxLength",
                    value instanceof Bytes ? "maxLength.bytes" : "maxLength",
                    spec.maxLength,
                    length(value));
        }
        if (spec.scale >= 0 && hasMorePlaces(value, spec.scale)) {
            return problem(parent, field, "scale", "scale", spec.scale);
        }
        if (spec.pattern != null && !matches(spec.pattern, value)) {
            return problem(parent, field, "pattern", "pattern");
        }
        if (spec.choices != null && spec.choices.stream().noneMatch(choice -> Values.same(choice, value))) {
            return notAChoice(parent, field, spec.choices);
        }
        String refusal = field.storage == null ? null : field.storage.refusal(value);
        return refusal == null ? null : problem(parent, field, "type", "because", refusal);
    }

    private static Problem outOfBounds(Parent parent, Stuff field, String rule, Object bound) {
        String key = field.spec.type.isTemporal() ? rule + ".temporal" : rule;
        return problem(
                parent,
                field,
                rule,
                key,
                bound instanceof Number && field.link() == null
                        ? field.edit(bound)
                        : LocaleText.current().show(bound));
    }

    private static Problem notAChoice(Parent parent, Stuff field, List<Object> choices) {
        return choices.size() > MOST_CHOICES_NAMED
                ? problem(parent, field, "choices", "choices.many", choices.size())
                : problem(
                        parent,
                        field,
                        "choices",
                        "choices",
                        choices.stream().map(LocaleText.current()::show).collect(Collectors.joining(", ")));
    }

    private static boolean matches(LuaPattern pattern, Object value) {
        try {
            return pattern.matchesWhole(IsoText.of(value));
        } catch (IllegalStateException tooComplex) {
            // Only a failing match backtracks for that long.
            return false;
        }
    }

    private static boolean hasMorePlaces(Object value, int allowed) {
        BigDecimal decimal = value instanceof Number ? Numbers.decimal(value) : null;
        return decimal != null
                && decimal.scale() > allowed
                && decimal.stripTrailingZeros().scale() > allowed;
    }

    private static long length(Object value) {
        if (value instanceof Bytes bytes) {
            return bytes.length();
        }
        String text = IsoText.of(value);
        return text.codePointCount(0, text.length());
    }

    private static Problem problem(Parent parent, Stuff field, String rule, String key, Object... details) {
        Object[] arguments =
                Stream.concat(Stream.of(field.label()), Arrays.stream(details)).toArray();
        return new Problem(parent, field, rule, Messages.CORE.get(key, arguments));
    }
}
