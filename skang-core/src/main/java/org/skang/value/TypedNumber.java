package org.skang.value;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.Normalizer;
import java.text.ParsePosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;

/** Numbers as people type them in one field: with a currency sign, or with what its format puts around the digits. */
final class TypedNumber {
    private final NumberText numbers;
    private final @Nullable String format;
    private final List<Affixes> affixes = new ArrayList<>();
    private @Nullable DecimalFormat pattern;

    /** How far the format moves the point: 2 for percent, 3 for per mille. */
    private int shift;

    private record Affixes(String before, String after, boolean negates) {
        /** The sign and digits between them, or null. A sign may also come first, as in -$5. */
        @Nullable
        String strip(String text) {
            String start = fold(before);
            String end = fold(after);
            String sign = !negates && text.matches("(?s)[+-].*") ? text.substring(0, 1) : "";
            String rest = text.substring(sign.length()).strip();
            if (rest.length() <= start.length() + end.length() || !rest.startsWith(start) || !rest.endsWith(end)) {
                return null;
            }
            return (negates ? "-" : sign)
                    + rest.substring(start.length(), rest.length() - end.length())
                            .strip();
        }
    }

    TypedNumber(NumberText numbers, Locale locale, @Nullable String format) {
        this.numbers = numbers;
        this.format = format;
        Matcher printf = NumberText.PRINTF.matcher(format == null ? "" : format);
        if (printf.matches()) {
            String before = printf.group(1).replace("%%", "%");
            String after = printf.group(3).replace("%%", "%");
            affixes.add(new Affixes(before, after, false));
            if (printf.group(2).contains("(")) {
                affixes.add(new Affixes(before + "(", ")" + after, true));
            }
        } else if (format != null) {
            pattern = numbers.pattern(format);
            pattern.setParseBigDecimal(true);
            shift = String.valueOf(pattern.getMultiplier()).length() - 1;
            affixes.add(new Affixes(pattern.getPositivePrefix(), pattern.getPositiveSuffix(), false));
            affixes.add(new Affixes(pattern.getNegativePrefix(), pattern.getNegativeSuffix(), true));
        }
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
        for (String sign : shift > 0
                ? List.of(unit())
                : List.of(symbols.getCurrencySymbol(), symbols.getInternationalCurrencySymbol())) {
            affixes.add(new Affixes(sign, "", false));
            affixes.add(new Affixes("", sign, false));
        }
    }

    /** A decimal, or {@link Unparsed}. */
    Object parse(Type type, String text) {
        Object plain = numbers.parse(type, text);
        if (plain instanceof BigDecimal bare) {
            return shift == 0 || isPlainlyAFraction(bare)
                    ? bare
                    : new Unparsed(text, Messages.CORE.get("ambiguous", edit(bare.movePointLeft(shift)), edit(bare)));
        }
        BigDecimal shown = asShown(text);
        if (shown != null) {
            return shown;
        }
        Unparsed refusal = (Unparsed) plain;
        for (Affixes around : affixes) {
            String digits = around.strip(fold(text));
            Object read = digits == null ? null : numbers.parse(type, digits);
            if (read instanceof BigDecimal number && (shift == 0 || !fold(text).equals(digits))) {
                return shift == 0 ? number : number.movePointLeft(shift);
            }
            if (read instanceof Unparsed why
                    && !why.reason().equals(Unparsed.notA(type, text).reason())) {
                refusal = new Unparsed(text, why.reason());
            }
        }
        return refusal;
    }

    /** Every digit, and in a percent format the sign that says how to read them. */
    String edit(Number number) {
        BigDecimal exact = shift == 0 ? null : Numbers.decimal(Numbers.text(number));
        return exact == null
                ? numbers.show(number)
                : numbers.show(exact.movePointRight(shift).stripTrailingZeros()) + unit();
    }

    private String unit() {
        return shift == 2 ? "%" : "‰";
    }

    /** A bare 0.25 has always meant 25%. Someone who types 10 is unlikely to mean 1000%. */
    private static boolean isPlainlyAFraction(BigDecimal bare) {
        return bare.abs().compareTo(BigDecimal.ONE) <= 0;
    }

    /** The number that the format shows as just this text. That settles what 1.250 means. */
    private @Nullable BigDecimal asShown(String text) {
        if (format == null || text.length() > 100) {
            return null;
        }
        String digits = affixes.get(0).strip(fold(text));
        Object read = pattern != null
                ? pattern.parse(text.strip(), new ParsePosition(0))
                : digits == null ? null : numbers.local(digits);
        return read instanceof BigDecimal number
                        && Math.abs(number.scale()) < 1000
                        && fold(numbers.show(number, format)).equals(fold(text))
                ? number
                : null;
    }

    /** One spelling for signs that have several, such as ¥ and ￥. Digits such as ² stay what they are. */
    private static String fold(String text) {
        StringBuilder folded = new StringBuilder();
        for (char c : NumberText.normalise(text).toCharArray()) {
            String one = String.valueOf(c);
            folded.append(
                    Character.getType(c) == Character.OTHER_NUMBER
                            ? one
                            : Normalizer.normalize(one, Normalizer.Form.NFKC));
        }
        return folded.toString().toLowerCase(Locale.ROOT);
    }
}
