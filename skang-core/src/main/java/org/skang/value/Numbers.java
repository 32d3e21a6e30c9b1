package org.skang.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** Exact conversions between kinds of number. */
@Internal
public final class Numbers {
    /** The digits that survive a trip through a double. */
    public static final int DOUBLE_DIGITS = 15;

    private static final MathContext DOUBLE_PRECISION = new MathContext(DOUBLE_DIGITS, RoundingMode.HALF_EVEN);
    private static final double LARGEST_EXACT = 0x1p53;
    private static final double LARGEST_NOISE = 1e-3;
    private static final double SIXTEEN_DIGITS = 1e15;
    private static final int USUAL_PLACES = 4;

    /** The bounds keep a short text such as 1e999999999 from becoming a huge number. */
    private static final Pattern PLAIN =
            Pattern.compile("[+-]?(\\d{1,2000}(\\.\\d{0,2000})?|\\.\\d{1,2000})([eE][+-]?\\d{1,3})?");

    private Numbers() {}

    /**
     * A number or a string of digits as a decimal, else null. A double is cut to 15 digits, which takes off the noise of
     * binary arithmetic: 0.1 + 0.2 gives 0.3.
     */
    public static @Nullable BigDecimal decimal(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal;
        }
        if (value instanceof BigInteger integer) {
            return new BigDecimal(integer);
        }
        if (value instanceof Double || value instanceof Float) {
            return fromBinary((Number) value);
        }
        if (value instanceof Number integer) {
            return BigDecimal.valueOf(integer.longValue());
        }
        return value instanceof String text
                        && (isShortAndPlain(text) || PLAIN.matcher(text).matches())
                ? new BigDecimal(text)
                : null;
    }

    /** Whether it is a double so large that digits of it may already be lost. */
    public static boolean isInexact(Object value) {
        return value instanceof Double number && Math.abs(number) > LARGEST_EXACT;
    }

    /** A digit or sign in its ASCII form. Keyboards, spreadsheets and locales spell them in several ways. */
    public static char normalise(char c) {
        if (Character.isDigit(c)) {
            return Character.forDigit(Character.digit(c, 10), 10);
        }
        if (Character.isSpaceChar(c)) {
            return ' ';
        }
        if (c >= '＋' && c <= '．') {
            // Full-width signs, in the order of their ASCII forms.
            return (char) (c - '＋' + '+');
        }
        return c == '−' ? '-' : c == '’' ? '\'' : c;
    }

    static @Nullable Object integer(Object value) {
        if (value instanceof Long) {
            return value;
        }
        // Cutting a large double to 15 digits would take a real fraction off with the noise.
        boolean hasFraction = value instanceof Double binary && Math.abs(binary - Math.rint(binary)) > LARGEST_NOISE;
        BigDecimal decimal = hasFraction || isInexact(value) ? null : decimal(value);
        if (decimal == null
                || (decimal.scale() > 0 && decimal.stripTrailingZeros().scale() > 0)) {
            return null;
        }
        BigInteger whole = decimal.toBigInteger();
        return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
    }

    /** Plain digits with a decimal point. A double keeps every digit that it needs to be read back. */
    static String text(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (number instanceof Double binary && Double.isFinite(binary)) {
            BigDecimal shortest = BigDecimal.valueOf(binary).stripTrailingZeros();
            return Math.abs(shortest.scale()) > 24 ? shortest.toString() : shortest.toPlainString();
        }
        return number.toString();
    }

    /** The usual case, recognized without a regular expression: a few digits, with at most one point among them. */
    private static boolean isShortAndPlain(String text) {
        int points = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (i > DOUBLE_DIGITS || (c == '.' ? ++points > 1 : c < '0' || c > '9')) {
                return false;
            }
        }
        return text.length() > points;
    }

    private static @Nullable BigDecimal fromBinary(Number number) {
        double binary = number.doubleValue();
        if (!Double.isFinite(binary)) {
            return null;
        }
        if (binary == Math.rint(binary) && Math.abs(binary) <= LARGEST_EXACT) {
            return BigDecimal.valueOf((long) binary);
        }
        // Printing a double is slow, and most are amounts. Only one decimal of 15 digits can round to a given double.
        double power = 10;
        for (int places = 1; places <= USUAL_PLACES && number instanceof Double; places++, power *= 10) {
            double digits = Math.rint(binary * power);
            if (Math.abs(digits) < SIXTEEN_DIGITS && digits / power == binary) {
                return BigDecimal.valueOf((long) digits, places);
            }
        }
        BigDecimal rounded =
                new BigDecimal(number.toString()).round(DOUBLE_PRECISION).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.setScale(0, RoundingMode.UNNECESSARY) : rounded;
    }
}
