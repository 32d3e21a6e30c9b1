package org.skang.squeal.internal.convert;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Reads the dates or times of one column from their text. */
final class DateCells {
    private static final Pattern WITH_MONTH_NAME =
            Pattern.compile("(?:\\d\\d?[./ -]+\\p{L}{3,9}|\\p{L}{3,9}[./ -]+\\d\\d?)[.,/ -]+\\d\\d(?: .*)?");
    private static final Pattern COMPACT_DATE = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

    private final Type type;
    private final @Nullable Locale locale;
    private final LocaleText words;
    private final boolean takesShortYears;
    private final boolean isYearFirst;
    private final ColumnConvention convention;
    private final ColumnNotes notes;

    DateCells(
            Type type,
            @Nullable Locale locale,
            boolean takesShortYears,
            ColumnConvention convention,
            ColumnNotes notes) {
        this.type = type;
        this.locale = locale;
        this.takesShortYears = takesShortYears;
        this.convention = convention;
        this.notes = notes;
        words = locale == null ? LocaleText.current() : LocaleText.of(locale);
        isYearFirst = locale != null && Convention.of(locale, type) == null;
    }

    /** The value, or {@link Unparsed}. */
    @Nullable
    Object read(String text) {
        boolean isShort = type != Type.TIME && Interpretations.hasShortYear(text);
        if (isShort
                && (!takesShortYears
                        || (locale == null
                                && (Interpretations.mayBeShortIso(text)
                                        || convention.evidence().mayStartWithYear())))) {
            return new Unparsed(text, TransferMessages.get("cell.shortYear"));
        }
        Interpretations readings =
                type == Type.TIME || (isShort && isYearFirst) ? null : Interpretations.of(type, text);
        Object chosen = readings == null ? text.strip() : convention.choose(readings, text);
        if (!(chosen instanceof String spelt)) {
            return chosen;
        }
        Matcher compact = COMPACT_DATE.matcher(spelt);
        String plain = compact.matches() ? compact.replaceFirst("$1-$2-$3") : spelt;
        Object value = parse(plain, text, false);
        boolean needsCentury = takesShortYears && (isShort ? isYearFirst : hasMonthName(plain));
        if (value instanceof Unparsed && needsCentury) {
            value = parse(plain, text, true);
            isShort = true;
        }
        if (isShort && !(value instanceof Unparsed)) {
            notes.add("shortYear", text, value);
        }
        return value;
    }

    /** Whether it is like 31-Jan-24 or Jan 31, 24. */
    static boolean hasMonthName(String text) {
        return WITH_MONTH_NAME.matcher(text).matches();
    }

    private @Nullable Object parse(String plain, String text, boolean addsCentury) {
        Object iso = type.fit(plain);
        Object value = iso != null ? iso : parseAs(type, plain, addsCentury);
        if (!(value instanceof Unparsed)) {
            return value;
        }
        if (type == Type.DATE && parseAs(Type.DATETIME, plain, addsCentury) instanceof LocalDateTime moment) {
            return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? moment.toLocalDate()
                    : new Unparsed(text, TransferMessages.get("cell.hasTime"));
        }
        return new Unparsed(text, TransferMessages.get("cell." + type));
    }

    private @Nullable Object parseAs(Type wanted, String text, boolean addsCentury) {
        return addsCentury ? words.parseTyped(wanted, text, null) : words.parse(wanted, text);
    }
}
