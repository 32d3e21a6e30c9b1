package org.skang.squeal.internal.schema;

import java.sql.Types;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.value.Type;

/**
 * A column of a table or a query: its declared type, its limits and the codecs that move its values across JDBC.
 * Immutable, so any thread may read it. Columns are compared by identity, since two results of one query can be alike
 * in every field.
 */
public final class Column {
    /** The name as the engine stores it, for SQL. */
    public final String name;

    /** The name that scripts and users see. It is in lower case where the engine folds names to upper case. */
    public final String shown;

    /** What the engine knows it by through a rename, or 0 if it has no such number. */
    public final long id;

    public final int jdbcType;

    /** The engine's name for the type. */
    public final String typeName;

    /** The whole type as DDL spells it. Null unless the column is from a definition that was read and its type is unchanged. */
    public final @Nullable String declaredType;

    /** The collation as DDL spells it, or null for the usual one. Only a definition that was read has it. */
    public final @Nullable String collation;

    /** The clauses that no other field holds, such as GENERATED ALWAYS AS. Only a definition that was read has them. */
    public final String clauses;

    /** Characters, bytes or decimal digits, or -1 for no limit. */
    public final int size;

    /** Decimal places, or digits of a second, or -1 for no limit. */
    public final int scale;

    /** The bits of an integer, or 0 for no limit. */
    public final int bits;

    public final boolean isUnsigned;

    /** Whether a time keeps its offset. */
    public final boolean hasOffset;

    /** Whether it also stores times with no offset, as SQLite does. {@link #hasOffset} then says nothing about the data. */
    public final boolean acceptsLocalTime;

    public final boolean nullable;

    /** Whether the engine numbers new rows here. */
    public final boolean isIdentity;

    /** Whether it can never be written: computed, or an identity that takes no value. */
    public final boolean isReadOnly;

    /** The default in the engine's SQL. Null if there is none, or if it is given only as {@link #defaultValue}. */
    public final @Nullable String defaultSql;

    /** The default, where it is a constant. */
    public final @Nullable Object defaultValue;

    public final String comment;

    public final Type type;

    /** Whether the engine holds it as text, as against a type of its own that is merely shown as text. */
    public final boolean isText;

    public final @Nullable List<Object> choices;

    public final @Nullable Object min;

    public final @Nullable Object max;

    /** How values are read and written. */
    public final Codec codec;

    /** The codec for comparisons in a WHERE clause. */
    public final Codec comparison;

    /** The expressions for ORDER BY. A value read with one of these and bound again compares equal. */
    public final List<Codec> order;

    /** Whether {@link #order} tells all values apart. If not, a key is ordered by the column itself. */
    public final boolean hasExactOrder;

    /** Whether one value can be stored in several forms, such as 1.50 and 1.5. Only the stored form finds its row again. */
    public final boolean hasVariantForms;

    /** An engine's own check of a value. It returns why the value cannot be stored, or null. */
    public final Function<Object, @Nullable String> refusal;

    private Column(Builder builder) {
        name = builder.name;
        shown = builder.shown;
        id = builder.id;
        jdbcType = builder.jdbcType;
        typeName = builder.typeName;
        boolean isRetyped = builder.isRetyped();
        Column original = builder.original;
        declaredType = original != null && isRetyped && Objects.equals(builder.declaredType, original.declaredType)
                ? null
                : builder.declaredType;
        collation = builder.collation;
        clauses = builder.clauses;
        size = builder.size;
        scale = builder.scale;
        bits = builder.bits;
        isUnsigned = builder.isUnsigned;
        hasOffset = builder.hasOffset;
        acceptsLocalTime = builder.acceptsLocalTime;
        nullable = builder.nullable;
        isIdentity = builder.isIdentity;
        isReadOnly = builder.isReadOnly;
        boolean keepsSql = original != null && Objects.equals(builder.defaultSql, original.defaultSql);
        boolean keepsValue = original != null && Objects.equals(builder.defaultValue, original.defaultValue);
        defaultSql =
                keepsSql && (!keepsValue || (isRetyped && builder.defaultValue != null)) ? null : builder.defaultSql;
        defaultValue = keepsValue && !keepsSql ? null : builder.defaultValue;
        comment = builder.comment;
        type = builder.type;
        isText = builder.isText;
        choices = builder.choices == null ? null : List.copyOf(builder.choices);
        min = builder.min;
        max = builder.max;
        codec = builder.codec;
        comparison = builder.comparison;
        order = List.copyOf(builder.order);
        hasExactOrder = builder.hasExactOrder;
        hasVariantForms = builder.hasVariantForms;
        refusal = builder.refusal;
    }

