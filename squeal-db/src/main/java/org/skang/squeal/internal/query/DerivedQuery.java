package org.skang.squeal.internal.query;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/**
 * Gets a derived column for some rows with one query. Rows are told apart by their key. With no key that is unique, all
 * their values tell them apart; a row that has changed since it was read goes by the columns that the expression reads.
 */
public final class DerivedQuery {
    private final RowLayout layout;
    private final ColumnSlot derived;
    private final List<ColumnSlot> columns;
    private final int leading;

    /** For a layout that can be nested. */
    public DerivedQuery(RowLayout layout, ColumnSlot derived) {
        this.layout = layout;
        this.derived = derived;
        List<ColumnSlot> plain = layout.slots().stream()
                .filter(slot -> slot.column().type != Type.BYTES)
                .toList();
        String expression = derived.in(ColumnSlot.ROW, layout.syntax());
        List<ColumnSlot> inputs = plain.stream()
                .filter(slot -> expression.contains(slot.in(ColumnSlot.ROW, layout.syntax())))
                .toList();
        List<ColumnSlot> first = !layout.key().isEmpty() ? layout.key() : inputs.isEmpty() ? plain : inputs;
        columns = layout.keyIsUnique() && !layout.key().isEmpty()
                ? first
                : Stream.concat(first.stream(), plain.stream()).distinct().toList();
        leading = first.size();
    }

    /** The columns that say which row is meant. */
    public List<ColumnSlot> columns() {
        return columns;
    }

    /**
     * The value for each row, which is null for one that has gone.
     *
     * @param rows each row's values for {@link #columns}
     * @param addresses each row's key as it must be bound; unused if there is no key
     */
    public List<@Nullable Object> run(
            Session session, List<List<@Nullable Object>> rows, List<List<@Nullable Object>> addresses)
            throws SQLException {
        String list = Stream.concat(Stream.of(derived), columns.stream())
                .map(slot -> slot.column().codec.of(layout.of(slot)))
                .collect(Collectors.joining(", "));
        Sql sql = new Sql("SELECT " + list + " FROM ")
                .add(layout.from())
                .add(" WHERE ")
                .add(layout.key().isEmpty() ? among(rows) : Conditions.anyOf(layout, layout.key(), addresses));
        Set<Object> wanted = rows.stream().flatMap(this::identities).collect(Collectors.toSet());
        Map<Object, @Nullable Object> found = new HashMap<>();
        layout.dialect().transactions().streaming(session, sql, statement -> {
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    Object value = derived.column().codec.reader().read(result, 1);
                    List<@Nullable Object> row = new ArrayList<>();
                    for (ColumnSlot slot : columns) {
                        row.add(slot.column().codec.reader().read(result, row.size() + 2));
                    }
                    identities(row).filter(wanted::contains).forEach(identity -> found.put(identity, value));
                }
                return true;
            }
        });
        List<@Nullable Object> values = new ArrayList<>();
        rows.forEach(row -> values.add(identities(row)
                .filter(found::containsKey)
                .findFirst()
                .map(found::get)
                .orElse(null)));
        return values;
    }

    private Stream<Object> identities(List<@Nullable Object> row) {
        return Stream.of(Values.hashKey(row), Values.hashKey(row.subList(0, leading)));
    }

    /** At least these rows. Only the columns that every engine compares exactly narrow them down. */
    private Sql among(List<List<@Nullable Object>> rows) {
        List<Sql> conditions = new ArrayList<>();
        for (int i = 0; i < leading; i++) {
            int at = i;
            Column column = columns.get(i).column();
            boolean isExact = column.type == Type.INTEGER || (column.isText && !column.hasVariantForms);
            if (isExact && rows.stream().noneMatch(row -> row.get(at) instanceof Unparsed)) {
                conditions.add(Conditions.anyOf(
                        layout,
                        List.of(columns.get(i)),
                        rows.stream()
                                .map(row -> Collections.<@Nullable Object>singletonList(row.get(at)))
                                .distinct()
                                .toList()));
            }
        }
        return Sql.all(conditions);
    }
}
