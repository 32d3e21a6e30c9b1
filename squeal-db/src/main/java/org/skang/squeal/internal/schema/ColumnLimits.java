package org.skang.squeal.internal.schema;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Storage;
import org.skang.value.Type;

/** Refuses the values that a column's type cannot hold. Engines would silently round or truncate some of them. */
public record ColumnLimits(Column column, WriteTraits traits) implements Storage {

    private static final int NANO_DIGITS = 9;

    @Override
    public boolean fillsIn() {
        return column.isFilledIn() || (!column.nullable && traits.mayFill(Privilege.INSERT, column));
    }

    @Override
    public boolean refills() {
        return !column.nullable && traits.mayFill(Privilege.UPDATE, column);
    }

    @Override
    public @Nullable String refusal(Object value) {
        String refusal = null;
        if (column.type == Type.INTEGER && column.bits > 0 && value instanceof Number whole) {
            refusal = outOfRange(whole);
        } else if (value instanceof BigDecimal decimal && column.size > 0 && decimal.signum() != 0) {
            int allowed = column.size - Math.max(0, column.scale);
            refusal = decimal.precision() - decimal.scale() > allowed
                    ? SquealMessages.get("limit.digits", allowed)
                    : null;
        } else if (value instanceof TemporalAccessor moment && column.type.isTemporal()) {
            refusal = tooPrecise(moment);
        }
        return refusal != null ? refusal : column.refusal.apply(value);
    }

    private @Nullable String outOfRange(Number whole) {
        int magnitude = column.isUnsigned ? column.bits : column.bits - 1;
        int needed = whole instanceof BigInteger big
                ? big.bitLength()
                : Long.SIZE - Long.numberOfLeadingZeros(whole.longValue() < 0 ? ~whole.longValue() : whole.longValue());
        if (needed <= magnitude && !(column.isUnsigned && whole.doubleValue() < 0)) {
            return null;
        }
        BigInteger span = BigInteger.ONE.shiftLeft(magnitude);
        return SquealMessages.get(
                "limit.range",
                column.isUnsigned ? "0" : span.negate().toString(),
                span.subtract(BigInteger.ONE).toString());
    }

    private @Nullable String tooPrecise(TemporalAccessor moment) {
        if (!column.hasOffset && moment.isSupported(ChronoField.OFFSET_SECONDS)) {
            return SquealMessages.get("limit.offset");
        }
        boolean isLimited = column.scale >= 0 && moment.isSupported(ChronoField.NANO_OF_SECOND);
        return isLimited
                        && BigDecimal.valueOf(moment.get(ChronoField.NANO_OF_SECOND), NANO_DIGITS)
                                        .stripTrailingZeros()
                                        .scale()
                                > column.scale
                ? SquealMessages.get("limit.fraction", column.scale)
                : null;
    }
}
