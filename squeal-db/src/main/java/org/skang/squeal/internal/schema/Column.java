package org.skang.squeal.internal.schema;

import java.sql.Types;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.value.Type;

/** A column. A dialect fills it in while the table is read, and after that nothing changes it. */
public final class Column {
    /** As the engine spells it. */
    public final String name;

    /** For scripts and people. */
    public String shown;

    public int jdbcType = Types.OTHER;

    /** The engine's name for the type. */
    public String typeName = "";

    /** Characters, bytes or decimal digits, or -1 for no limit. */
    public int size = -1;

    /** Decimal places, or digits of a second, or -1 for no limit. */
    public int scale = -1;

    /** The bits of an integer, or 0 for no limit. */
    public int bits;

    public boolean isUnsigned;
    /** Whether a time keeps its offset. */
    public boolean hasOffset;

    /** Whether it also keeps a time that has none, so that {@link #hasOffset} says nothing about the data. */
    public boolean keepsLocal;

    public boolean nullable = true;

    /** Whether the engine numbers new rows here. */
    public boolean isIdentity;

    /** Whether it can never be written: computed, or an identity that takes no value. */
    public boolean isReadOnly;

    public @Nullable String defaultSql;

    /** The default, where it is a constant. */
    public @Nullable Object defaultValue;

    public String comment = "";
    public Type type = Type.STRING;

    /** Whether the engine holds it as text, as against a type of its own that is merely shown as text. */
    public boolean isText;

    public @Nullable List<Object> choices;
    public @Nullable Object min;
    public @Nullable Object max;

    /** How values are read and written. */
    public Codec codec = Codecs.RAW;

    /** What to compare a value with. */
    public Codec comparison = Codecs.RAW;

    /** What to order by. A value read with one of these and bound again compares equal. */
    public List<Codec> order = List.of();

    /** Whether {@link #order} tells all values apart. If not, a key is ordered by the column itself. */
    public boolean hasExactOrder = true;

    /** Whether a value may be stored in several spellings, so that only the raw one finds its row again. */
    public boolean hasSpellings;

    /** One more limit of the engine's: why it could not keep a value, or null. */
    public Function<Object, @Nullable String> refusal = value -> null;

    /** A nullable text column, until more is known. */
    public Column(String name) {
        this.name = name;
        shown = name;
    }

    /** The column with this name, an exact match first, or null. */
    public static @Nullable Column find(List<Column> columns, String wanted) {
        return columns.stream()
                .filter(column -> column.shown.equals(wanted) || column.name.equals(wanted))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> column.name.equalsIgnoreCase(wanted))
                        .findFirst())
                .orElse(null);
    }

    /** As {@link #find}, but throws {@link IllegalArgumentException} that suggests the nearest. */
    public static Column named(List<Column> columns, String wanted, String table) {
        Column column = find(columns, wanted);
        if (column == null) {
            throw new IllegalArgumentException("no column '" + wanted + "' in '" + table + "'"
                    + Names.suggestion(
                            wanted, columns.stream().map(each -> each.shown).toList()));
        }
        return column;
    }

    /** Reads, writes, compares and orders with one codec. */
    public void use(Codec all) {
        codec = all;
        comparison = all.selecting("%s");
        order = List.of(comparison);
    }

    /** Whether the engine gives a value to a new row that has none, and the value cannot be known beforehand. */
    public boolean isFilledIn() {
        return isIdentity || isReadOnly || (defaultSql != null && defaultValue == null);
    }

    @Override
    public String toString() {
        return shown;
    }
}
