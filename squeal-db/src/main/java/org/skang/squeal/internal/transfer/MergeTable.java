package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.rows.Store;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.ChangeWriter;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.thing.WriteException;

/** The statements of one table's merge, inside its transaction. It throws {@link SqlFailure} for the driver's errors. */
final class MergeTable {
    private static final int ROWS_IN_INSERT = 50;
    private static final int VALUES_IN_INSERT = 1000;

    /** Engines scan the table for many alternatives of several columns, and use the index for each part of a UNION. */
    private static final int PARTS_IN_UNION = 50;

    final Session session;
    final Store store;
    final Dialect dialect;
    final Table table;

    /** The rows' shape, with the key that records are paired by. */
    final Shape shape;

    final List<Column> keyColumns;

    /** Carries a driver's error through code that takes no checked exception. */
    static final class SqlFailure extends RuntimeException {
        final SQLException error;

        SqlFailure(SQLException error) {
            super(error);
            this.error = error;
        }
    }

    MergeTable(Session session, Store store, Shape rows, List<Integer> key) {
        this.session = session;
        this.store = store;
        dialect = rows.dialect();
        table = requireNonNull(rows.table());
        List<Slot> slots = key.stream().map(rows.slots()::get).toList();
        keyColumns = slots.stream().map(Slot::column).toList();
        shape = new Shape(rows.name(), dialect, null, table, rows.slots(), slots, table.isUnique(keyColumns));
    }

    /** Runs work in which a {@link SqlFailure} may be thrown, and throws the error itself. */
    static <T> T unwrapping(Supplier<T> work) throws SQLException {
        try {
            return work.get();
        } catch (SqlFailure e) {
            throw e.error;
        }
    }

