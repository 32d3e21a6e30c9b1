package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.TransactionLostException;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.ChangeWriter;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.thing.WriteException;

/**
 * The table that a merge reads and writes, inside its transaction. All changes go through a {@link ChangeWriter}. It
 * throws {@link SqlFailure} for the driver's errors. */
final class MergeTable {

    /** Engines scan the table for many alternatives of several columns, and use the index for each part of a UNION. */
    private static final int PARTS_IN_UNION = 50;

    final Session session;
    final DatabaseContext store;
    final Dialect dialect;
    final Table table;

    /** The rows' shape, with the key that records are paired by. */
    final RowLayout shape;

    final List<Column> keyColumns;

    final ChangeWriter writer;

    /** As they were when the merge began. */
    final WriteTraits traits;

    /** Whether new rows need to be told their generated keys. */
    final boolean readsKeys;

    /** Whether the refusal of a row has rolled back the whole transaction. */
    boolean isLost;

    /** Most rows of a source set the same fields, and then share one list. */
    private BitSet lastWritten = new BitSet();

    private List<ColumnSlot> lastSlots = List.of();

    /** Carries a driver's error through code that takes no checked exception. */
    static final class SqlFailure extends RuntimeException {
        final SQLException error;

        SqlFailure(SQLException error) {
            super(error);
            this.error = error;
        }
    }

    MergeTable(Session session, DatabaseContext store, RowLayout rows, List<Integer> key, boolean readsKeys) {
        this.readsKeys = readsKeys;
        this.session = session;
        this.store = store;
        dialect = rows.dialect();
        table = requireNonNull(rows.table());
        keyColumns = key.stream()
                .map(position -> rows.slots().get(position).column())
                .toList();
        shape = keyedBy(rows, key);
        writer = new ChangeWriter(session, store.connections(), store.schema());
        traits = run(same -> store.schema().traits(same, table.name()));
    }

    /** Runs work in which a {@link SqlFailure} may be thrown, and throws the error itself. */
    static <T> T unwrapping(Supplier<T> work) throws SQLException {
        try {
            return work.get();
        } catch (SqlFailure e) {
            throw e.error;
        }
    }

    /** A shape like another, whose rows are found by the slots at these positions. */
    static RowLayout keyedBy(RowLayout rows, List<Integer> key) {
        Table table = requireNonNull(rows.table());
        List<ColumnSlot> slots = key.stream().map(rows.slots()::get).toList();
        boolean isUnique = table.isUnique(slots.stream().map(ColumnSlot::column).toList());
        return new RowLayout(rows.name(), rows.dialect(), null, table, rows.slots(), slots, isUnique);
    }

    <T> T run(SqlFunction<Session, T> work) {
        try {
            return work.run(session);
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    String name() {
        return dialect.syntax().quote(table.name());
    }

    /** Maps the rows of a table whose columns hold one of the tuples. */
    <T> List<T> select(
            String list,
            Table from,
            List<Column> columns,
            List<List<@Nullable Object>> tuples,
            SqlFunction<ResultSet, T> mapper) {
        String start = "SELECT " + list + " FROM " + dialect.syntax().quote(from.name()) + " WHERE ";
        boolean isUnion = columns.size() > 1 && from.uniqueKeys().stream().anyMatch(columns::containsAll);
        int step = isUnion ? PARTS_IN_UNION : Conditions.MOST_AT_ONCE;
        List<T> found = new ArrayList<>();
        for (int at = 0; at < tuples.size(); at += step) {
            List<List<@Nullable Object>> some = tuples.subList(at, Math.min(tuples.size(), at + step));
            Sql sql = new Sql(start)
                    .add(Conditions.anyOf(dialect.syntax(), columns, isUnion ? some.subList(0, 1) : some));
            for (int i = 1; isUnion && i < some.size(); i++) {
                sql.add(" UNION ALL " + start).add(Conditions.anyOf(dialect.syntax(), columns, some.subList(i, i + 1)));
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

    /** Makes a change for each item, and hands back the items whose values the engine refuses. */
    <T> void write(List<T> items, Function<T, Change> toChange, BiConsumer<T, SQLException> refused) {
        write(items, toChange, refused, (item, effect) -> {});
    }

    /** The same, and tells what became of each of the others. If it fails, it tells of those that cannot be taken back. */
    <T> void write(
            List<T> items,
            Function<T, Change> toChange,
            BiConsumer<T, SQLException> refused,
            BiConsumer<T, Change.Effect> made) {
        List<Change> changes = items.stream().map(toChange).toList();
        Map<Change, SQLException> errors = null;
        try {
            errors = run(same -> writer.writeEach(changes, readsKeys));
        } catch (TransactionLostException lost) {
            if (lost.reason() instanceof RefusedException refusal && refusal.getCause() instanceof SQLException error) {
                isLost = true;
                refused.accept(
                        items.get(changes.indexOf(refusal.findings().get(0).change())), error);
            }
            throw lost;
        } catch (RefusedException wrongCount) {
            throw new WriteException(
                    WriteException.Kind.CONFLICT, TransferMessages.get("row.untouched", table.shown()), null);
        } finally {
            for (int i = 0; i < changes.size(); i++) {
                Change change = changes.get(i);
                if (change.isPermanent() || (errors != null && (errors.isEmpty() || !errors.containsKey(change)))) {
                    made.accept(items.get(i), change.effect());
                }
            }
        }
        for (int i = 0; i < changes.size() && !errors.isEmpty(); i++) {
            SQLException error = errors.get(changes.get(i));
            if (error != null) {
                refused.accept(items.get(i), error);
            }
        }
    }

    List<@Nullable Object> address(FetchedRow row) {
        return row.address != null ? row.address : shape.keyOf(row.values);
    }

    List<ColumnSlot> slots(BitSet positions) {
        if (!positions.equals(lastWritten)) {
            lastWritten = (BitSet) positions.clone();
            lastSlots =
                    List.copyOf(positions.stream().mapToObj(shape.slots()::get).toList());
        }
        return lastSlots;
    }

    /** Traces a refusal to its field. */
    RefusedException.Finding explain(Change change, SQLException error) {
        return run(same -> writer.explain(change, error));
    }

    void execute(SqlAction action) {
        run(same -> {
            action.run(same);
            return true;
        });
    }
}
