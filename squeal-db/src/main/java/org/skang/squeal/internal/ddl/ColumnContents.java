package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** What a column's values are really like, whatever its declaration says. One thread uses it. */
public final class ColumnContents {
    private static final int NANO_DIGITS = 9;

    private final Column column;
    private final Map<Trait, Object> examples = new EnumMap<>(Trait.class);

    boolean hasNull;

    /** The longest text, in characters and in UTF-16 units. */
    int characters;

    int units;

    /** The most digits before the point, and after it or in a second. */
    int wholeDigits;

    int places;

    /** What some values have in common. */
    enum Trait {
        /** Not of the column's type. */
        ODD,
        /** Odd, and not even a whole number. */
        NOT_INTEGER,
        NOT_DECIMAL,
        NOT_DATETIME,
        BINARY,
        /** These three tell apart the values of a column that has no type. */
        WHOLE,
        REAL,
        TEXT,
        NUL_CHARACTER,
        NOT_FINITE,
        NO_CHOICE,
        OFFSET,
        LOCAL,
        LONGEST,
        LARGEST,
        FINEST
    }

    /** Has seen no value yet. */
    public ColumnContents(Column column) {
        this.column = column;
    }

    /** Takes note of a value as the column's codec has read it. */
    public void add(@Nullable Object value) {
        note(Trait.NOT_FINITE, value, value instanceof Double number && !Double.isFinite(number));
        if (value == null) {
            hasNull = true;
        } else if (value instanceof Unparsed odd) {
            addOdd(odd.text());
        } else if (value instanceof Bytes) {
            note(Trait.BINARY, value, column.type != Type.BYTES);
        } else if (value instanceof TemporalAccessor moment) {
            addMoment(moment);
        } else if (column.type == Type.STRING || column.type == Type.ANY) {
            note(value instanceof Long ? Trait.WHOLE : value instanceof Double ? Trait.REAL : Trait.TEXT, value, true);
            addText(IsoText.of(value));
        } else if (value instanceof Number
                && column.type != Type.NUMBER
                && Type.DECIMAL.fit(value) instanceof BigDecimal decimal) {
            addDigits(decimal, decimal.precision() - decimal.scale(), placesOf(decimal));
        }
    }

    boolean has(Trait trait) {
        return examples.containsKey(trait);
    }

    /** A value that has the trait, or ''. */
    Object example(Trait trait) {
        return requireNonNullElse(examples.get(trait), "");
    }

    private void addOdd(String text) {
        note(Trait.ODD, text, true);
        addText(text);
        // Only where the number reads the same: 007 stays text.
        Object whole = Type.INTEGER.fit(text);
        Object decimal = Type.DECIMAL.fit(text);
        Object moment = Type.DATETIME.fit(text);
        note(
                Trait.NOT_INTEGER,
                text,
                !(whole instanceof Long) || !IsoText.of(whole).equals(text));
        note(Trait.NOT_DECIMAL, text, decimal == null || !IsoText.of(decimal).equals(text));
        note(Trait.NOT_DATETIME, text, moment == null || !text.matches("(?!0000)\\d{4}-.*"));
        if (decimal != null) {
            add(decimal);
        } else if (moment != null) {
            add(moment);
        }
    }

    private void addText(String text) {
        note(Trait.NUL_CHARACTER, text, text.indexOf('\0') >= 0);
        note(Trait.NO_CHOICE, text, column.choices != null && !column.choices.contains(text));
        characters = Math.max(characters, text.codePointCount(0, text.length()));
        if (text.length() > units) {
            units = text.length();
            examples.put(Trait.LONGEST, text);
        }
    }

    private void addMoment(TemporalAccessor moment) {
        if (moment.isSupported(ChronoField.NANO_OF_SECOND)) {
            note(moment.isSupported(ChronoField.OFFSET_SECONDS) ? Trait.OFFSET : Trait.LOCAL, moment, true);
            addDigits(moment, 0, placesOf(BigDecimal.valueOf(moment.get(ChronoField.NANO_OF_SECOND), NANO_DIGITS)));
        }
    }

    private void addDigits(Object value, int before, int after) {
        if (before > wholeDigits && !(value instanceof BigDecimal decimal && decimal.signum() == 0)) {
            wholeDigits = before;
            examples.put(Trait.LARGEST, value);
        }
        if (after > places) {
            places = after;
            examples.put(Trait.FINEST, value);
        }
    }

    private static int placesOf(BigDecimal decimal) {
        return decimal.stripTrailingZeros().scale();
    }

    private void note(Trait trait, @Nullable Object value, boolean applies) {
        if (applies && value != null) {
            examples.putIfAbsent(trait, value);
        }
    }
}
