package org.skang.squeal.internal.change;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ColumnLimits;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** Tells whether a changed column can hold a value exactly. Engines would round, cut or guess. */
final class ValueFit {
    /** The least that any built-in engine keeps where no limit is asked for. */
    private static final int MOST_PLACES = 30;

    private static final int SECOND_DIGITS = 6;

    private ValueFit() {}

    /** The value in another type, or null if something of it would be lost, if only a leading zero. */
    static @Nullable Object convert(Object value, Type type) {
        if (value instanceof Unparsed || value instanceof Bytes || type == Type.BYTES || type == Type.ANY) {
            return type == Type.ANY || (value instanceof Bytes && type == Type.BYTES)
                    ? value
                    : value instanceof Unparsed && type == Type.STRING ? IsoText.of(value) : null;
        }
        String text = IsoText.of(value);
        return switch (type) {
            case STRING -> text;
            case BOOLEAN -> text.matches("1|true") ? Boolean.TRUE : text.matches("0|false") ? Boolean.FALSE : null;
            case INTEGER, DECIMAL, NUMBER ->
                number(value instanceof Boolean truth ? (Object) (truth ? 1L : 0L) : value, type);
            case DATE ->
                value instanceof LocalDateTime moment && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? moment.toLocalDate()
                        : type.fit(value);
            default -> type.fit(value);
        };
    }

    /** Why a column cannot hold a value that another one held, or null if it can. */
    static @Nullable String refusal(@Nullable Object stored, Column before, Column column, WriteTraits traits) {
        if (stored == null) {
            return column.nullable ? null : SquealMessages.get("schema.required");
        }
        boolean isConverted = before.type != column.type;
        Object value = isConverted ? convert(stored, column.type) : stored;
        if (value == null) {
            return SquealMessages.get("schema.type", column.type);
        }
        if (value instanceof String text
                && column.size >= 0
                && column.size != before.size
                && text.codePointCount(0, text.length()) > column.size) {
            return SquealMessages.get("schema.length", column.size);
        }
        int places = column.scale >= 0 ? column.scale : isConverted ? MOST_PLACES : Integer.MAX_VALUE;
        if (value instanceof BigDecimal decimal && decimal.stripTrailingZeros().scale() > places) {
            return SquealMessages.get("schema.places", places);
        }
        String limit = limit(value, column);
        return limit != null ? limit : new ColumnLimits(isConverted ? sized(column) : column, traits).refusal(value);
    }

    private static Column sized(Column column) {
        return column.with(sized -> {
            sized.bits = column.bits == 0 ? Long.SIZE : column.bits;
            sized.scale = column.type.isTemporal() ? SECOND_DIGITS : column.scale;
        });
    }

    private static @Nullable String limit(Object value, Column column) {
        if (column.choices != null && column.choices.stream().noneMatch(choice -> Values.same(choice, value))) {
            return SquealMessages.get("schema.choice");
        }
        if (column.min != null && Values.compare(value, column.min) < 0) {
            return SquealMessages.get("schema.min", IsoText.of(column.min));
        }
        return column.max != null && Values.compare(value, column.max) > 0
                ? SquealMessages.get("schema.max", IsoText.of(column.max))
                : null;
    }

    private static @Nullable Object number(Object value, Type type) {
        boolean isNumeral = value instanceof String text
                && text.matches(type == Type.INTEGER ? "0|-?[1-9]\\d*" : "-?(0|[1-9]\\d*)(\\.\\d+)?");
        BigDecimal exact = value instanceof Double binary && Double.isFinite(binary)
                ? BigDecimal.valueOf(binary)
                : isNumeral || value instanceof Number ? Numbers.decimal(value) : null;
        boolean isBinary = type == Type.NUMBER || value instanceof Double;
        // Engines keep only fifteen digits on the way to or from a binary number.
        return exact == null || (isBinary && exact.stripTrailingZeros().precision() > Numbers.DOUBLE_DIGITS)
                ? null
                : type.fit(exact);
    }
}
