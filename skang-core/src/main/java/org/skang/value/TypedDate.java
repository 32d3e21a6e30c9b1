package org.skang.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;

/** Dates and times as people type them in one field: with a year of two digits, or as its format shows them. */
final class TypedDate {
    private static final Pattern QUOTED_OR_YEAR = Pattern.compile("'[^']*'|[yu]+");

    private final DateText dates;
    private final Locale locale;
    private final @Nullable String format;

    TypedDate(DateText dates, Locale locale, @Nullable String format) {
        this.dates = dates.withShortYears();
        this.locale = locale;
        this.format = format;
    }

    /** The value, or {@link Unparsed}. */
    Object parse(Type type, String text) {
        Object local = dates.parse(type, text);
        if (format == null || type.fit(text.strip()) != null) {
            return local;
        }
        Object shown = asShown(type, text, format);
        if (shown != null) {
            return shown;
        }
        Object ordered = dates.inOrderOf(format).parse(type, text);
        if (local instanceof Unparsed || ordered instanceof Unparsed || local.equals(ordered)) {
            return ordered instanceof Unparsed ? local : ordered;
        }
        return new Unparsed(text, Messages.CORE.get("ambiguous", IsoText.of(ordered), IsoText.of(local)));
    }

    /** In the locale's spelling, or in ISO if the format would read that another way. */
    String edit(Object value) {
        String local = dates.show(value);
        return format == null || value.equals(parse(Type.of(value), local)) ? local : IsoText.of(value);
    }

    /** The value that the format shows as just this text, or null. */
    private @Nullable Object asShown(Type type, String text, String pattern) {
        try {
            DateTimeFormatter formatter = formatter(pattern);
            Object value = type.fit(formatter.parseBest(
                    text.strip(),
                    OffsetDateTime::from,
                    LocalDateTime::from,
                    LocalDate::from,
                    OffsetTime::from,
                    LocalTime::from));
            // The parser would turn 31 February into the 28th.
            return value instanceof TemporalAccessor moment
                            && formatter.format(moment).equalsIgnoreCase(text.strip())
                    ? value
                    : null;
        } catch (DateTimeException | IllegalArgumentException | ClassCastException notThisFormat) {
            return null;
        }
    }

    /** Left to itself, {@code yy} would put every year after 1999. */
    private DateTimeFormatter formatter(String pattern) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        Matcher part = QUOTED_OR_YEAR.matcher(pattern);
        int done = 0;
        while (part.find()) {
            if (part.group().matches("[yu]{2}")) {
                builder.appendPattern(pattern.substring(done, part.start()))
                        .appendValueReduced(ChronoField.YEAR, 2, 2, DateText.earliestShortYear());
                done = part.end();
            } else if (part.group().matches("[yu]{1,3}")) {
                // These would read 27 as the year 27.
                builder.appendPattern(pattern.substring(done, part.start())).appendValue(ChronoField.YEAR, 4);
                done = part.end();
            }
        }
        return builder.appendPattern(pattern.substring(done)).toFormatter(locale);
    }
}
