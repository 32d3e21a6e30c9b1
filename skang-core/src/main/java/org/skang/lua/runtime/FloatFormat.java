package org.skang.lua.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * C's floating-point conversions. They round the exact binary value, half to even, where {@code String.format} rounds
 * its shortest decimal form: 2.675 is stored a little low, so {@code %.2f} must give 2.67.
 */
final class FloatFormat {
    static final int NO_PRECISION = -1;

    private static final int DEFAULT_PRECISION = 6;
    private static final int FRACTION_BITS = 52;
    private static final int FRACTION_HEX_DIGITS = 13;

    private FloatFormat() {}

    static boolean isNegative(double number) {
        return number < 0 || isNegativeZero(number);
    }

    static boolean isNegativeZero(double number) {
        return Double.compare(number, -0.0) == 0;
    }

    /** The number without its sign, by conversion a, e, f or g. {@code keepPoint} is the {@code #} flag. */
    static String magnitude(double number, char conversion, int precision, boolean keepPoint) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "nan" : "inf";
        }
        if (conversion == 'a') {
            return hexadecimal(Math.abs(number), precision, keepPoint);
        }
        BigDecimal exact = new BigDecimal(Math.abs(number));
        int digits = precision == NO_PRECISION ? DEFAULT_PRECISION : precision;
        return switch (conversion) {
            case 'f' -> fixed(exact, digits, keepPoint);
            case 'e' -> scientific(round(exact, digits + 1), digits, keepPoint);
            default -> general(exact, Math.max(digits, 1), keepPoint);
        };
    }

    private static String fixed(BigDecimal number, int decimals, boolean keepPoint) {
        String text = number.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
        return decimals == 0 && keepPoint ? text + "." : text;
    }

    private static String scientific(BigDecimal rounded, int decimals, boolean keepPoint) {
        int exponent = exponent(rounded);
        return fixed(rounded.scaleByPowerOfTen(-exponent), decimals, keepPoint)
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    private static String general(BigDecimal exact, int significant, boolean keepZeros) {
        BigDecimal rounded = round(exact, significant);
        int exponent = exponent(rounded);
        int shown = keepZeros ? significant : rounded.stripTrailingZeros().precision();
        if (exponent < -4 || exponent >= significant) {
            return scientific(rounded, shown - 1, keepZeros);
        }
        return fixed(rounded, Math.max(shown - 1 - exponent, 0), keepZeros);
    }

    private static BigDecimal round(BigDecimal exact, int significant) {
        return exact.round(new MathContext(significant, RoundingMode.HALF_EVEN));
    }

    private static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    private static String hexadecimal(double number, int precision, boolean keepPoint) {
        int exponent = number == 0 ? 0 : Math.max(Math.getExponent(number), Double.MIN_EXPONENT);
        long mantissa = (long) Math.scalb(number, FRACTION_BITS - exponent);
        int needed = Math.max(FRACTION_HEX_DIGITS - Long.numberOfTrailingZeros(mantissa) / 4, 0);
        int wanted = precision == NO_PRECISION ? needed : precision;
        int kept = Math.min(wanted, FRACTION_HEX_DIGITS);
        long rounded = (long) Math.rint(Math.scalb((double) mantissa, 4 * kept - FRACTION_BITS));
        String digits = Long.toHexString(rounded);
        digits = "0".repeat(kept + 1 - digits.length()) + digits + "0".repeat(wanted - kept);
        String point = wanted > 0 || keepPoint ? "." : "";
        return "0x" + digits.charAt(0) + point + digits.substring(1) + (exponent < 0 ? "p" : "p+") + exponent;
    }
}
