package org.skang.lua.runtime;

import java.math.BigDecimal;
import java.util.Locale;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;

/** One call of {@code string.format}. All its Java strings hold one byte per char. */
final class StringFormat {
    private static final String FLAGS = "-+ #0";
    private static final double TWO_TO_THE_63 = 0x1p63;

    private final Arguments args;
    private final String template;
    private int next;
    private int argument = 1;

    private String flags = "";
    private int width;
    private int precision;

    private StringFormat(Arguments args) {
        this.args = args;
        this.template = LuaText.toByteChars(args.string(1));
    }

    static LuaString format(Arguments args) {
        return new StringFormat(args).run();
    }

    private LuaString run() {
        StringBuilder result = new StringBuilder();
        while (next < template.length()) {
            char c = template.charAt(next++);
            if (c != '%' || accept('%')) {
                result.append(c);
            } else {
                argument++;
                args.check(argument <= args.count(), argument, "no value");
                readModifiers();
                result.append(convert());
            }
        }
        return LuaText.ofByteChars(result.toString());
    }

    private void readModifiers() {
        int start = next;
        while (next < template.length() && FLAGS.indexOf(template.charAt(next)) >= 0) {
            next++;
        }
        flags = template.substring(start, next);
        if (flags.length() > FLAGS.length()) {
            throw new LuaError("invalid format (repeated flags)");
        }
        width = readNumber();
        precision = accept('.') ? readNumber() : FloatFormat.NO_PRECISION;
    }

    private int readNumber() {
        int start = next;
        while (next < template.length() && isDigit(template.charAt(next))) {
            next++;
        }
        if (next - start > 2) {
            throw new LuaError("invalid format (width or precision too long)");
        }
        return next == start ? 0 : Integer.parseInt(template, start, next, 10);
    }

    private String convert() {
        if (next == template.length()) {
            throw new LuaError("invalid option '%' to 'format'");
        }
        char conversion = template.charAt(next++);
        return switch (conversion) {
            case 'd', 'i' -> signed();
            case 'u' -> unsigned(10);
            case 'o' -> unsigned(8);
            case 'x' -> unsigned(16);
            case 'X' -> unsigned(16).toUpperCase(Locale.ROOT);
            case 'a', 'e', 'f', 'g' -> floating(conversion);
            case 'A', 'E', 'G' -> floating(Character.toLowerCase(conversion)).toUpperCase(Locale.ROOT);
            case 'c' -> pad("", String.valueOf((char) (args.integer(argument) & 0xff)), false);
            case 's' -> text();
            case 'q' -> quote(LuaText.toByteChars(args.string(argument)));
            default -> throw new LuaError("invalid option '%" + conversion + "' to 'format'");
        };
    }

    private String signed() {
        double number = args.number(argument);
        args.check(number >= -TWO_TO_THE_63 && number < TWO_TO_THE_63, argument, "not a number in proper range");
        long whole = (long) number;
        String digits = withPrecision(Long.toUnsignedString(whole < 0 ? -whole : whole));
        return pad(sign(whole < 0), digits, precision == FloatFormat.NO_PRECISION);
    }

    private String unsigned(int radix) {
        double number = args.number(argument);
        args.check(number > -1 && number < 2 * TWO_TO_THE_63, argument, "not a non-negative number in proper range");
        long whole = number < TWO_TO_THE_63 ? (long) number : new BigDecimal(number).longValue();
        String digits = withPrecision(Long.toUnsignedString(whole, radix));
        if (has('#') && radix == 8 && !digits.startsWith("0")) {
            digits = "0" + digits;
        }
        return pad(has('#') && radix == 16 && whole != 0 ? "0x" : "", digits, precision == FloatFormat.NO_PRECISION);
    }

    private String withPrecision(String digits) {
        return precision == 0 && digits.equals("0")
                ? ""
                : "0".repeat(Math.max(precision - digits.length(), 0)) + digits;
    }

    private String floating(char conversion) {
        double number = args.number(argument);
        String magnitude = FloatFormat.magnitude(number, conversion, precision, has('#'));
        int radixLength = magnitude.startsWith("0x") ? 2 : 0;
        String prefix = sign(FloatFormat.isNegative(number)) + magnitude.substring(0, radixLength);
        return pad(prefix, magnitude.substring(radixLength), Double.isFinite(number));
    }

    private String text() {
        String text = LuaText.toByteChars(LuaText.display(args.get(argument)));
        boolean isCut = precision != FloatFormat.NO_PRECISION && precision < text.length();
        return pad("", isCut ? text.substring(0, precision) : text, false);
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\' || c == '\n') {
                quoted.append('\\').append(c);
            } else if (c < ' ' || c == 0x7f) {
                String code = Integer.toString(c);
                boolean isBeforeDigit = i + 1 < text.length() && isDigit(text.charAt(i + 1));
                quoted.append('\\')
                        .append("0".repeat(isBeforeDigit ? 3 - code.length() : 0))
                        .append(code);
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }

    private String sign(boolean isNegative) {
        if (isNegative) {
            return "-";
        }
        if (has('+')) {
            return "+";
        }
        return has(' ') ? " " : "";
    }

    private String pad(String prefix, String body, boolean allowsZeros) {
        int missing = Math.max(width - prefix.length() - body.length(), 0);
        if (has('-')) {
            return prefix + body + " ".repeat(missing);
        }
        return allowsZeros && has('0') ? prefix + "0".repeat(missing) + body : " ".repeat(missing) + prefix + body;
    }

    private boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }

    private boolean accept(char c) {
        boolean isNext = next < template.length() && template.charAt(next) == c;
        if (isNext) {
            next++;
        }
        return isNext;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
