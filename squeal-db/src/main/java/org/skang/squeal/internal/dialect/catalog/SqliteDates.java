package org.skang.squeal.internal.dialect.catalog;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * A date or time column of SQLite's, which has no such type. It is written the way most of its values are, and compared as
 * microseconds, so that a value is found in any spelling.
 */
final class SqliteDates {
    /** The second and third tries are for the offsets +02 and +0200. */
    private static final String TEXT_MICROS = """
            coalesce(unixepoch(%s ZONE), unixepoch(%s || ':00'), unixepoch(substr(%s, 1, length(%s) - 2) || ':' || substr(%s, -2))) * 1000000 \
            + iif(instr(%s, '.'), CAST(round(CAST(substr(%s, instr(%s, '.'), 7) AS REAL) * 1000000) AS INTEGER), 0)""";

    /** The day that SQLite gives to a time alone. */
    private static final LocalDate DAY_OF_TIMES = LocalDate.of(2000, 1, 1);

    private final Type type;
    private final @Nullable DateNumber numbers;
    private final boolean writesNumbers;
    private final @Nullable DateSpelling spelling;
    private final ZoneId zone;

    private SqliteDates(Column.Builder column, List<Object> sample) {
        List<Number> counts = sample.stream()
                .filter(value -> column.type != Type.TIME && DateNumber.likely(value) != null)
                .map(Number.class::cast)
                .toList();
        long texts =
                sample.stream().filter(value -> DateSpelling.of(value) != null).count();
        DateNumber way = counts.isEmpty() && texts == 0 && column.type != Type.TIME
                ? DateNumber.ofDefault(String.valueOf(column.defaultSql))
                : commonest(counts.stream().map(DateNumber::likely));
        numbers = way;
        writesNumbers = way != null && counts.size() >= texts;
        spelling = commonest(sample.stream().map(DateSpelling::of));
        List<Number> alike =
                counts.stream().filter(count -> DateNumber.likely(count) == way).toList();
        zone = way == null || !way.isEpoch() ? ZoneOffset.UTC : zoneOf(way, column.type, alike);
        // Times of day in a DATE column would be hidden otherwise.
        boolean hasTimes = way != null && writesNumbers && days(way, alike, zone) * 2 < alike.size();
        type = hasTimes ? Type.DATETIME : column.type;
    }

    /** Gives a column its codecs, from a sample of its values. */
    static void describe(Column.Builder column, List<Object> sample) {
        SqliteDates dates = new SqliteDates(column, sample);
        column.type = dates.type;
        column.codec = new Codec(
                (row, index) -> dates.read(Codecs.fromDriver(row.getObject(index))),
                (statement, index, value) -> SqliteCodecs.bind(statement, index, dates.write(value)));
        column.comparison = new Codec(dates.microsSql(), "?", column.codec.reader(), dates.new Comparison());
        // Values of one spelling are in order as they are, which an index can give.
        boolean isUniform = sample.stream()
                        .map(value -> value instanceof Number
                                ? ""
                                : value.toString()
                                        .replaceAll("^.{10}([T ])[\\d:.]*|^[\\d-]{10}$|^[\\d:.]+$", "$1")
                                        .concat(" "))
                        .distinct()
                        .count()
                < 2;
        column.order = isUniform ? List.of(Codecs.RAW) : List.of(Codecs.RAW.selecting(dates.microsSql()), Codecs.RAW);
        column.hasOffset = !dates.writesNumbers;
        column.acceptsLocalTime = !dates.writesNumbers;
        if (dates.numbers != null && dates.writesNumbers) {
            boolean hasFractions =
                    dates.numbers == DateNumber.SECONDS && sample.stream().anyMatch(Double.class::isInstance);
            column.scale = hasFractions ? DateNumber.MICROSECONDS.scale : dates.numbers.scale;
            column.refusal = dates::refusal;
        }
    }

    /**
     * The driver writes milliseconds of local time, and SQLite's own functions seconds of UTC. Where the values are days,
     * their midnights tell.
     */
    private static ZoneId zoneOf(DateNumber way, Type declared, List<Number> counts) {
        ZoneId local = ZoneId.systemDefault();
        long localDays = days(way, counts, local);
        long utcDays = days(way, counts, ZoneOffset.UTC);
        if (declared == Type.DATE && localDays != utcDays && Math.max(localDays, utcDays) * 2 >= counts.size()) {
            return localDays > utcDays ? local : ZoneOffset.UTC;
        }
        return way == DateNumber.MILLISECONDS ? local : ZoneOffset.UTC;
    }

    private static long days(DateNumber way, List<Number> counts, ZoneId zone) {
        return counts.stream()
                .map(count -> way.read(count, zone))
                .filter(moment -> moment != null && isDay(moment, zone))
                .count();
    }

