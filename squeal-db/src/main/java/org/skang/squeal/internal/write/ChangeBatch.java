package org.skang.squeal.internal.write;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** Changes that one prepared statement makes: of one kind, to the same columns of one table. */
final class ChangeBatch {
    private static final int MOST_ROWS = 2000;

    final List<Change> changes = new ArrayList<>();
    private final Change first;

    /** The changes that others may inherit from. It is filled only once one of them does. */
    private final Set<Change> masters = new HashSet<>();

    ChangeBatch(Change first) {
        this.first = first;

        changes.add(first);
    }

    /** Cuts changes into batches, keeping their order. */
    static List<ChangeBatch> of(List<Change> changes) {
        List<ChangeBatch> batches = new ArrayList<>();
        for (Change change : changes) {
            if (batches.isEmpty() || !batches.get(batches.size() - 1).offer(change)) {
                batches.add(new ChangeBatch(change));
            }
        }
        return batches;
    }

    /** The identity column that this batch leaves to the engine or gives values for, or null. */
    @Nullable
    Column identity(boolean given) {
        return first.kind != Change.Kind.INSERT
                ? null
                : first.table().columns().stream()
                        .filter(column -> column.isNumbered()
                                && first.written.stream()
                                                .anyMatch(slot ->
                                                        slot.column().name.equals(column.name))
                                        == given)
                        .findFirst()
                        .orElse(null);
    }

    /**
     * Runs the statement. With {@code readsKeys}, new rows are given the keys that the engine generates. It throws
     * {@link NoEffectException} unless the counts show that each change found its row.
     */
    void run(Session session, boolean readsKeys) throws SQLException {
        boolean isComplete = true;
        if (first.kind == Change.Kind.INSERT) {
            List<ColumnSlot> generated = Stream.concat(first.shape.key().stream(), first.historyKey.stream())
                    .distinct()
                    .filter(slot -> readsKeys && !first.written.contains(slot))
                    .toList();
            isComplete = new Inserts(session, first, generated, readsKeys).run(changes);
        } else if (hasStatement()) {
            int[] counts = session.with(
                    session.connection().prepareStatement(statement(first).toString()), this::runAll);
            for (int i = 0; i < counts.length; i++) {
                Change change = changes.get(i);
                RowChecker.checkCount(change, counts[i]);
                isComplete &= counts[i] != 0 || (change.isLenient && change.kind == Change.Kind.UPDATE);
            }
        }
        if (!isComplete) {
            throw NoEffectException.of(first.kind, WriteTraits.NONE);
        }
    }

    /** False for a change to nothing but many-to-many fields. */
    boolean hasStatement() {
        return first.kind != Change.Kind.UPDATE || !first.written.isEmpty();
    }

    /** Takes the change if the same statement can make it. */
    private boolean offer(Change change) {
        return changes.size() < MOST_ROWS
                && change.kind == first.kind
                && change.shape.equals(first.shape)
                && change.written.equals(first.written)
                && (change.inheritance == null || !holds(change.inheritance.master()))
                && (change.kind == Change.Kind.INSERT || (isPlain(change.address) && isPlain(first.address)))
                && changes.add(change);
    }

    /** A key with a NULL in it is found by other SQL. */
    private static boolean isPlain(List<@Nullable Object> address) {
        return !address.contains(null);
    }

    private boolean holds(Change master) {
        masters.addAll(changes.subList(masters.size(), changes.size()));
        return masters.contains(master);
    }

    private int[] runAll(PreparedStatement statement) throws SQLException {
        for (Change change : changes) {
            statement(change).bindTo(statement);
            statement.addBatch();
        }
        return statement.executeBatch();
    }

    /** The statement for an update or a delete. */
    static Sql statement(Change change) {
        Dialect dialect = change.shape.dialect();
        String table = dialect.syntax().quote(change.table().name());
        if (change.kind == Change.Kind.DELETE) {
            return new Sql("DELETE FROM " + table + " WHERE ").add(Change.locate(List.of(change)));
        }
        Sql sql = new Sql("UPDATE " + table);
        String before = " SET ";
        for (ColumnSlot slot : change.written) {
            sql.add(before + dialect.syntax().quote(slot.column().name) + " = ")
                    .value(slot.column().codec, change.after[slot.index()]);
            before = ", ";
        }
        return sql.add(" WHERE ").add(Change.locate(List.of(change)));
    }
}
