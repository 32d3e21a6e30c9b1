package org.skang.value;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of values for programs: the same in every locale and time zone, with nothing left out. */
public final class IsoText {
    private static final Pattern TIME =
            Pattern.compile("(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?(Z|[+-]\\d\\d(?::?\\d\\d){0,2})?");
    private static final int DATE_LENGTH = 10;

    private IsoText() {}

    /** ISO text for dates and times, plain digits for numbers, hexadecimal for bytes, and '' for null. */
    public static String of(@Nullable Object value) {
        // First, since finding that a value is not a List is slow.
        if (value instanceof String || value instanceof LocalDate) {
            return value.toString();
        }
        if (value instanceof Number number) {
            return Numbers.text(number);
        }
        if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        if (value instanceof OffsetTime time) {
            return of(time.toLocalTime()) + offset(time.getOffset());
        }
        if (value instanceof LocalDateTime moment) {
            return moment.toLocalDate() + " " + of(moment.toLocalTime());
        }
        if (value instanceof OffsetDateTime moment) {
            return of(moment.toLocalDateTime()) + offset(moment.getOffset());
        }
        if (value instanceof Bytes bytes) {
            return HexFormat.of().formatHex(bytes.toArray());
        }
        if (value instanceof List<?> items) {
            return items.stream().map(IsoText::of).collect(Collectors.joining(","));
        }
        return value == null ? "" : value.toString();
    }

    static @Nullable LocalDate date(Object value) {
        if (!(value instanceof String text)) {
            return value instanceof LocalDate date ? date : null;
        }
        if (text.length() != DATE_LENGTH) {
            return null;
        }
        // By hand, since an import comes here for every row.
        int digits = 0;
        for (int i = 0; i < DATE_LENGTH; i++) {
            char c = text.charAt(i);
            boolean isDash = i == 4 || i == 7;
            if (isDash ? c != '-' : c < '0' || c > '9') {
                return null;
            }
            digits = isDash ? digits : digits * 10 + c - '0';
        }
        try {
            return LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    static @Nullable Object time(Object value) {
        if (!(value instanceof String text)) {
            return value instanceof LocalTime || value instanceof OffsetTime ? value : null;
        }
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        int nanos = parts.group(4) == null ? 0 : Integer.parseInt((parts.group(4) + "00000000").substring(0, 9));
        try {
            LocalTime time = LocalTime.of(number(parts, 1), number(parts, 2), number(parts, 3), nanos);
            return parts.group(5) == null ? time : time.atOffset(ZoneOffset.of(parts.group(5)));
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    static @Nullable Object dateTime(Object value) {
        if (value instanceof LocalDateTime || value instanceof OffsetDateTime) {
            return value;
        }
        if (value instanceof ZonedDateTime zoned) {
            return zoned.toOffsetDateTime();
        }
        if (value instanceof Instant instant) {
            return instant.atOffset(ZoneOffset.UTC);
        }
        if (value instanceof String text
                && text.length() > DATE_LENGTH
                && "T ".indexOf(text.charAt(DATE_LENGTH)) >= 0) {
            return join(date(text.substring(0, DATE_LENGTH)), time(text.substring(DATE_LENGTH + 1)));
        }
        return join(date(value), LocalTime.MIDNIGHT);
    }

    static @Nullable Object join(@Nullable LocalDate date, @Nullable Object time) {
        if (date == null || time == null) {
            return null;
        }
        return time instanceof OffsetTime offset ? date.atTime(offset) : date.atTime((LocalTime) time);
    }

    private static String offset(ZoneOffset offset) {
        return offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