    /** Starts a nullable text column. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Starts a column that is like this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** A copy with some fields changed. */
    public Column with(Consumer<Builder> change) {
        Builder builder = toBuilder();
        change.accept(builder);
        return builder.build();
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

    /** The columns' names as the engine spells them. */
    public static List<String> names(List<Column> columns) {
        return columns.stream().map(column -> column.name).toList();
    }

    /** Whether the engine gives a value to a new row that has none, and the value cannot be known beforehand. */
    public boolean isFilledIn() {
        return isIdentity || isReadOnly || (defaultSql != null && defaultValue == null);
    }

    /** Whether the other has the same name and takes the same values. */
    public boolean storesLike(@Nullable Column other) {
        return other != null && limits().equals(other.limits());
    }

    /** All that describes it, in a form that can be compared. */
    public List<@Nullable Object> facts() {
        return Arrays.asList(limits(), defaultSql, comment);
    }

    private List<@Nullable Object> limits() {
        return Arrays.asList(
                name,
                typeName,
                type,
                size,
                scale,
                bits,
                isUnsigned,
                hasOffset,
                nullable,
                isIdentity,
                isReadOnly,
                choices,
                min,
                max);
    }

    /** Whether it is an identity, or its default is the next value of a sequence. */
    public boolean isNumbered() {
        return isIdentity || (defaultSql != null && defaultSql.matches("(?is)\\(?(next value for |nextval\\().*"));
    }

    @Override
    public String toString() {
        return shown;
    }

    /**
     * A column that is being put together, with the fields of {@link Column}. One thread uses it. In a copy, changing
     * the type drops the old {@code declaredType}, and changing either form of the default drops the other.
     */
    public static final class Builder {
        public String name;
        public String shown;
        public long id;
        public int jdbcType = Types.OTHER;
        public String typeName = "";
        public @Nullable String declaredType;
        public @Nullable String collation;
        public String clauses = "";
        public int size = -1;
        public int scale = -1;
        public int bits;
        public boolean isUnsigned;
        public boolean hasOffset;
        public boolean acceptsLocalTime;
        public boolean nullable = true;
        public boolean isIdentity;
        public boolean isReadOnly;
        public @Nullable String defaultSql;
        public @Nullable Object defaultValue;
        public String comment = "";
        public Type type = Type.STRING;
        public boolean isText;
        public @Nullable List<Object> choices;
        public @Nullable Object min;
        public @Nullable Object max;
        public Codec codec = Codecs.RAW;
        public Codec comparison = Codecs.RAW;
        public List<Codec> order = List.of();
        public boolean hasExactOrder = true;
        public boolean hasVariantForms;
        public Function<Object, @Nullable String> refusal = value -> null;

        private final @Nullable Column original;

        private Builder(String name) {
            original = null;
            this.name = name;
            shown = name;
        }

        private Builder(Column column) {
            original = column;
            declaredType = column.declaredType;
            collation = column.collation;
            clauses = column.clauses;
            name = column.name;
            shown = column.shown;
            id = column.id;
            jdbcType = column.jdbcType;
            typeName = column.typeName;
            size = column.size;
            scale = column.scale;
            bits = column.bits;
            isUnsigned = column.isUnsigned;
            hasOffset = column.hasOffset;
            acceptsLocalTime = column.acceptsLocalTime;
            nullable = column.nullable;
            isIdentity = column.isIdentity;
            isReadOnly = column.isReadOnly;
            defaultSql = column.defaultSql;
            defaultValue = column.defaultValue;
            comment = column.comment;
            type = column.type;
            isText = column.isText;
            choices = column.choices;
            min = column.min;
            max = column.max;
            codec = column.codec;
            comparison = column.comparison;
            order = column.order;
            hasExactOrder = column.hasExactOrder;
            hasVariantForms = column.hasVariantForms;
            refusal = column.refusal;
        }

        /** Reads, writes, compares and orders with one codec. */
        public void use(Codec all) {
            codec = all;
            comparison = all.selecting("%s");
            order = List.of(comparison);
        }

        /** The column as it is now. */
        public Column build() {
            return new Column(this);
        }

        private boolean isRetyped() {
            return original != null
                    && (type != original.type
                            || size != original.size
                            || scale != original.scale
                            || bits != original.bits
                            || isUnsigned != original.isUnsigned
                            || hasOffset != original.hasOffset);
        }
    }
}
