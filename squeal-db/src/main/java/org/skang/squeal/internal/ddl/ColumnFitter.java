package org.skang.squeal.internal.ddl;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.skang.squeal.internal.ddl.ColumnContents.Trait;
import org.skang.squeal.internal.schema.Column;
import org.skang.value.IsoText;
import org.skang.value.Numbers;
import org.skang.value.Type;

/** Changes a column's declaration until the target engine takes every one of its values unchanged. */
final class ColumnFitter {
    private static final int SECOND_PLACES = 6;
    private static final int LEAST_PLACES = 2;

    /** Digits that a limited decimal keeps free for larger values. */
    private static final int HEADROOM = 3;

    private final Idioms to;
    private final boolean isSameEngine;
    private final ColumnContents values;
    private final BiConsumer<Compromise.Loss, Object> losses;
    private Column column;

    /** {@code losses} is told of each change, with a value that needs it. */
    ColumnFitter(
            Idioms to,
            boolean isSameEngine,
            Column column,
            ColumnContents values,
            BiConsumer<Compromise.Loss, Object> losses) {
        this.to = to;
        this.isSameEngine = isSameEngine;
        this.column = column;
        this.values = values;
        this.losses = losses;
    }

    Column fit() {
        fitType();
        if (column.type == Type.STRING) {
            fitText();
        } else if (column.type == Type.DECIMAL) {
            fitDigits();
        } else if (column.type.isTemporal()) {
            fitMoments();
        }
        column = column.with(copy -> copy.nullable |= values.hasNull);
        return column;
    }

    private void fitType() {
        if (values.has(Trait.BINARY) && !(column.type == Type.ANY && to.mixesTypes())) {
            retype(to.mixesTypes() ? Type.ANY : Type.BYTES, Trait.BINARY);
        } else if (values.has(Trait.NUL_CHARACTER) && !to.takesNulCharacter()) {
            retype(Type.BYTES, Trait.NUL_CHARACTER);
        } else if (values.has(Trait.ODD) && !isSameEngine) {
            retype(typeForOddValues(), Trait.ODD);
        } else if (values.has(Trait.NOT_FINITE) && !isSameEngine && !to.takesNotANumber()) {
            retype(Type.STRING, Trait.NOT_FINITE);
        } else if (column.type == Type.ANY && !to.mixesTypes() && (values.has(Trait.WHOLE) || values.has(Trait.REAL))) {
            if (values.has(Trait.TEXT) || (values.has(Trait.WHOLE) && values.has(Trait.REAL))) {
                retype(Type.STRING, values.has(Trait.WHOLE) ? Trait.WHOLE : Trait.REAL);
            } else {
                column = column.with(copy -> copy.type = values.has(Trait.WHOLE) ? Type.INTEGER : Type.NUMBER);
            }
        }
    }

    private Type typeForOddValues() {
        if (column.type == Type.BOOLEAN && !values.has(Trait.NOT_INTEGER)) {
            return Type.INTEGER;
        }
        if (column.type == Type.INTEGER && !values.has(Trait.NOT_DECIMAL)) {
            return Type.DECIMAL;
        }
        return column.type == Type.DATE && !values.has(Trait.NOT_DATETIME) ? Type.DATETIME : Type.STRING;
    }

    private void fitText() {
        if (values.has(Trait.NO_CHOICE) && !column.isText) {
            retype(Type.STRING, Trait.NO_CHOICE);
        } else if (column.size >= 0 && (to.countsUnits() ? values.units : values.characters) > column.size) {
            widen(Trait.LONGEST, copy -> copy.size = -1);
        }
    }

    private void fitDigits() {
        int scale = Math.max(0, column.scale);
        boolean isTooFine = column.scale >= 0 && values.places > scale;
        if (column.size >= 0 && (isTooFine || values.wholeDigits > column.size - scale)) {
            widen(isTooFine ? Trait.FINEST : Trait.LARGEST, copy -> {
                copy.size = -1;
                copy.scale = -1;
            });
        }
        int most = to.mostDigits();
        if (most < 0 || isSameEngine || (column.size >= 0 && column.size <= most && scale <= to.mostPlaces())) {
            return;
        }
        if (values.places > to.mostPlaces() || values.wholeDigits + values.places > most) {
            retype(Type.STRING, values.places > to.mostPlaces() ? Trait.FINEST : Trait.LARGEST);
            return;
        }
        // The engine pads every value to the scale, so it is no larger than the rows need.
        int places = Math.max(values.places, Math.min(LEAST_PLACES, most - values.wholeDigits));
        column = column.with(copy -> {
            copy.scale = places;
            copy.size = values.wholeDigits + HEADROOM + places <= Numbers.DOUBLE_DIGITS ? Numbers.DOUBLE_DIGITS : most;
        });
        losses.accept(Compromise.Loss.FEWER_DIGITS, "");
    }

    private void fitMoments() {
        if (isSameEngine) {
            return;
        }
        if (values.places > SECOND_PLACES && !to.mixesTypes()) {
            retype(Type.STRING, Trait.FINEST);
        } else if (values.has(Trait.OFFSET) && values.has(Trait.LOCAL)) {
            // Nothing says which zone the local ones are in.
            retype(Type.STRING, Trait.OFFSET);
        }
    }

    private void retype(Type type, Trait cause) {
        widen(cause, copy -> {
            copy.type = type;
            copy.isText = type == Type.STRING;
            copy.declaredType = null;
            copy.collation = null;
            copy.size = -1;
            copy.scale = -1;
            copy.bits = 0;
            copy.isUnsigned = false;
            copy.hasOffset &= type.isTemporal();
            copy.choices = null;
            copy.min = null;
            copy.max = null;
            if (copy.defaultValue instanceof Boolean truth && type == Type.INTEGER) {
                copy.defaultValue = truth ? 1L : 0L;
            } else if (copy.defaultValue != null && type == Type.STRING) {
                copy.defaultValue = IsoText.of(copy.defaultValue);
            }
        });
    }

    private void widen(Trait cause, Consumer<Column.Builder> change) {
        column = column.with(change);
        losses.accept(Compromise.Loss.WIDER_TYPE, values.example(cause));
    }
}