    <T> T run(Session.Work<Session, T> work) {
        try {
            return work.run(session);
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    /** Does the action, or takes it back and returns the error if the engine refuses its values. */
    @Nullable
    SQLException attempt(Session.Action action) {
        return run(same -> Optional.ofNullable(store.connections().attempt(same, action)))
                .orElse(null);
    }

    /** Does something for all the items, halving them until those that are refused stand alone. */
    <T> void attemptAll(List<T> items, Function<List<T>, Session.Action> action, BiConsumer<T, SQLException> refused) {
        SQLException error = items.isEmpty() ? null : attempt(action.apply(items));
        if (error != null && items.size() == 1) {
            refused.accept(items.get(0), error);
        } else if (error != null) {
            attemptAll(items.subList(0, items.size() / 2), action, refused);
            attemptAll(items.subList(items.size() / 2, items.size()), action, refused);
        }
    }

    String name() {
        return dialect.quote(table.name());
    }

    /** Maps the rows of a table whose columns hold one of the tuples. */
    <T> List<T> select(
            String list,
            Table from,
            List<Column> columns,
            List<List<@Nullable Object>> tuples,
            Session.Work<ResultSet, T> mapper) {
        String start = "SELECT " + list + " FROM " + dialect.quote(from.name()) + " WHERE ";
        boolean isUnion = columns.size() > 1 && from.uniqueKeys().stream().anyMatch(columns::containsAll);
        int step = isUnion ? PARTS_IN_UNION : Match.MOST_AT_ONCE;
        List<T> found = new ArrayList<>();
        for (int at = 0; at < tuples.size(); at += step) {
            List<List<@Nullable Object>> some = tuples.subList(at, Math.min(tuples.size(), at + step));
            Sql sql = new Sql(start).add(Match.anyOf(dialect, columns, isUnion ? some.subList(0, 1) : some));
            for (int i = 1; isUnion && i < some.size(); i++) {
                sql.add(" UNION ALL " + start).add(Match.anyOf(dialect, columns, some.subList(i, i + 1)));
            }
            // A key that its column cannot even hold finds nothing, and is reported when it is written.
            Optional<List<T>> rows = run(same -> store.connections()
                    .unlessRefused(same, inner -> Optional.of(inner.list(sql, mapper)), Optional.empty()));
            rows.ifPresent(found::addAll);
            if (rows.isEmpty() && some.size() > 1) {
                some.forEach(tuple -> found.addAll(select(list, from, columns, List.of(tuple), mapper)));
            }
        }
        return found;
    }

    /** Inserts the new rows in order, and then updates the others. */
    void write(List<PendingRow> candidates) throws SQLException {
        List<PendingRow> fresh = candidates.stream()
                .filter(candidate -> candidate.stored == null)
                .toList();
        int from = 0;
        for (int to = 1; to <= fresh.size(); to++) {
            if (to == fresh.size() || !fresh.get(to).written.equals(fresh.get(from).written)) {
                insert(fresh.subList(from, to));
                from = to;
            }
        }
        change(
                candidates.stream()
                        .filter(candidate -> candidate.stored != null)
                        .map(candidate -> update(
                                slots(candidate.written),
                                Shape.pick(slots(candidate.written), candidate.values),
                                keyColumns,
                                address(requireNonNull(candidate.stored))))
                        .toList(),
                true);
    }

    Sql update(List<Slot> slots, List<@Nullable Object> values, List<Column> by, List<@Nullable Object> address) {
        Sql sql = new Sql("UPDATE " + name());
        for (int i = 0; i < slots.size(); i++) {
            Column column = slots.get(i).column();
            sql.add((i == 0 ? " SET " : ", ") + dialect.quote(column.name) + " = ")
                    .value(column.codec, values.get(i));
        }
        return sql.add(" WHERE ").add(Match.anyOf(dialect, by, List.of(address)));
    }

    Sql delete(List<@Nullable Object> address) {
        return new Sql("DELETE FROM " + name() + " WHERE ").add(Match.anyOf(dialect, keyColumns, List.of(address)));
    }

    /** Runs statements of one row each, those with the same text as one batch. */
    void change(List<Sql> statements, boolean mustFindRow) throws SQLException {
        for (List<Sql> alike : statements.stream()
                .collect(Collectors.groupingBy(Sql::toString, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            int[] counts = session.with(
                    session.connection().prepareStatement(alike.get(0).toString()), statement -> {
                        for (Sql sql : alike) {
                            sql.bindTo(statement);
                            statement.addBatch();
                        }
                        return statement.executeBatch();
                    });
            if (mustFindRow && !table.isView() && Arrays.stream(counts).anyMatch(count -> count == 0)) {
                throw new WriteException(
                        WriteException.Kind.CONFLICT, TransferMessages.get("row.untouched", table.shown()), null);
            }
        }
    }

    List<@Nullable Object> address(Fetched row) {
        return row.address != null ? row.address : shape.keyOf(row.values);
    }

    List<Slot> slots(BitSet positions) {
        return positions.stream().mapToObj(shape.slots()::get).toList();
    }

    /** Traces a refusal to its field. */
    RefusedException.Finding explain(Change change, SQLException error) {
        return run(same -> new ChangeWriter(same, store.connections(), store.schema()).explain(change, error));
    }

    /** Moves the table's generated key past those that were given. */
    void catchUp() {
        for (Column column : table.columns()) {
            if (column.isIdentity) {
                run(same -> dialect.catchUp(same, table.name(), column));
            }
        }
    }

    private void insert(List<PendingRow> alike) throws SQLException {
        List<Slot> slots = slots(alike.get(0).written);
        int each = slots.isEmpty() ? 1 : Math.max(1, Math.min(ROWS_IN_INSERT, VALUES_IN_INSERT / slots.size()));
        int whole = alike.size() - alike.size() % each;
        insert(slots, alike.subList(0, whole), each);
        insert(slots, alike.subList(whole, alike.size()), 1);
    }

    private void insert(List<Slot> slots, List<PendingRow> rows, int each) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        List<Column> columns = slots.stream().map(Slot::column).toList();
        String values =
                columns.stream().map(column -> column.codec.placeholder()).collect(Collectors.joining(", ", "(", ")"));
        String rest = slots.isEmpty()
                ? dialect.defaultValues()
                : " (" + dialect.quote(columns) + ")"
                        + (columns.stream().anyMatch(column -> column.isReadOnly) ? dialect.overridingIdentity() : "")
                        + " VALUES " + String.join(", ", Collections.nCopies(each, values));
        session.with(session.connection().prepareStatement("INSERT INTO " + name() + rest), statement -> {
            for (int row = 0; row < rows.size(); row++) {
                int parameter = row % each * slots.size();
                for (Slot slot : slots) {
                    slot.column().codec.bind(statement, ++parameter, rows.get(row).values[slot.index()]);
                }
                if ((row + 1) % each == 0) {
                    statement.addBatch();
                }
            }
            return statement.executeBatch();
        });
    }
}
