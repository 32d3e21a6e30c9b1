package org.skang.report.internal.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skang.value.LocaleText;

/** The round numbers along the axis of values, and their labels. */
record ValueScale(List<BigDecimal> ticks, List<String> labels) {
    private static final int LONGEST_LABEL = 20;

    /** A scale of about this many steps that holds every value. Bars always start at zero. */
    static ValueScale of(ChartData data, double steps) {
        List<BigDecimal> values = data.groups().stream()
                .flatMap(group -> group.values().stream())
                .filter(Objects::nonNull)
                .toList();
        DoubleSummaryStatistics all =
                values.stream().mapToDouble(BigDecimal::doubleValue).summaryStatistics();
        double spread = all.getMax() - all.getMin();
        double size = Math.max(Math.abs(all.getMin()), Math.abs(all.getMax()));
        boolean isNarrow = data.shape() == ChartShape.LINE && spread > size * 1e-9 && spread < size / 3;
        double least = isNarrow ? all.getMin() : Math.min(0, all.getMin());
        double most = isNarrow ? all.getMax() : size < 1e-300 ? 1 : Math.max(0, all.getMax());
        boolean isWhole =
                values.stream().allMatch(value -> value.stripTrailingZeros().scale() <= 0);
        BigDecimal step = roundedUp(Math.max(isWhole ? 1 : 0, (most - least) / Math.max(2, Math.min(6, steps))));
        BigDecimal first = BigDecimal.valueOf(least).divide(step, 0, RoundingMode.FLOOR);
        int count = BigDecimal.valueOf(most)
                .divide(step, 0, RoundingMode.CEILING)
                .subtract(first)
                .intValue();
        List<BigDecimal> ticks = IntStream.rangeClosed(0, count)
                .mapToObj(i -> first.add(BigDecimal.valueOf(i)).multiply(step))
                .toList();
        String plain = step.scale() > 0 ? "#,##0." + "0".repeat(step.scale()) : "#,##0";
        // A field's format may round two ticks to one text, or be far too long for an axis.
        List<String> labels = Stream.of(data.format(), plain)
                .filter(Objects::nonNull)
                .map(format -> labels(ticks, format))
                .filter(texts -> Set.copyOf(texts).size() == texts.size())
                .filter(texts -> texts.stream().allMatch(text -> text.length() <= LONGEST_LABEL))
                .findFirst()
                .orElseGet(() -> labels(ticks, "0.##########E0"));
        return new ValueScale(ticks, labels);
    }

    double least() {
        return ticks.get(0).doubleValue();
    }

    double most() {
        return ticks.get(ticks.size() - 1).doubleValue();
    }

    /** How far along the axis a value is, from 0 to 1. */
    double share(BigDecimal value) {
        return (value.doubleValue() - least()) / (most() - least());
    }

    private static List<String> labels(List<BigDecimal> ticks, String format) {
        return ticks.stream()
                .map(tick -> LocaleText.current().show(tick, format))
                .toList();
    }

    /** The next of 1, 2 or 5 times a power of ten. */
    private static BigDecimal roundedUp(double step) {
        int power = (int) Math.floor(Math.log10(step));
        return IntStream.of(1, 2, 5, 10)
                .mapToObj(digit ->
                        BigDecimal.valueOf(digit).scaleByPowerOfTen(power).stripTrailingZeros())
                .filter(round -> round.doubleValue() >= step)
                .findFirst()
                .orElse(BigDecimal.TEN.scaleByPowerOfTen(power));
    }
}
