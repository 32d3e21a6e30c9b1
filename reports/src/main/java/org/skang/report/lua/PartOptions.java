package org.skang.report.lua;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.report.ReportAlign;
import org.skang.report.ReportPart;
import org.skang.report.ReportParts;
import org.skang.report.ReportText;
import org.skang.thing.Parent;
import org.skang.value.Command;
import org.skang.value.IsoText;

/** The table that a function of the library is given: its items in order, and its options by name. */
final class PartOptions {
    private final String owner;
    private final List<Object> items = new ArrayList<>();
    private final Map<String, Object> named = new HashMap<>();

    /** What is not a table counts as the only item. Nil and false items are skipped, so that {@code cond and part} works. */
    PartOptions(String owner, @Nullable Object given, String... names) {
        this.owner = owner;
        Map<Long, Object> numbered = new TreeMap<>();
        List<String> known = List.of(names);
        if (given instanceof Map<?, ?> table) {
            table.forEach((key, value) -> {
                if (key instanceof Long position) {
                    numbered.put(position, value);
                } else if (known.contains(key.toString())) {
                    named.put(key.toString(), value);
                } else {
                    throw new IllegalArgumentException(
                            owner + " has no option '" + key + "'" + Names.suggestion(key.toString(), known));
                }
            });
        } else if (given != null) {
            numbered.put(1L, given);
        }
        numbered.values().stream().filter(item -> !item.equals(false)).forEach(items::add);
    }

    /** The first item, taken off the list, if it is a string. */
    Optional<String> takeName() {
        return !items.isEmpty() && items.get(0) instanceof String
                ? Optional.of((String) items.remove(0))
                : Optional.empty();
    }

    List<Object> items() {
        return items;
    }

    /** The one item, or else an option. */
    Object only(String option) {
        if (items.size() + (named.containsKey(option) ? 1 : 0) != 1) {
            throw new IllegalArgumentException(owner + " takes one " + option);
        }
        return items.isEmpty() ? Objects.requireNonNull(named.get(option)) : items.get(0);
    }

    /** The items, which must all be parts. A string is a paragraph. */
    ReportPart[] parts() {
        return items.stream()
                .map(item -> {
                    if (item instanceof String text) {
                        return ReportParts.text(text);
                    }
                    if (item instanceof ReportPart part) {
                        return part;
                    }
                    throw new IllegalArgumentException(
                            owner + " takes parts such as report.text{...}, not " + describe(item));
                })
                .toArray(ReportPart[]::new);
    }

    Optional<Object> value(String name) {
        return Optional.ofNullable(named.get(name));
    }

    <T> Optional<T> get(String name, Class<T> kind, String expected) {
        return value(name).map(value -> {
            if (!kind.isInstance(value)) {
                throw wrong(name, expected, value);
            }
            return kind.cast(value);
        });
    }

    Optional<String> string(String name) {
        return get(name, String.class, "a string");
    }

    Optional<Double> number(String name) {
        return get(name, Number.class, "a number").map(Number::doubleValue);
    }

    Optional<Boolean> flag(String name) {
        return get(name, Boolean.class, "true or false");
    }

    Optional<ReportAlign> align() {
        return string("align").map(ReportAlign::named);
    }

    Optional<ReportText> text(String name) {
        return value(name).map(value -> toText(name, value));
    }

    /** An array, or the names in a comma list. */
    Optional<List<Object>> list(String name) {
        return value(name)
                .map(value -> value instanceof String text
                        ? List.<Object>copyOf(Names.split(text))
                        : new PartOptions("'" + name + "' of " + owner, value).items);
    }

    Optional<String[]> names(String name) {
        return list(name)
                .map(all -> all.stream()
                        .map(item -> {
                            if (!(item instanceof String text)) {
                                throw wrong(name, "names of fields", item);
                            }
                            return text;
                        })
                        .toArray(String[]::new));
    }

    /** A template, or a function of the row. */
    ReportText toText(String name, Object value) {
        if (value instanceof Command function) {
            return ReportText.of(row -> call(function, row));
        }
        if (value instanceof String || value instanceof Number) {
            return ReportText.template(IsoText.of(value));
        }
        throw wrong(name, "a string or a function", value);
    }

    /** Gives a part the width that every part may have. */
    ReportPart sized(ReportPart part) {
        return number("width").map(part::width).orElse(part);
    }

    IllegalArgumentException wrong(String name, String expected, @Nullable Object value) {
        return new IllegalArgumentException(
                "'" + name + "' of " + owner + " must be " + expected + ", not " + describe(value));
    }

    static @Nullable Object call(Command function, @Nullable Parent row) {
        return function.run(Collections.singletonList(row));
    }

    private static String describe(@Nullable Object value) {
        return value == null
                ? "nil"
                : value instanceof Command
                        ? "a function"
                        : value instanceof Map ? "a table" : value instanceof ReportPart ? "a part" : "'" + value + "'";
    }
}