    /** Where the clocks skip midnight, a day starts later. */
    private static boolean isDay(LocalDateTime moment, ZoneId zone) {
        return moment.equals(moment.toLocalDate().atStartOfDay(zone).toLocalDateTime());
    }

    private static <T> @Nullable T commonest(Stream<@Nullable T> votes) {
        Map<T, Integer> counts = new LinkedHashMap<>();
        votes.forEach(vote -> {
            if (vote != null) {
                counts.merge(vote, 1, Integer::sum);
            }
        });
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    private @Nullable Object read(@Nullable Object stored) {
        if (numbers == null
                || !(stored instanceof Number number)
                || !(writesNumbers || DateNumber.likely(number) == numbers)) {
            return SqliteCodecs.read(type, -1, stored);
        }
        LocalDateTime moment = numbers.read(number, zone);
        if (moment == null || (type == Type.DATE && !isDay(moment, zone))) {
            return Unparsed.notA(type, IsoText.of(stored));
        }
        return type == Type.DATE ? moment.toLocalDate() : moment;
    }

    private Object write(Object value) {
        if (numbers != null && writesNumbers && Type.DATETIME.fit(value) instanceof LocalDateTime moment) {
            // Such digits have no place for a time of day.
            return numbers == DateNumber.DIGITS && !isDay(moment, zone) ? value : numbers.write(moment, zone);
        }
        return spelling != null && value instanceof TemporalAccessor ? spelling.write(value) : value;
    }

    private @Nullable String refusal(Object value) {
        return value instanceof LocalDateTime moment
                        && zone.getRules().getValidOffsets(moment).isEmpty()
                ? SquealMessages.get("limit.skippedTime", zone.getId())
                : null;
    }

    /** What is no date stays as it is. */
    private String microsSql() {
        String text = TEXT_MICROS.replace(" ZONE", zone.equals(ZoneOffset.UTC) ? "" : ", 'utc'");
        return "coalesce(iif(typeof(%s) = 'text', " + text + ", " + (numbers == null ? "NULL" : numbers.microsSql)
                + "), %s)";
    }

    /** Binds values as {@link #microsSql} gives the stored ones. */
    private final class Comparison implements Codec.ValueBinder {
        @Override
        public void bind(PreparedStatement statement, int index, Object value) throws SQLException {
            SqliteCodecs.bind(statement, index, bound(value));
        }

        @Override
        public Object bound(Object value) {
            Object moment = value instanceof LocalTime time
                    ? time.atDate(DAY_OF_TIMES)
                    : value instanceof OffsetTime time ? time.atDate(DAY_OF_TIMES) : Type.DATETIME.fit(value);
            if (moment instanceof LocalDateTime local) {
                return DateNumber.micros(local.atZone(zone).toInstant());
            }
            return moment instanceof OffsetDateTime zoned ? DateNumber.micros(zoned.toInstant()) : value;
        }

        /** Every number is less than every text, so one bound takes in all the values of the other kind. */
        @Override
        public @Nullable Sql nearOrBeyond(String column, Object value, boolean upwards) {
            if (!(value instanceof TemporalAccessor moment) || Type.DATETIME.fit(value) == null) {
                return null;
            }
            LocalDate day = LocalDate.from(moment).plusDays(upwards ? -2 : 3);
            if (day.getYear() < 1 || day.getYear() > 9999) {
                return null;
            }
            String beyond = column + (upwards ? " >= ?" : " <= ?");
            if (numbers == null) {
                return Sql.of(beyond, day.toString());
            }
            Sql asNumber = Sql.of(beyond, Codecs.RAW, List.of(numbers.write(day.atStartOfDay(), zone)));
            return upwards
                    ? asNumber
                    : Sql.any(List.of(asNumber, Sql.of(column + " BETWEEN '' AND ?", day.toString())));
        }

        /** Two days on either side cover any offsets. */
        @Override
        public @Nullable Sql near(String column, List<Object> values) {
            if (!values.stream()
                    .allMatch(value -> value instanceof TemporalAccessor && Type.DATETIME.fit(value) != null)) {
                return null;
            }
            List<LocalDate> days = values.stream()
                    .map(value -> LocalDate.from((TemporalAccessor) value))
                    .sorted()
                    .toList();
            LocalDate first = days.get(0).minusDays(2);
            LocalDate last = days.get(days.size() - 1).plusDays(3);
            if (first.getYear() < 1 || last.getYear() > 9999) {
                return null;
            }
            String between = column + " BETWEEN ? AND ?";
            Sql asText = Sql.of(between, first.toString(), last.toString());
            return numbers == null
                    ? asText
                    : Sql.any(List.of(
                            asText,
                            Sql.of(
                                    between,
                                    Codecs.RAW,
                                    List.of(
                                            numbers.write(first.atStartOfDay(), zone),
                                            numbers.write(last.atStartOfDay(), zone)))));
        }
    }
}
