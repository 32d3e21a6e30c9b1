package org.skang.squeal.internal.dialect.catalog;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.value.IsoText;
import org.skang.value.Type;

/**
 * One of the ways to write a date or a time as ISO text.
 *
 * @param separator what stands between the date and the time, or '' if there is only one of them
 * @param places the digits of a second, or -1 if the seconds are left out
 * @param hasZ whether UTC is written as Z
 */
record DateSpelling(String separator, int places, boolean hasZ) {
    private static final Pattern PARTS =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?([T ]?)(?:(\\d\\d:\\d\\d)(:\\d\\d)?(?:\\.(\\d+))?(.*))?");

    /** The spelling of a stored value, or null if it is no date or time. */
    static @Nullable DateSpelling of(Object stored) {
        if (!(stored instanceof String text) || (Type.DATETIME.fit(text) == null && Type.TIME.fit(text) == null)) {
            return null;
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        int places = parts.group(3) != null && parts.group(4) == null
                ? -1
                : parts.group(5) == null ? 0 : parts.group(5).length();
        return new DateSpelling(parts.group(2), places, text.endsWith("Z"));
    }

    /** A value in this spelling, with more parts only where it needs them. */
    String write(Object value) {
        String iso = IsoText.of(value instanceof LocalDate day ? day.atStartOfDay() : value);
        Matcher parts = PARTS.matcher(iso);
        if (!parts.matches() || parts.group(3) == null) {
            return iso;
        }
        String day = parts.group(1);
        if (day != null && separator.isEmpty()) {
            return iso.endsWith(" 00:00:00") ? day : iso;
        }
        String fraction = parts.group(5) == null ? "" : parts.group(5);
        fraction += "0".repeat(Math.max(0, places - fraction.length()));
        String seconds = parts.group(4) + (fraction.isEmpty() ? "" : "." + fraction);
        return (day == null ? "" : day + separator)
                + parts.group(3)
                + (places < 0 && seconds.equals(":00") ? "" : seconds)
                + (hasZ && parts.group(6).equals("+00:00") ? "Z" : parts.group(6));
    }
}
