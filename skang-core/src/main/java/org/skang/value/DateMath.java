package org.skang.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Counts with dates, as {@code require 'skang.date'} does. A date is a value of {@link Type#DATE} or
 * {@link Type#DATETIME}, or its ISO text. Anything else throws {@link IllegalArgumentException}.
 */
public final class DateMath {
    private static final int LAST_YEAR = 9999;

    private DateMath() {}

    /** In this machine's time zone. */
    public static LocalDate today() {
        return LocalDate.now(ZoneId.systemDefault());
    }

    /** In this machine's time zone, to the second. */
    public static LocalDateTime now() {
        return LocalDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
    }

    /** Adds years and months, then days. A day that the month lacks becomes its last, and a time of day stays. */
    public static Temporal add(Object date, Period period) {
        String tooFar = "the result is outside the years 1 to " + LAST_YEAR;
        try {
            Temporal sum = read(date).plus(period);
            if (sum.get(ChronoField.YEAR) < 1 || sum.get(ChronoField.YEAR) > LAST_YEAR) {
                throw new IllegalArgumentException(tooFar);
            }
            return sum;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(tooFar, e);
        }
    }

    /** The days on the calendar from one date to another, whatever their times. Negative if the second is earlier. */
    public static long days(Object from, Object to) {
        return ChronoUnit.DAYS.between(LocalDate.from(read(from)), LocalDate.from(read(to)));
    }

    /** Its year, month, day and weekday, where Monday is 1; and if it has a time, its hour, minute and second. */
    public static Map<String, Integer> parts(Object date) {
        Temporal moment = read(date);
        Map<String, Integer> parts = new LinkedHashMap<>();
        parts.put("year", moment.get(ChronoField.YEAR));
        parts.put("month", moment.get(ChronoField.MONTH_OF_YEAR));
        parts.put("day", moment.get(ChronoField.DAY_OF_MONTH));
        parts.put("weekday", moment.get(ChronoField.DAY_OF_WEEK));
        if (moment.isSupported(ChronoField.HOUR_OF_DAY)) {
            parts.put("hour", moment.get(ChronoField.HOUR_OF_DAY));
            parts.put("minute", moment.get(ChronoField.MINUTE_OF_HOUR));
            parts.put("second", moment.get(ChronoField.SECOND_OF_MINUTE));
        }
        return parts;
    }

    private static Temporal read(Object date) {
        Object day = IsoText.date(date);
        if ((day != null ? day : IsoText.dateTime(date)) instanceof Temporal moment) {
            return moment;
        }
        throw new IllegalArgumentException(
                "'" + IsoText.of(date) + "' is not a date like 2031-12-31 or 2031-12-31 13:05");
    }
}
