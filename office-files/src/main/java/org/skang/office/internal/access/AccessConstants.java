package org.skang.office.internal.access;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/** Turns the constants of Access's expressions into standard SQL. Each method gives null for what it does not know. */
final class AccessConstants {
    private static final Pattern TEXT = Pattern.compile("\"(?:[^\"]|\"\")*+\"|'(?:[^']|'')*+'");
    private static final Pattern MOMENT = Pattern.compile(
            "(?i)#(?:(\\d{1,2})/(\\d{1,2})/(\\d{4})|(\\d{4})[-/](\\d{1,2})[-/](\\d{1,2}))? ?(?:(\\d{1,2}):(\\d{1,2})(?::(\\d{1,2}))? ?([ap]m)?)?#");
    private static final int NOON = 12;

    private AccessConstants() {}

    static String name(String column) {
        return '"' + column.replace("\"", "\"\"") + '"';
    }

    static String text(String value) {
        return "'" + value.replace("'", "''") + "'";
    }

    /** Text without its quotes, if it has any. */
    static String unquoted(String token) {
        if (!TEXT.matcher(token).matches()) {
            return token;
        }
        String quote = token.substring(0, 1);
        return token.substring(1, token.length() - 1).replace(quote + quote, quote);
    }

    /** A field's default. Plain words need no quotes there. */
    static @Nullable String defaultOf(String expression, Type type) {
        String bare = expression.replaceFirst("^=\\s*", "");
        String clock = clock(bare, type);
        if (clock != null) {
            return clock;
        }
        if (type == Type.STRING && expression.matches("[\\p{L}\\d][\\p{L}\\d _.]*")) {
            return text(expression);
        }
        return sql(type == Type.STRING ? bare : unquoted(bare), type);
    }

    /** Date(), Time() or Now(), for a column that can hold it. */
    static @Nullable String clock(String call, Type type) {
        return switch (call.toLowerCase(Locale.ROOT)) {
            case "date()" -> type == Type.DATE || type == Type.DATETIME ? "CURRENT_DATE" : null;
            case "time()" -> type == Type.TIME ? "LOCALTIME" : null;
            case "now()" -> type == Type.DATETIME ? "LOCALTIMESTAMP" : type == Type.DATE ? "CURRENT_DATE" : null;
            default -> null;
        };
    }

    /** A constant of a type. */
    static @Nullable String sql(String token, Type type) {
        return switch (type) {
            case STRING -> TEXT.matcher(token).matches() ? text(unquoted(token)) : null;
            case BOOLEAN ->
                token.matches("(?i)true|yes|on|-?1") ? "TRUE" : token.matches("(?i)false|no|off|0") ? "FALSE" : null;
            case INTEGER, DECIMAL, NUMBER ->
                token.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
                        ? new BigDecimal(token).toPlainString()
                        : null;
            case DATE, TIME, DATETIME -> moment(token, type);
            default -> null;
        };
    }

    /** Access stores a date with the month first, whatever the user's locale. */
    private static @Nullable String moment(String token, Type type) {
        Matcher parts = MOMENT.matcher(token);
        if (!parts.matches() || (parts.group(1) == null && parts.group(4) == null) != (type == Type.TIME)) {
            return null;
        }
        try {
            int hour = parts.group(10) == null
                    ? part(parts, 7)
                    : part(parts, 7) % NOON + (parts.group(10).equalsIgnoreCase("pm") ? NOON : 0);
            String time = LocalTime.of(hour, part(parts, 8), part(parts, 9)).format(DateTimeFormatter.ISO_LOCAL_TIME);
            if (type == Type.TIME) {
                return "TIME " + text(time);
            }
            LocalDate day = parts.group(1) != null
                    ? LocalDate.of(part(parts, 3), part(parts, 1), part(parts, 2))
                    : LocalDate.of(part(parts, 4), part(parts, 5), part(parts, 6));
            return type == Type.DATE && time.equals("00:00:00")
                    ? "DATE " + text(day.toString())
                    : "TIMESTAMP " + text(day + " " + time);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static int part(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
