package org.skang.report.internal.chart;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.Summary;
import org.skang.value.Numbers;
import org.skang.value.Type;

/** Reads a chart's data from rows. A running reaction follows all that it reads. */
public final class ChartReader {
    private static final int LONGEST_LABEL = 200;
    private static final double SECONDS_A_DAY = 86_400;

    /** Beyond this, the length of an axis would overflow. */
    private static final double LARGEST = 1e300;

    private final ChartShape shape;
    private final Rows rows;
    private final Stuff by;
    private final List<Stuff> values;

    /**
     * Each row is one group, unless the chart asks for a period or a count that the rows lack. They are then summarised.
     *
     * @throws IllegalArgumentException for a field that is missing or unsuitable
     */
    public ChartReader(ChartSpec spec, Rows source) {
        shape = spec.shape();
        Stuff own = source.stuff();
        String name = spec.by().isEmpty() && !own.fields().isEmpty()
                ? own.fields().get(0).name()
                : spec.by();
        Stuff period = groupedPeriod(own, name);
        boolean lacksPeriod = period == null && name.contains(":") && own.find(name) == null;
        boolean lacksCount = spec.values().contains(ChartSpec.COUNT) && own.find(ChartSpec.COUNT) == null;
        if (lacksPeriod || lacksCount) {
            List<String> sums = spec.values().stream()
                    .filter(value -> !lacksCount || !value.equals(ChartSpec.COUNT))
                    .distinct()
                    .toList();
            rows = source.summary(Summary.by(name).sum(sums.toArray(String[]::new)));
            // A summary may rename its fields, but has the key first, then the sums, then the count.
            List<Stuff> fields = rows.stuff().fields();
            by = fields.get(0);
            values = spec.values().stream()
                    .map(value -> fields.get(sums.contains(value) ? 1 + sums.indexOf(value) : fields.size() - 1))
                    .toList();
        } else {
            rows = source;
            by = period != null ? period : own.field(name);
            values = spec.values().stream().map(own::field).toList();
        }
        values.forEach(ChartReader::requireNumbers);
    }

    /** What to draw now. */
    public ChartData read() {
        List<Row> listed = IntStream.rangeClosed(0, shape.mostRows)
                .mapToObj(rows::at)
                .takeWhile(Objects::nonNull)
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> notes = new ArrayList<>();
        if (listed.size() > shape.mostRows) {
            listed.remove(shape.mostRows);
            notes.add(ChartData.TEXTS.get("first", shape.mostRows, rows.size()));
        }
        List<ChartData.Group> groups = shape == ChartShape.PIE
                ? slices(listed, notes)
                : listed.stream().map(this::group).toList();
        if (groups.stream().flatMap(group -> group.values().stream()).allMatch(Objects::isNull)) {
            notes.add(0, ChartData.empty().note() + (notes.isEmpty() ? "" : "."));
            return ChartData.saying(String.join(" ", notes));
        }
        boolean isAlike =
                values.stream().map(field -> field.get("format")).distinct().count() == 1;
        String format = isAlike && values.get(0).get("format") instanceof String shared ? shared : null;
        return new ChartData(
                shape, values.stream().map(Stuff::label).toList(), groups, format, String.join(" ", notes));
    }

    /** The field of a summary that a name such as {@code placed:month} means, or null. */
    private static @Nullable Stuff groupedPeriod(Stuff own, String name) {
        return own.fields().stream()
                .filter(field -> field.get("period") instanceof String period
                        && (name.equalsIgnoreCase(field.name() + ":" + period)
                                || name.replace(':', '_').equalsIgnoreCase(field.name())))
                .findFirst()
                .orElse(null);
    }

    private static void requireNumbers(Stuff field) {
        if (!field.type().isNumeric() && field.type() != Type.ANY) {
            throw new IllegalArgumentException(
                    "a chart's values must be numbers, and '" + field.name() + "' is of the type " + field.type());
        }
    }

    /** The largest in the rows' order, and one slice for those that there is no colour for. */
    private List<ChartData.Group> slices(List<Row> listed, List<String> notes) {
        Stuff field = values.get(0);
        Function<Row, BigDecimal> amount = row -> Objects.requireNonNullElse(number(row.get(field)), BigDecimal.ZERO);
        long negative =
                listed.stream().filter(row -> amount.apply(row).signum() < 0).count();
        if (negative > 0) {
            notes.add(ChartData.TEXTS.get("negative", negative));
        }
        List<Row> largest = listed.stream()
                .filter(row -> amount.apply(row).signum() > 0)
                .sorted(Comparator.comparing(amount).reversed())
                .toList();
        int kept = largest.size() > ChartTheme.COLORS ? ChartTheme.COLORS - 1 : largest.size();
        List<ChartData.Group> slices = new ArrayList<>();
        listed.stream()
                .filter(largest.subList(0, kept)::contains)
                .map(this::group)
                .forEach(slices::add);
        if (kept < largest.size()) {
            BigDecimal rest = largest.stream().skip(kept).map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
            String label = ChartData.TEXTS.get("other", largest.size() - kept);
            slices.add(new ChartData.Group(null, label, Double.NaN, List.of(rest), List.of(field.show(rest))));
        }
        return slices;
    }

    private ChartData.Group group(Row row) {
        Object key = row.get(by);
        List<@Nullable BigDecimal> numbers = new ArrayList<>();
        List<String> shown = new ArrayList<>();
        for (Stuff field : values) {
            Object value = row.get(field);
            numbers.add(number(value));
            shown.add(label(field.show(value)));
        }
        return new ChartData.Group(
                row, label(by.show(key)), by.link() == null ? position(key) : Double.NaN, numbers, shown);
    }

    private static String label(String text) {
        String start = text.codePoints()
                .limit(LONGEST_LABEL)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        String line = start.replaceAll("[\\s\\p{Cc}]+", " ").strip();
        return line.isEmpty() ? ChartData.TEXTS.get("none") : start.length() < text.length() ? line + "…" : line;
    }

    private static @Nullable BigDecimal number(@Nullable Object value) {
        BigDecimal number = value instanceof Number ? Numbers.decimal(value) : null;
        return number == null || Math.abs(number.doubleValue()) > LARGEST ? null : number;
    }

    private static double position(@Nullable Object key) {
        if (key instanceof LocalDate day) {
            return (double) day.toEpochDay();
        }
        if (key instanceof LocalDateTime moment) {
            return position(moment.atOffset(ZoneOffset.UTC));
        }
        if (key instanceof OffsetDateTime instant) {
            return instant.toEpochSecond() / SECONDS_A_DAY;
        }
        BigDecimal number = number(key);
        return number == null ? Double.NaN : number.doubleValue();
    }
}
