package org.skang.widget.internal.grid;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.skang.thing.Entries;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.widget.internal.swing.Texts;

/** What people type in a column's filter: {@code oslo}, {@code >100}, {@code 10..20}, {@code empty}. */
final class FilterText {
    private static final List<Map.Entry<String, View.Test>> SIGNS = List.of(
            Map.entry(">=", View.Test.AT_LEAST),
            Map.entry("<=", View.Test.AT_MOST),
            Map.entry("<>", View.Test.NOT_EQUAL),
            Map.entry("!=", View.Test.NOT_EQUAL),
            Map.entry(">", View.Test.GREATER),
            Map.entry("<", View.Test.LESS),
            Map.entry("=", View.Test.EQUAL));

    private final Stuff field;

    FilterText(Stuff field) {
        this.field = field;
    }

    /** The conditions, none for no text. Throws {@link IllegalArgumentException} with a message for the user. */
    List<View.Filter> parse(String typed) {
        String text = typed.strip();
        if (text.isEmpty()) {
            return List.of();
        }
        if (text.equalsIgnoreCase(Texts.get("grid.filter.empty"))) {
            return List.of(new View.Filter(field, View.Test.EMPTY, null));
        }
        if (text.equalsIgnoreCase(Texts.get("grid.filter.notEmpty"))) {
            return List.of(new View.Filter(field, View.Test.NOT_EMPTY, null));
        }
        for (Map.Entry<String, View.Test> sign : SIGNS) {
            // In text, "<b>" is something to find.
            if (text.startsWith(sign.getKey()) && !(isText() && text.matches("(?s)<[^=>].*>.*"))) {
                return compare(
                        sign.getValue(), text.substring(sign.getKey().length()).strip());
            }
        }
        int dots = text.indexOf("..");
        if (dots >= 0 && !isText()) {
            List<View.Filter> bounds = new ArrayList<>(bound(View.Test.AT_LEAST, text.substring(0, dots)));
            bounds.addAll(bound(View.Test.AT_MOST, text.substring(dots + 2)));
            return bounds;
        }
        return isText() ? List.of(new View.Filter(field, View.Test.CONTAINS, text)) : compare(View.Test.EQUAL, text);
    }

    /** Text for conditions that did not come from typing. */
    String describe(List<View.Filter> filters) {
        return filters.stream().map(this::describe).collect(Collectors.joining(" "));
    }

    private String describe(View.Filter filter) {
        String sign = SIGNS.stream()
                .filter(entry -> entry.getValue() == filter.test())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
        return switch (filter.test()) {
            case EMPTY -> Texts.get("grid.filter.empty");
            case NOT_EMPTY -> Texts.get("grid.filter.notEmpty");
            default ->
                sign
                        + (field.link() != null && filter.test() != View.Test.CONTAINS
                                ? field.show(filter.value())
                                : isText() ? LocaleText.current().show(filter.value()) : field.edit(filter.value()));
        };
    }

    private boolean isText() {
        return field.link() != null || field.type() == Type.STRING || field.type() == Type.ANY;
    }

    private List<View.Filter> bound(View.Test test, String text) {
        return text.isBlank() ? List.of() : compare(test, text.strip());
    }

    private List<View.Filter> compare(View.Test test, String text) {
        if (text.isEmpty()) {
            throw wrong(Texts.get("grid.filter.incomplete"));
        }
        if (field.link() != null && test != View.Test.EQUAL && test != View.Test.NOT_EQUAL) {
            throw wrong(Texts.get("grid.filter.unordered"));
        }
        Object value = (Entries.isComposite(field) ? Entries.format(field, () -> null) : field).parse(text);
        if (value instanceof Unparsed unparsed) {
            throw wrong(unparsed.reason());
        }
        boolean isWholeDay = value instanceof LocalDateTime moment
                && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                && Type.DATETIME == field.type()
                && !text.contains(":");
        return isWholeDay
                ? overDay(test, (LocalDateTime) requireNonNull(value))
                : List.of(new View.Filter(field, test, value));
    }

    /** A day with no time stands for all its moments. */
    private List<View.Filter> overDay(View.Test test, LocalDateTime start) {
        View.Filter beforeEnd = new View.Filter(field, View.Test.LESS, start.plusDays(1));
        return switch (test) {
            case EQUAL -> List.of(new View.Filter(field, View.Test.AT_LEAST, start), beforeEnd);
            case AT_MOST -> List.of(beforeEnd);
            case GREATER -> List.of(new View.Filter(field, View.Test.AT_LEAST, start.plusDays(1)));
            default -> List.of(new View.Filter(field, test, start));
        };
    }

    private IllegalArgumentException wrong(String reason) {
        return new IllegalArgumentException(Texts.get("grid.filter.bad", field.label(), reason));
    }
}
