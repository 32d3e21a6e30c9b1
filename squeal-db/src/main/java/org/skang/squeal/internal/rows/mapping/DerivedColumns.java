package org.skang.squeal.internal.rows.mapping;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.LinkPath;
import org.skang.thing.Parent;
import org.skang.thing.ServerFields;
import org.skang.thing.StoreStuff;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Type;

/** The columns that the database works out for a mapping: its fields that have {@code sql}, and its paths through links. */
final class DerivedColumns implements ServerFields {
    private final TableMapping mapping;
    private final Map<Stuff, ColumnSlot> paths = new HashMap<>();
    private final Map<Stuff, DerivedValues> pathValues = new HashMap<>();
    private final Set<String> expanding = new HashSet<>();

    /** What the database said of an expression. The conversion has {@link ColumnSlot#ROW} where the expression goes. */
    private record Shape(Type type, Column column, String conversion) {}

    /** Its expression is written anew for each query, since the columns and fields that it names may change. */
    private final class SqlField implements ServerFields.Query {
        private final String name;
        private final String sql;
        private final Shape shape;
        private final DerivedValues values = new DerivedValues(mapping, this::slot);

        SqlField(String name, String sql, Shape shape) {
            this.name = name;
            this.sql = sql;
            this.shape = shape;
        }

        @Override
        public Type type() {
            return shape.type;
        }

        @Override
        public @Nullable Object compute(Parent parent) {
            return parent instanceof StoredRow row ? values.get(row) : null;
        }

        ColumnSlot slot() {
            return ColumnSlot.derived(name, shape.column, shape.conversion.replace(ColumnSlot.ROW, expand(name, sql)));
        }
    }

    DerivedColumns(TableMapping mapping) {
        this.mapping = mapping;
    }

    @Override
    public Query prepare(String name, String sql, @Nullable Type declared, int scale) {
        RowLayout layout = mapping.layout();
        if (!layout.canNest()) {
            throw refusal(name, SquealMessages.get("sql.cannotNest"), null);
        }
        String expression = expand(name, sql).replace(ColumnSlot.ROW, layout.prefix());
        Shape shape;
        try {
            shape = mapping.context()
                    .connections()
                    .await(session -> shape(session, layout, expression, declared, scale));
        } catch (WriteException refused) {
            throw refused.kind() == WriteException.Kind.CONNECTION
                    ? refused
                    : refusal(name, refused.getMessage(), refused);
        }
        if (mapping.stuff().find(name) != null) {
            // Other fields may be worked out from this one.
            mapping.context().outdate();
        }
        return new SqlField(name, sql, shape);
    }

    @Override
    public void trackChanges() {
        mapping.context().trackChanges();
    }

    /** A field's derived column, or null. */
    @Nullable
    ColumnSlot slot(Stuff field) {
        if (StoreStuff.query(field) instanceof SqlField own) {
            return own.slot();
        }
        LinkPath path = LinkPath.of(field);
        ColumnSlot slot = path == null ? null : DerivedSql.path(mapping, field, path);
        // Columns are compared by identity, and sums are kept by their slots.
        return slot == null
                ? null
                : paths.merge(
                        field, slot, (old, now) -> Objects.equals(old.expression(), now.expression()) ? old : now);
    }

    /** The value that the database gives for a field that has a {@link #slot}, whatever is unsaved. */
    @Nullable
    Object stored(StoredRow row, Stuff field) {
        return StoreStuff.query(field) instanceof SqlField own
                ? own.compute(row)
                : pathValues
                        .computeIfAbsent(field, any -> new DerivedValues(mapping, () -> requireNonNull(slot(field))))
                        .get(row);
    }

    private String expand(String name, String sql) {
        if (!expanding.add(name)) {
            throw new IllegalArgumentException(SquealMessages.get("sql.cycle", name));
        }
        try {
            return DerivedSql.expand(mapping.layout(), sql, mapping::querySlot);
        } catch (IllegalArgumentException e) {
            throw refusal(name, e.getMessage(), e);
        } finally {
            expanding.remove(name);
        }
    }

    private static Shape shape(Session session, RowLayout layout, String expression, @Nullable Type declared, int scale)
            throws SQLException {
        Column found = describe(session, layout, expression);
        Type type = declared != null
                ? declared
                : found.type != Type.ANY ? found.type : sample(session, layout, expression, found);
        String conversion = layout.syntax().convert(ColumnSlot.ROW, found, type, scale);
        Column converted = conversion.equals(ColumnSlot.ROW)
                ? found
                : describe(session, layout, conversion.replace(ColumnSlot.ROW, expression));
        return new Shape(type, layout.dialect().catalog().readAs(converted, type), conversion);
    }

    /** The WHERE has the engine refuse an aggregate or a window over the rows themselves, whose value would depend on the page. */
    private static Column describe(Session session, RowLayout layout, String expression) throws SQLException {
        Sql sql = new Sql("SELECT " + expression + " FROM ")
                .add(layout.from())
                .add(" WHERE 1 = 0 AND " + expression + " IS NULL");
        return session.with(sql, statement -> {
            try (ResultSet result = statement.executeQuery()) {
                Column found =
                        layout.dialect().catalog().columns(result.getMetaData()).get(0);
                if (result.next()) {
                    throw new SQLException(SquealMessages.get("sql.aggregate"));
                }
                return found;
            }
        });
    }

    /** Where expressions have no type, a value tells it. A whole number in one row says nothing of the next. */
    private static Type sample(Session session, RowLayout layout, String expression, Column found) throws SQLException {
        Sql sql = new Sql("SELECT " + expression + " FROM ")
                .add(layout.from())
                .add(" WHERE " + expression + " IS NOT NULL" + layout.syntax().limit(0, 1));
        Object value = session
                .list(sql, row -> requireNonNull(found.codec.reader().read(row, 1)))
                .stream()
                .findFirst()
                .orElse(null);
        return value instanceof Number ? Type.DECIMAL : value instanceof String ? Type.STRING : Type.ANY;
    }

    private static IllegalArgumentException refusal(String name, @Nullable String reason, @Nullable Exception cause) {
        return new IllegalArgumentException(SquealMessages.get("sql.failed", name, String.valueOf(reason)), cause);
    }
}
