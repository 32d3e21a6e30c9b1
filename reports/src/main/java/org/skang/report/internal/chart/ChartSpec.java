package org.skang.report.internal.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.value.Values;

/**
 * What a chart shows, as names of fields.
 *
 * @param by the field that labels the groups; '' for the first
 */
public record ChartSpec(ChartShape shape, String by, List<String> values) {
    static final String COUNT = "count";

    /** With no values it shows the count. */
    public ChartSpec {
        values = values.isEmpty() ? List.of(COUNT) : List.copyOf(values);
        if (shape == ChartShape.PIE && values.size() > 1) {
            throw new IllegalArgumentException("a pie chart shows one value, not " + String.join(" and ", values));
        }
        if (values.size() > ChartTheme.COLORS) {
            throw new IllegalArgumentException(
                    "a chart shows at most " + ChartTheme.COLORS + " values, not " + values.size());
        }
    }

    /** From a script's options, any of which may be missing. Throws {@link IllegalArgumentException} for a bad one. */
    public static ChartSpec of(@Nullable Object shape, @Nullable Object by, @Nullable Object values) {
        if (by != null && !(by instanceof String)) {
            throw new IllegalArgumentException("a chart's by must be the name of one field");
        }
        List<?> names =
                values == null ? List.of() : values instanceof String list ? Names.split(list) : Values.list(values);
        if (names == null || !names.stream().allMatch(String.class::isInstance)) {
            throw new IllegalArgumentException("a chart's values must be an array of names of fields");
        }
        return new ChartSpec(
                shape == null ? ChartShape.BAR : ChartShape.named(shape),
                by == null ? "" : by.toString(),
                names.stream().map(String::valueOf).toList());
    }
}
