package org.skang.value;

import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.internal.Names;

/**
 * Turns text into values and back, for one locale. It accepts the locale's spelling and ISO, and never chooses between
 * two readings. Forms go through {@code Stuff.parse} and {@code Stuff.show}, which add a field's own choices and links.
 * Thread-safe.
 */
public final class LocaleText {
    private static final Map<Locale, LocaleText> KNOWN = new ConcurrentHashMap<>();

    private final Locale locale;
    private final NumberText numbers;
    private final DateText dates;

    private LocaleText(Locale locale) {
        this.locale = locale;
        numbers = new NumberText(locale);
        dates = new DateText(locale);
    }

    /** For the locale that formats default to. */
    public static LocaleText current() {
        return of(Locale.getDefault(Locale.Category.FORMAT));
    }

    /** For a given locale. */
    public static LocaleText of(Locale locale) {
        return KNOWN.computeIfAbsent(locale, LocaleText::new);
    }

    /** The locale with a tag such as {@code de-DE}. Throws {@link IllegalArgumentException} for an unknown language. */
    public static Locale localeNamed(String tag) {
        Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
        if (Arrays.stream(Locale.getAvailableLocales())
                .noneMatch(known ->
                        !known.getLanguage().isEmpty() && known.getLanguage().equals(locale.getLanguage()))) {
            throw new IllegalArgumentException("'" + tag + "' is not a locale; try one like en-GB or de-DE");
        }
        return locale;
    }

    /** The value that the text spells, null for no text, or {@link Unparsed}. Strings are never trimmed. */
    public @Nullable Object parse(Type type, String text) {
        if (type == Type.STRING || type == Type.ANY) {
            return text.isEmpty() ? null : text;
        }
        if (text.isBlank()) {
            return null;
        }
        if (type.isNumeric()) {
            return fitted(type, text, numbers.parse(type, text));
        }
        if (type.isTemporal()) {
            return dates.parse(type, text);
        }
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (type == Type.BOOLEAN && (isAmong("words.true", word) || isAmong("words.false", word))) {
            return isAmong("words.true", word);
        }
        if (type == Type.BYTES && word.length() % 2 == 0 && word.chars().allMatch(HexFormat::isHexDigit)) {
            return Bytes.of(HexFormat.of().parseHex(word));
        }
        return Unparsed.notA(type, text);
    }

    /**
     * As {@link #parse}, for what a person types in a field. It also takes a year of two digits, the locale's currency
     * sign, and what the field's display format shows. A percentage needs its sign wherever it has two readings.
     */
    public @Nullable Object parseTyped(Type type, String text, @Nullable String format) {
        if (type.isNumeric() && !text.isBlank()) {
            return fitted(type, text, new TypedNumber(numbers, locale, format).parse(type, text));
        }
        return type.isTemporal() && !text.isBlank()
                ? new TypedDate(dates, locale, format).parse(type, text)
                : parse(type, text);
    }

    /** Text that {@link #parseTyped} reads back as the same value, with the same format. */
    public String edit(@Nullable Object value, @Nullable String format) {
        if (format != null && value instanceof Number number) {
            return new TypedNumber(numbers, locale, format).edit(number);
        }
        return format != null && value instanceof TemporalAccessor
                ? new TypedDate(dates, locale, format).edit(value)
                : show(value);
    }

    /**
     * As {@link #show(Object, String)}, for a script's value: ISO text counts as a date or time, and with a format a
     * string of digits counts as a number. Other text stays as it is.
     *
     * @throws IllegalArgumentException if the format does not suit the value
     */
    public String format(@Nullable Object value, @Nullable String format) {
        Object typed = value instanceof String text
                ? Stream.of(Type.DATE, Type.DATETIME, Type.TIME, format == null ? Type.STRING : Type.DECIMAL)
                        .map(type -> type.fit(text))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(text)
                : value;
        if (format == null) {
            return show(typed);
        }
        if (typed instanceof Number && !format.matches("(?s).*[0#%].*")) {
            throw new IllegalArgumentException("bad format '" + format + "': a number needs one like #,##0.00 or %.2f");
        }
        if (typed instanceof TemporalAccessor && format.matches("(?s)\\P{L}*|%.*")) {
            throw new IllegalArgumentException(
                    "bad format '" + format + "': a date or time needs one like d MMM yyyy or HH:mm");
        }
        return show(typed, format);
    }

    /** Text that {@link #parse} reads back as the same value. Bytes are the exception: they show their size. */
    public String show(@Nullable Object value) {
        if (value instanceof Number number) {
            return numbers.show(number);
        }
        if (value instanceof Boolean truth) {
            return Messages.CORE.get(truth ? "yes" : "no");
        }
        if (value instanceof Bytes bytes) {
            return Messages.CORE.get("bytes", bytes.length());
        }
        return value == null ? "" : dates.show(value);
    }

    /**
     * Text in a display format: {@code #,##0.00} or {@code %.2f} for a number, {@code d MMM yyyy} for a date.
     *
     * @throws IllegalArgumentException if the format does not suit the value
     */
    public String show(@Nullable Object value, String format) {
        try {
            if (value instanceof Number number) {
                return numbers.show(number, format);
            }
            return value instanceof TemporalAccessor moment
                    ? DateTimeFormatter.ofPattern(format, locale).format(moment)
                    : show(value);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException("bad format '" + format + "': " + e.getMessage(), e);
        } catch (ClassCastException e) {
            // How DateTimeFormatter fails on a padded number with another straight after it.
            throw new IllegalArgumentException(
                    "bad format '" + format + "': a padded part needs a separator after it", e);
        }
    }

    private static Object fitted(Type type, String text, Object read) {
        if (read instanceof Unparsed) {
            return read;
        }
        Object value = type.fit(read);
        return value == null || (value instanceof Double binary && binary.isInfinite())
                ? Unparsed.notA(type, text)
                : value;
    }

    private static boolean isAmong(String listKey, String word) {
        return Names.split(Messages.CORE.get(listKey)).contains(word);
    }
}
