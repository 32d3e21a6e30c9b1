package org.skang.report.internal.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.thing.Row;
import org.skang.value.LocaleText;

/**
 * What a chart draws.
 *
 * @param series the caption of each value
 * @param format the display format that all the values share, or null
 * @param note what has been left out, or with no groups why there are none; else ''
 */
public record ChartData(
        ChartShape shape,
        List<String> series,
        List<Group> groups,
        @Nullable String format,
        String note) {
    static final Messages TEXTS = new Messages("org.skang.report.chart");

    /**
     * One slice, or one place along the axis.
     *
     * @param row null for the slice that stands for all the small ones
     * @param position a date or number as a distance along a line's axis; else NaN
     * @param shown the values in their display formats
     */
    public record Group(
            @Nullable Row row, String label, double position, List<@Nullable BigDecimal> values, List<String> shown) {}

    /** A chart that has only something to say. */
    public static ChartData saying(String message) {
        return new ChartData(ChartShape.BAR, List.of(), List.of(), null, message);
    }

    /** A chart with no rows. */
    public static ChartData empty() {
        return saying(TEXTS.get("empty"));
    }

    /** A chart whose rows have not arrived. */
    public static ChartData loading() {
        return saying(TEXTS.get("loading"));
    }

    /** A group's label and values, on one line. */
    public String describe(Group group) {
        String values = IntStream.range(0, series.size())
                .mapToObj(i -> TEXTS.get("value", series.get(i), group.shown.get(i)))
                .collect(Collectors.joining(", "));
        return group.label + " – " + values + (shape == ChartShape.PIE ? " (" + share(group) + ")" : "");
    }

    /** Whether the labels are dates or numbers, of which an axis can leave some out. */
    boolean hasPositions() {
        return groups.stream().anyMatch(group -> !Double.isNaN(group.position));
    }

    /** A slice's percentage of the pie. */
    String share(Group group) {
        double whole =
                groups.stream().mapToDouble(each -> amount(each).doubleValue()).sum();
        return LocaleText.current().show(amount(group).doubleValue() / whole, "0.0%");
    }

    static BigDecimal amount(Group slice) {
        return Objects.requireNonNullElse(slice.values.get(0), BigDecimal.ZERO);
    }
}
