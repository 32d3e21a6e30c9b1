package org.skang.squeal.internal.sheet;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates, times and durations as workbooks store them. All are rounded to the millisecond, as spreadsheets show them. */
public final class SheetDates {
    static final long MILLIS_PER_DAY = 86_400_000;

    private static final Pattern ISO = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)?[T ]?(?:(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,40})?))?)?(Z|[+-]\\d\\d:\\d\\d)?");
    private static final int NANOS_PER_MILLI = 1_000_000;

    private SheetDates() {}

    /** A length of time as text, such as {@code 37:30:00}. A number would not say whether it counts days or hours. */
    static String duration(long millis) {
        Duration length = Duration.ofMillis(millis).abs();
        String whole = String.format(
                Locale.ROOT,
                "%s%02d:%02d:%02d",
                millis < 0 ? "-" : "",
                length.toHours(),
                length.toMinutesPart(),
                length.toSecondsPart());
        return length.toMillisPart() == 0 ? whole : String.format(Locale.ROOT, "%s.%03d", whole, length.toMillisPart());
    }

    /** A time of day, or a duration if it is not within one day. */
    static Object time(long millis) {
        return millis >= 0 && millis < MILLIS_PER_DAY
                ? LocalTime.ofNanoOfDay(millis * NANOS_PER_MILLI)
                : duration(millis);
    }

    /** The value of an ISO 8601 date, time or duration. A text that is none of them stays text. */
    public static Object parse(String text) {
        try {
            if (text.startsWith("P") || text.startsWith("-P")) {
                Duration length = Duration.parse(
                        text.replaceFirst("(\\.\\d{9})\\d+", "$1").replaceFirst("P0+Y0+M", "P"));
                return time(length.plusNanos(NANOS_PER_MILLI / 2L * (length.isNegative() ? -1 : 1))
                        .toMillis());
            }
            Matcher parts = ISO.matcher(text);
            return parts.matches() && (parts.group(1) != null || parts.group(2) != null) ? moment(parts) : text;
        } catch (DateTimeException | ArithmeticException e) {
            return text;
        }
    }

    private static Object moment(Matcher parts) {
        if (parts.group(2) == null) {
            return LocalDate.parse(parts.group(1));
        }
        long millis = Duration.ofHours(Long.parseLong(parts.group(2)))
                        .plusMinutes(Long.parseLong(parts.group(3)))
                        .toMillis()
                + Math.round(Double.parseDouble(requireNonNullElse(parts.group(4), "0")) * 1000);
        if (parts.group(1) == null) {
            return time(millis);
        }
        LocalDateTime moment = LocalDate.parse(parts.group(1)).atStartOfDay().plus(Duration.ofMillis(millis));
        // Spreadsheets have no zones, and show a time that ends in Z as it stands.
        ZoneOffset offset = ZoneOffset.of(requireNonNullElse(parts.group(5), "Z"));
        return offset.equals(ZoneOffset.UTC) ? moment : moment.atOffset(offset);
    }
}
