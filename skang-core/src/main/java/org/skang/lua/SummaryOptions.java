package org.skang.lua;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.Rows;
import org.skang.thing.Summary;
import org.skang.value.Values;

/** Reads the table that {@code summary} takes. */
final class SummaryOptions {
    private static final List<String> NAMES = List.of("by", "sum", "min", "max", "avg");

    private SummaryOptions() {}

    /** The summary of the first argument, as the second describes it. */
    static Rows summarise(ScriptHost host, Rows rows, Args args) {
        Map<String, String[]> options = new HashMap<>();
        host.runtime().forEachPair(args.table(2), (key, value) -> {
            String name = host.runtime().toText(key);
            if (!NAMES.contains(name)) {
                throw new IllegalArgumentException(
                        "summary takes by, sum, min, max and avg, not '" + name + "'" + Names.suggestion(name, NAMES));
            }
            options.put(name, fields(name, host.bridge().toJava(value)));
        });
        String[] none = {};
        return rows.summary(Summary.by(options.getOrDefault("by", none))
                .sum(options.getOrDefault("sum", none))
                .min(options.getOrDefault("min", none))
                .max(options.getOrDefault("max", none))
                .avg(options.getOrDefault("avg", none)));
    }

    private static String[] fields(String option, @Nullable Object value) {
        List<?> items = value instanceof String text ? Names.split(text) : value == null ? null : Values.list(value);
        if (items == null || !items.stream().allMatch(String.class::isInstance)) {
            throw new IllegalArgumentException(
                    "the option '" + option + "' of summary must be a name or an array of names");
        }
        return items.stream().map(Object::toString).toArray(String[]::new);
    }
}
