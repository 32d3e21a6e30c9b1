package org.skang.lua.runtime;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Internal;

/** Numbers to text and back, as real Lua does it. */
@Internal
public final class LuaNumbers {
    private static final int SIGNIFICANT_DIGITS = 14;
    private static final double FIRST_WITH_EXPONENT = 1e14;
    private static final int MONEY_SCALE = 4;
    private static final double MONEY_FACTOR = 1e4;
    private static final int MAX_EXACT_DIGITS = 15;

    private LuaNumbers() {}

    /** The number as {@code tostring} gives it: C's {@code %.14g}. */
    public static String format(double number) {
        if (Math.abs(number) < FIRST_WITH_EXPONENT
                && number == Math.rint(number)
                && !FloatFormat.isNegativeZero(number)) {
            return Long.toString((long) number);
        }
        // Amounts with a few decimals are the usual case, and need no exact binary expansion.
        double scaled = Math.rint(number * MONEY_FACTOR);
        if (scaled != 0 && Math.abs(scaled) < FIRST_WITH_EXPONENT && scaled / MONEY_FACTOR == number) {
            return BigDecimal.valueOf((long) scaled, MONEY_SCALE)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        String magnitude = FloatFormat.magnitude(number, 'g', SIGNIFICANT_DIGITS, false);
        return FloatFormat.isNegative(number) ? "-" + magnitude : magnitude;
    }

    /** Lua's {@code tonumber}: a number itself, the number that a string spells, or nil. */
    public static LuaValue toNumber(LuaValue value) {
        if (value instanceof LuaNumber) {
            return value;
        }
        return value instanceof LuaString string ? parse(trim(LuaText.toByteChars(string))) : LuaValue.NIL;
    }

    /** The whole number that a string spells in a base from 2 to 36, or nil. */
    static LuaValue toNumber(LuaString string, int base) {
        String text = trim(LuaText.toByteChars(string));
        boolean isNegative = text.startsWith("-");
        int first = isNegative || text.startsWith("+") ? 1 : 0;
        double number = 0;
        for (int i = first; i < text.length(); i++) {
            int digit = Character.digit(text.charAt(i), base);
            if (digit < 0) {
                return LuaValue.NIL;
            }
            number = number * base + digit;
        }
        return first == text.length() ? LuaValue.NIL : LuaValue.valueOf(isNegative ? -number : number);
    }

    private static LuaValue parse(String text) {
        if (isShortInteger(text)) {
            return LuaValue.valueOf((double) Long.parseLong(text));
        }
        if (Numerals.DECIMAL.matcher(text).matches()) {
            return LuaValue.valueOf(Double.parseDouble(text));
        }
        if (Numerals.HEXADECIMAL.matcher(text).matches()) {
            boolean hasExponent = text.indexOf('p') >= 0 || text.indexOf('P') >= 0;
            return LuaValue.valueOf(Double.parseDouble(hasExponent ? text : text + "p0"));
        }
        return LuaValue.NIL;
    }

    private static boolean isShortInteger(String text) {
        int digits = 0;
        while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
            digits++;
        }
        return digits == text.length() && digits > 0 && digits <= MAX_EXACT_DIGITS;
    }

    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    /** Java's parser also takes "NaN", "1f" and more, so these say what Lua takes. Compiled on first use. */
    private static final class Numerals {
        static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
        static final Pattern HEXADECIMAL =
                Pattern.compile("[-+]?0[xX](\\p{XDigit}++\\.?\\p{XDigit}*+|\\.\\p{XDigit}++)([pP][-+]?\\d++)?");

        private Numerals() {}
    }
}
