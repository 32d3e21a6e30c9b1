package org.skang.squeal.internal.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.value.LocaleText;
import org.skang.value.Numbers;
import org.skang.value.Type;

/**
 * What one text means under each convention, in ISO form: first with a decimal point or the day first, then with a
 * decimal comma or the month first. A reading is null where the text breaks that convention.
 */
record Interpretations(
        Convention firstWay,
        @Nullable String first,
        Convention secondWay,
        @Nullable String second) {
    private static final Pattern WITH_POINT = number("\\.", ",");
    private static final Pattern WITH_COMMA = number(",", "\\.");
    private static final Pattern DAY_AND_MONTH =
            Pattern.compile("(?s)(\\d\\d?)[./-] ?(\\d\\d?)[./-] ?(\\d{4}|\\d\\d(?![./-]\\d))(?:\\.|(\\D.*))?");
    private static final Pattern DOTTED = Pattern.compile("(?s)\\s*\\d\\d?\\. ?\\d\\d?\\. ?\\d\\d.*");
    private static final Pattern SHORT_ISO = Pattern.compile("(?s)\\s*\\d\\d-\\d\\d-\\d\\d(\\D.*)?");
    private static final int LONGEST = 4000;

    /** Null if it is not a number or a date in figures under either convention. */
    static @Nullable Interpretations of(Type type, String text) {
        Interpretations readings = text.length() > LONGEST ? null : type.isNumeric() ? ofNumber(text) : ofDate(text);
        return readings == null || (readings.first == null && readings.second == null) ? null : readings;
    }

    /** Whether it starts like 31.12.2024, which is only written with the day first. */
    static boolean isDotted(String text) {
        return DOTTED.matcher(text).matches();
    }

    static boolean hasShortYear(String text) {
        Matcher parts = DAY_AND_MONTH.matcher(text.strip());
        return parts.matches() && parts.group(3).length() == 2;
    }

    /** Whether it is like 24-03-15, which may have its year at either end. */
    static boolean mayBeShortIso(String text) {
        return SHORT_ISO.matcher(text).matches();
    }

    /** The convention that the text proves, or null if it keeps both. */
    @Nullable
    Convention proof() {
        return first == null ? secondWay : second == null ? firstWay : null;
    }

    boolean isAmbiguous() {
        return first != null && second != null && !first.equals(second);
    }

    @Nullable
    String under(Convention convention) {
        return convention == firstWay ? first : second;
    }

    String either() {
        return requireNonNull(first != null ? first : second);
    }

    private static Interpretations ofNumber(String text) {
        StringBuilder plain = new StringBuilder();
        text.chars()
                .filter(c -> Character.getType(c) != Character.FORMAT)
                .forEach(c -> plain.append(Numbers.normalise((char) c)));
        String digits = plain.toString().strip();
        return new Interpretations(
                Convention.DECIMAL_POINT, read(WITH_POINT, digits), Convention.DECIMAL_COMMA, read(WITH_COMMA, digits));
    }

    private static @Nullable String read(Pattern spelling, String digits) {
        Matcher parts = spelling.matcher(digits);
        if (!parts.matches()) {
            return null;
        }
        StringBuilder iso = new StringBuilder(parts.group("sign"));
        parts.group("whole").chars().filter(Character::isDigit).forEach(iso::appendCodePoint);
        if (parts.group("fraction") != null) {
            iso.append('.').append(parts.group("fraction"));
        }
        return iso.append(requireNonNullElse(parts.group("exponent"), "")).toString();
    }

    private static @Nullable Interpretations ofDate(String text) {
        Matcher parts = DAY_AND_MONTH.matcher(text.strip());
        return parts.matches()
                ? new Interpretations(
                        Convention.DAY_FIRST, date(parts, 2, 1), Convention.MONTH_FIRST, date(parts, 1, 2))
                : null;
    }

    private static @Nullable String date(Matcher parts, int month, int day) {
        try {
            return LocalDate.of(
                            year(parts.group(3)),
                            Integer.parseInt(parts.group(month)),
                            Integer.parseInt(parts.group(day)))
                    + requireNonNullElse(parts.group(4), "");
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** Two digits stand for the same year as they do in a form. */
    private static int year(String digits) {
        return digits.length() == 2
                        && LocaleText.of(Locale.UK).parseTyped(Type.DATE, "1/1/" + digits, null)
                                instanceof LocalDate day
                ? day.getYear()
                : Integer.parseInt(digits);
    }

    /** Groups are of three digits, or of two and then three as in India. */
    private static Pattern number(String point, String group) {
        return Pattern.compile("(?<sign>[+-]?)(?=" + point + "?\\d)(?<whole>\\d*|[1-9]\\d{0,2}(?<group>[ '" + group
                + "])(?:\\d{3}\\k<group>){0,99}\\d{3}|[1-9]\\d?(?:" + group + "\\d\\d){1,99}" + group + "\\d{3})(?:"
                + point
                + "(?<fraction>\\d*))?(?<exponent>[eE][+-]?\\d{1,3})?");
    }
}
