package org.skang.squeal.internal.dialect.syntax;

import java.math.BigDecimal;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Sql;

/**
 * Sends many rows as one array for each column. An array has the type that its values would have had as parameters, so
 * the server converts and refuses them alike. Unlike COPY, an INSERT of them obeys rules and row security.
 */
final class PostgresArrays {
    /** The rows' text is in memory all at once. */
    private static final int MOST_CHARACTERS = 4_000_000;

    /** Types that are shown as text, and whose names need no schema. */
    private static final Set<String> BUILT_IN = Set.of("uuid", "json", "jsonb", "inet");

    private final Codec untyped;
    private final StringBuilder text = new StringBuilder();
    private long room = MOST_CHARACTERS;

    /** {@code untyped} binds a text that the server reads as whichever type it needs. */
    PostgresArrays(Codec untyped) {
        this.untyped = untyped;
    }

    /** See {@link Syntax#manyRows}. */
    @Nullable
    Sql select(List<Column> columns, List<@Nullable Object[]> values) {
        StringJoiner selected = new StringJoiner(", ", "SELECT ", " FROM unnest(");
        StringJoiner names = new StringJoiner(", ", ") AS given (", ")");
        Sql arrays = new Sql("");
        String before = "CAST(";
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            String type = spell(column, values.get(i));
            if (type == null) {
                return null;
            }
            selected.add(column.codec.placeholder().replace("?", type.isEmpty() ? "NULL" : "c" + i));
            names.add("c" + i);
            arrays.add(before).value(untyped, text.toString()).add(" AS " + (type.isEmpty() ? "text" : type) + "[])");
            before = ", CAST(";
            room -= text.length();
        }
        return new Sql(selected.toString()).add(arrays).add(names.toString());
    }

    /** Leaves the array in {@link #text}. Returns its items' type, '' if all are NULL, or null if they make no array. */
    private @Nullable String spell(Column column, @Nullable Object[] values) {
        String shared = "";
        text.setLength(0);
        for (Object value : values) {
            text.append(text.isEmpty() ? '{' : ',');
            if (value == null) {
                text.append("NULL");
                continue;
            }
            Object bound = column.codec.binder().bound(value);
            String type = typeOf(column, bound);
            if (type == null || !(shared.isEmpty() || shared.equals(type)) || !append(bound)) {
                return null;
            }
            shared = type;
        }
        text.append('}');
        return shared;
    }

    /** Returns false if there is no room for it. */
    private boolean append(Object value) {
        long length =
                value instanceof String given ? given.length() : value instanceof byte[] bytes ? 2L * bytes.length : 0;
        if (text.length() + length > room) {
            return false;
        }
        if (value instanceof String given) {
            text.append('"')
                    .append(given.replace("\\", "\\\\").replace("\"", "\\\""))
                    .append('"');
        } else if (value instanceof byte[] bytes) {
            HexFormat.of().formatHex(text.append("\\\\x"), bytes);
        } else if (value instanceof Long whole) {
            text.append(whole.longValue());
        } else {
            text.append(value);
        }
        return true;
    }

    /** Null for a value that the driver would not simply send as its ISO text. */
    private static @Nullable String typeOf(Column column, Object value) {
        if (value instanceof String) {
            boolean isText = column.jdbcType == Types.VARCHAR || column.jdbcType == Types.CHAR;
            return isText ? "text" : BUILT_IN.contains(column.typeName) ? column.typeName : null;
        }
        if (value instanceof Long) {
            return "int8";
        }
        if (value instanceof BigDecimal) {
            return "numeric";
        }
        if (value instanceof Double || value instanceof Float) {
            return value instanceof Double ? "float8" : "float4";
        }
        return value instanceof Boolean ? "bool" : value instanceof byte[] ? "bytea" : temporalTypeOf(value);
    }

    private static @Nullable String temporalTypeOf(Object value) {
        if (value instanceof LocalDate date) {
            return date.getYear() >= 1 && date.getYear() <= 9999 ? "date" : null;
        }
        if (value instanceof LocalTime time) {
            return time.toNanoOfDay() % 1000 == 0 ? "time" : null;
        }
        if (value instanceof LocalDateTime moment) {
            return temporalTypeOf(moment.toLocalDate()) != null && temporalTypeOf(moment.toLocalTime()) != null
                    ? "timestamp"
                    : null;
        }
        return value instanceof OffsetDateTime moment && temporalTypeOf(moment.toLocalDateTime()) != null
                ? "timestamptz"
                : null;
    }
}
