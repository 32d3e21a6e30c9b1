package org.skang.lua.runtime;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** {@code os.time} and {@code os.date}, with the conversions of C99's {@code strftime} in the C locale. */
final class Dates {
    private static final int NOON = 12;

    private Dates() {}

    static Varargs time(Arguments args) {
        if (!args.has(1)) {
            return LuaValue.valueOf((double) Instant.now().getEpochSecond());
        }
        LuaTable fields = args.table(1);
        long day = required(fields, "day");
        long month = required(fields, "month");
        long year = required(fields, "year");
        try {
            // Added, not set, because scripts do date arithmetic with fields out of range, such as day 0.
            ZonedDateTime time = LocalDateTime.of(0, 1, 1, 0, 0)
                    .plusYears(year)
                    .plusMonths(month - 1)
                    .plusDays(day - 1)
                    .plusHours(optional(fields, "hour", NOON))
                    .plusMinutes(optional(fields, "min", 0))
                    .plusSeconds(optional(fields, "sec", 0))
                    .atZone(ZoneId.systemDefault());
            boolean isStandardTime = fields.get("isdst").raweq(LuaValue.FALSE);
            return LuaValue.valueOf((double) (isStandardTime ? time.withLaterOffsetAtOverlap() : time).toEpochSecond());
        } catch (DateTimeException outOfRange) {
            return LuaValue.NIL;
        }
    }

    static Varargs date(Arguments args) {
        String given = args.has(1) ? LuaText.toByteChars(args.string(1)) : "%c";
        boolean isUniversal = given.startsWith("!");
        String format = isUniversal ? given.substring(1) : given;
        ZonedDateTime time;
        try {
            Instant instant = args.has(2) ? Instant.ofEpochSecond((long) args.number(2)) : Instant.now();
            time = instant.atZone(isUniversal ? ZoneId.of("GMT") : ZoneId.systemDefault());
        } catch (DateTimeException outOfRange) {
            return LuaValue.NIL;
        }
        return format.equals("*t") ? table(time) : LuaText.ofByteChars(format(format, time));
    }

    private static long required(LuaTable fields, String name) {
        if (LuaNumbers.toNumber(fields.get(name)).isnil()) {
            throw new LuaError("field '" + name + "' missing in date table");
        }
        return optional(fields, name, 0);
    }

    private static long optional(LuaTable fields, String name, int otherwise) {
        LuaValue number = LuaNumbers.toNumber(fields.get(name));
        return number.isnil() ? otherwise : (int) number.todouble();
    }

    private static LuaTable table(ZonedDateTime time) {
        LuaTable fields = new LuaTable();
        fields.set("year", time.getYear());
        fields.set("month", time.getMonthValue());
        fields.set("day", time.getDayOfMonth());
        fields.set("hour", time.getHour());
        fields.set("min", time.getMinute());
        fields.set("sec", time.getSecond());
        fields.set("wday", daysSinceSunday(time) + 1);
        fields.set("yday", time.getDayOfYear());
        fields.set("isdst", LuaValue.valueOf(time.getZone().getRules().isDaylightSavings(time.toInstant())));
        return fields;
    }

    private static String format(String format, ZonedDateTime time) {
        StringBuilder text = new StringBuilder();
        int next = 0;
        while (next < format.length()) {
            char c = format.charAt(next++);
            if (c != '%') {
                text.append(c);
                continue;
            }
            // E and O ask for a locale's alternative forms, and the C locale has none.
            if (format.startsWith("E", next) || format.startsWith("O", next)) {
                next++;
            }
            if (next == format.length()) {
                throw invalid("");
            }
            text.append(convert(format.charAt(next++), time));
        }
        return text.toString();
    }

    private static String convert(char conversion, ZonedDateTime time) {
        return switch (conversion) {
            case 'a' -> named("EEE", time);
            case 'A' -> named("EEEE", time);
            case 'b', 'h' -> named("MMM", time);
            case 'B' -> named("MMMM", time);
            case 'c' -> format("%a %b %e %T %Y", time);
            case 'C' -> padded(time.getYear() / 100, 2);
            case 'd' -> padded(time.getDayOfMonth(), 2);
            case 'D', 'x' -> format("%m/%d/%y", time);
            case 'e' -> (time.getDayOfMonth() < 10 ? " " : "") + time.getDayOfMonth();
            case 'F' -> format("%Y-%m-%d", time);
            case 'g' -> padded(Math.floorMod(time.get(IsoFields.WEEK_BASED_YEAR), 100), 2);
            case 'G' -> Integer.toString(time.get(IsoFields.WEEK_BASED_YEAR));
            case 'H' -> padded(time.getHour(), 2);
            case 'I' -> padded((time.getHour() + NOON - 1) % NOON + 1, 2);
            case 'j' -> padded(time.getDayOfYear(), 3);
            case 'm' -> padded(time.getMonthValue(), 2);
            case 'M' -> padded(time.getMinute(), 2);
            case 'n' -> "\n";
            case 'p' -> time.getHour() < NOON ? "AM" : "PM";
            case 'r' -> format("%I:%M:%S %p", time);
            case 'R' -> format("%H:%M", time);
            case 'S' -> padded(time.getSecond(), 2);
            case 't' -> "\t";
            case 'T', 'X' -> format("%H:%M:%S", time);
            case 'u' -> Integer.toString(time.getDayOfWeek().getValue());
            case 'U' -> week(time, daysSinceSunday(time));
            case 'V' -> padded(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2);
            case 'w' -> Integer.toString(daysSinceSunday(time));
            case 'W' -> week(time, time.getDayOfWeek().getValue() - 1);
            case 'y' -> padded(Math.floorMod(time.getYear(), 100), 2);
            case 'Y' -> Integer.toString(time.getYear());
            case 'z' -> named("xx", time);
            case 'Z' -> named("zzz", time);
            case '%' -> "%";
            default -> throw invalid(String.valueOf(conversion));
        };
    }

    /** Days before the year's first full week are in week 0. */
    private static String week(ZonedDateTime time, int daysIntoWeek) {
        return padded((time.getDayOfYear() + 6 - daysIntoWeek) / 7, 2);
    }

    private static int daysSinceSunday(ZonedDateTime time) {
        return time.getDayOfWeek().getValue() % 7;
    }

    private static String named(String pattern, ZonedDateTime time) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }

    private static String padded(int number, int width) {
        String digits = Integer.toString(number);
        return "0".repeat(Math.max(width - digits.length(), 0)) + digits;
    }

    private static LuaError invalid(String conversion) {
        return new BadArgument("date", 1, "invalid conversion specifier '%" + conversion + "'");
    }
}
