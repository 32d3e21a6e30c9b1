package org.skang.squeal.internal.dialect.catalog;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which SQLite's users store a date as a number. */
enum DateNumber {
    JULIAN_DAYS(3, "CAST(round((%s - 2440587.5) * 86400000) AS INTEGER) * 1000"),
    SECONDS(0, "CAST(round(%s * 1000000) AS INTEGER)"),
    MILLISECONDS(3, "CAST(%s * 1000 AS INTEGER)"),
    MICROSECONDS(6, "(%s + 0)"),
    /** Such as 20240102. */
    DIGITS(0, "unixepoch(printf('%04d-%02d-%02d', %s / 10000, %s / 100 % 100, %s % 100)) * 1000000");

    private static final double JULIAN_1970 = 2_440_587.5;
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final long MILLION = 1_000_000;

    /** The last day of 9999, which stands for "never" in many tables. */
    private static final long LAST_DAY = 253_402_300_799L / 86_400;

    /** The decimal places of a second that it keeps. */
    final int scale;

    /** SQL for the microseconds since 1970, with {@code %s} for the column. */
    final String microsSql;

    DateNumber(int scale, String microsSql) {
        this.scale = scale;
        this.microsSql = microsSql;
    }

    /** The way that makes a likely date of a value, or null if none does. */
    static @Nullable DateNumber likely(@Nullable Object stored) {
        if (!(stored instanceof Number number)) {
            return null;
        }
        double size = Math.abs(number.doubleValue());
        if (size < 1e8) {
            boolean isJulian = number.doubleValue() >= 1_721_425.5 && size < 5_373_484.5;
            return isJulian
                    ? JULIAN_DAYS
                    : size >= 1e7 && DIGITS.read(number, ZoneOffset.UTC) != null
                            ? DIGITS
                            : size >= 1e7 ? SECONDS : null;
        }
        if (size < 1e10 || number.longValue() / 86_400 == LAST_DAY) {
            return SECONDS;
        }
        return size < 1e13 || number.longValue() / 86_400_000 == LAST_DAY
                ? MILLISECONDS
                : size >= 1e14 && size < 1e16 ? MICROSECONDS : null;
    }

    /** The way that a column's default gives, or null. */
    static @Nullable DateNumber ofDefault(String sql) {
        String text = sql.toLowerCase(Locale.ROOT);
        if (text.contains("unixepoch(") || text.contains("'%s'") || text.contains("2440587.5")) {
            return text.matches("(?s).*(1000|86400000)\\b.*") ? MILLISECONDS : SECONDS;
        }
        return text.contains("julianday(") ? JULIAN_DAYS : null;
    }

    /** Whether it counts from an instant, and so needs a time zone. */
    boolean isEpoch() {
        return this != JULIAN_DAYS && this != DIGITS;
    }

    /** What the clock shows at a number, or null if that is in none of the years 1 to 9999. */
    @Nullable
    LocalDateTime read(Number number, ZoneId zone) {
        try {
            long whole = number.longValue();
            LocalDateTime moment = this == DIGITS
                    ? LocalDate.of(Math.toIntExact(whole / 10_000), (int) (whole / 100 % 100), (int) (whole % 100))
                            .atStartOfDay()
                    : LocalDateTime.ofInstant(Instant.EPOCH.plus(micros(number), ChronoUnit.MICROS), zone);
            return moment.getYear() < 1 || moment.getYear() > 9999 || (this == DIGITS && number instanceof Double)
                    ? null
                    : moment;
        } catch (DateTimeException | ArithmeticException noDate) {
            return null;
        }
    }

    /** The number for a time on the clock. */
    Number write(LocalDateTime moment, ZoneId zone) {
        long micros = micros(moment.atZone(zone).toInstant());
        return switch (this) {
            case JULIAN_DAYS ->
                (Number) ((Math.floorDiv(micros, 1000) + JULIAN_1970 * MILLIS_PER_DAY) / MILLIS_PER_DAY);
            case SECONDS -> micros % MILLION == 0 ? (Number) (micros / MILLION) : (Number) (micros / 1e6);
            case MILLISECONDS -> (Number) Math.floorDiv(micros, 1000);
            case MICROSECONDS -> (Number) micros;
            case DIGITS ->
                (Number) (moment.getYear() * 10_000L + moment.getMonthValue() * 100L + moment.getDayOfMonth());
        };
    }

    static long micros(Instant instant) {
        return instant.getEpochSecond() * MILLION + instant.getLong(ChronoField.MICRO_OF_SECOND);
    }

    private long micros(Number number) {
        if (this == JULIAN_DAYS) {
            return Math.multiplyExact(Math.round((number.doubleValue() - JULIAN_1970) * MILLIS_PER_DAY), 1000);
        }
        long unit = this == SECONDS ? MILLION : this == MILLISECONDS ? 1000 : 1;
        return number instanceof Long whole ? Math.multiplyExact(whole, unit) : Math.round(number.doubleValue() * unit);
    }
}
