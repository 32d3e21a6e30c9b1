package org.skang.value;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;

/** Numbers as people write them in one locale. */
final class NumberText {
    /** A format such as {@code %.2f kg}: the text before the number, its flags, and the text after it. */
    static final Pattern PRINTF = Pattern.compile("(?s)(.*)%([-+ 0,(]*)\\d{0,2}(?:d|(?:\\.\\d{1,2})?[feg])(.*)");

    private static final int MOST_FORMATS = 256;

    /** Reading a format takes longer than using it, and a listing uses one for every row. */
    private final Map<String, Function<BigDecimal, String>> formatters = new ConcurrentHashMap<>();

    private final Locale locale;
    private final DecimalFormatSymbols symbols;
    private final char point;
    private final Pattern grouped;

    NumberText(Locale locale) {
        this.locale = locale;
        symbols = DecimalFormatSymbols.getInstance(locale);
        point = symbols.getDecimalSeparator();
        String separator = Pattern.quote(String.valueOf(Numbers.normalise(symbols.getGroupingSeparator())));
        // Wherever the comma is the decimal sign, some people group with points.
        String points = point == ',' ? "|[1-9]\\d{0,2}(?:\\.\\d{3}){1,99}" : "";
        String lakhs = locale.getCountry().equals("IN") ? "|[1-9]\\d?(?:S\\d\\d){1,99}S\\d{3}" : "";
        String groups = "[1-9]\\d{0,2}(?:S\\d{3}){1,99}|[1-9]\\d{0,2}(?: \\d{3}){1,99}" + points + lakhs;
        grouped = Pattern.compile("([+-]?)(" + groups.replace("S", separator) + ")(?:"
                + Pattern.quote(String.valueOf(point)) + "(\\d*))?");
    }

    /** A decimal, or {@link Unparsed} if the text has no reading or two. */
    Object parse(Type type, String text) {
        String digits = normalise(text);
        BigDecimal iso = Numbers.decimal(digits);
        BigDecimal local = local(digits);
        if (iso != null && local != null && iso.compareTo(local) != 0) {
            return new Unparsed(text, Messages.CORE.get("ambiguous", show(local), show(iso)));
        }
        // With no locale, a comma could be a decimal sign or a group separator.
        if (local != null && locale.equals(Locale.ROOT) && digits.matches("[+-]?\\d+,\\d{3}")) {
            return new Unparsed(text, Messages.CORE.get("ambiguous", show(local), digits.replace(',', '.')));
        }
        return requireNonNullElse(local != null ? local : iso, Unparsed.notA(type, text));
    }

    /** Every digit and no grouping, so that the text reads back as the same number. */
    String show(Number number) {
        return Numbers.text(number).replace('.', point);
    }

    /** By a pattern such as {@code #,##0.00} or {@code %.2f}. */
    String show(Number number, String format) {
        BigDecimal decimal = Numbers.decimal(number);
        if (formatters.size() > MOST_FORMATS) {
            formatters.clear();
        }
        return decimal == null
                ? show(number)
                : formatters.computeIfAbsent(format, this::formatter).apply(decimal);
    }

    private Function<BigDecimal, String> formatter(String format) {
        if (format.matches("(?s).*%[-+ 0,(]*\\d{0,2}d.*")) {
            return decimal -> String.format(
                    locale, format, decimal.setScale(0, RoundingMode.HALF_UP).toBigInteger());
        }
        if (PRINTF.matcher(format).matches()) {
            return decimal -> String.format(locale, format, decimal);
        }
        DecimalFormat pattern = pattern(format);
        return decimal -> {
            synchronized (pattern) {
                return pattern.format(decimal);
            }
        };
    }

    DecimalFormat pattern(String format) {
        DecimalFormat pattern = new DecimalFormat(format, symbols);
        pattern.setRoundingMode(RoundingMode.HALF_UP);
        return pattern;
    }

    /** With ASCII digits and signs, and without the marks that set the direction of writing. */
    static String normalise(String text) {
        StringBuilder plain = new StringBuilder();
        text.chars()
                .filter(c -> Character.getType(c) != Character.FORMAT)
                .forEach(c -> plain.append(Numbers.normalise((char) c)));
        return plain.toString().strip();
    }

    /** The reading by this locale's signs alone, or null. */
    @Nullable
    BigDecimal local(String digits) {
        Matcher parts = grouped.matcher(digits);
        if (parts.matches()) {
            String fraction = parts.group(3) == null ? "" : "." + parts.group(3);
            return Numbers.decimal(parts.group(1) + parts.group(2).replaceAll("\\D", "") + fraction);
        }
        return point != '.' && digits.indexOf('.') >= 0 ? null : Numbers.decimal(digits.replace(point, '.'));
    }
}
