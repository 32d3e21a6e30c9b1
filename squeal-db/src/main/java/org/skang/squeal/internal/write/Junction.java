package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * The table behind a many-to-many field.
 *
 * @param own its column that refers to the row which has the field
 * @param referred what that column refers to
 * @param other its column that refers to the other side
 */
public record Junction(Dialect dialect, Table table, Column own, ColumnSlot referred, Column other) {
    private static final Pattern STAMP = Pattern.compile("(?i).*(creat|add|insert|updat|modif|chang|stamp).*");

    /** Whether a column only records when its row was written. */
    public static boolean isStamp(Column column) {
        return column.type == Type.DATETIME
                && (column.isFilledIn() || STAMP.matcher(column.name).matches());
    }

    /** The other side's keys for one row, in order. */
    public List<Object> read(Session session, Object key) throws SQLException {
        String name = dialect.syntax().column(other.name);
        return session.list(
                new Sql("SELECT " + other.codec.of(name) + " FROM "
                                + dialect.syntax().quote(table.name()) + " WHERE " + name + " IS NOT NULL AND ")
                        .add(of(key))
                        .add(" ORDER BY " + name),
                row -> requireNonNull(other.codec.reader().read(row, 1)));
    }

    /** Removes some of a row's members, or with null all of them. Returns false if one that was named is still there. */
    boolean remove(Session session, Object key, @Nullable List<Object> members) throws SQLException {
        String delete = "DELETE FROM " + dialect.syntax().quote(table.name()) + " WHERE ";
        if (members == null) {
            session.execute(new Sql(delete).add(of(key)));
            return true;
        }
        long count = 0;
        for (List<Object> some : Conditions.pieces(members)) {
            count += session.execute(new Sql(delete)
                    .add(of(key))
                    .add(" AND ")
                    .add(Conditions.anyOf(
                            dialect.syntax(),
                            List.of(other),
                            some.stream()
                                    .map(Collections::<@Nullable Object>singletonList)
                                    .toList())));
        }
        return count >= members.size()
                || Collections.disjoint(
                        read(session, key).stream().map(Values::hashKey).toList(),
                        members.stream().map(Values::hashKey).toList());
    }

    /** Adds those that someone else has not added meanwhile. */
    void add(Session session, Object key, List<Object> members) throws SQLException {
        Set<Object> present =
                read(session, key).stream().map(Values::hashKey).collect(Collectors.toCollection(HashSet::new));
        for (Object member : members) {
            if (present.add(Values.hashKey(member))) {
                long count = session.execute(insert(key, member));
                if (count == 0
                        && read(session, key).stream().map(Values::hashKey).noneMatch(Values.hashKey(member)::equals)) {
                    throw NoEffectException.of(Change.Kind.INSERT, table.traits());
                }
            }
        }
    }

    private Sql insert(Object key, Object member) {
        List<Column> columns = new ArrayList<>(List.of(own, other));
        Sql values = new Sql("").value(own.codec, key).add(", ").value(other.codec, member);
        OffsetDateTime now = OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
        for (Column column : table.columns()) {
            boolean needsValue = !column.nullable && column.defaultSql == null && !column.isFilledIn();
            if (needsValue && isStamp(column) && !Column.names(columns).contains(column.name)) {
                columns.add(column);
                values.add(", ")
                        .value(
                                column.codec,
                                column.hasOffset && !column.acceptsLocalTime ? now : now.toLocalDateTime());
            }
        }
        return new Sql("INSERT INTO " + dialect.syntax().quote(table.name()) + " ("
                        + dialect.syntax().quote(columns) + ") VALUES (")
                .add(values)
                .add(")");
    }

    Sql of(Object key) {
        return Conditions.compare(dialect.syntax().column(own.name), own, " = ", key);
    }
}
