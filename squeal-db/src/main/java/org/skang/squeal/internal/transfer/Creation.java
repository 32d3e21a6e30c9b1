package org.skang.squeal.internal.transfer;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.ddl.Compromise;
import org.skang.squeal.internal.ddl.TableMaker;
import org.skang.squeal.internal.ddl.UndoableStatement;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.UserType;
import org.skang.thing.WriteException;

/** Makes tables for some work, and drops them again if it fails. Some engines cannot roll back a CREATE TABLE. */
final class Creation implements TableMaker.Target {
    /** Errors that say nothing about the statement. */
    private static final Set<ErrorKind> OUTAGES =
            EnumSet.of(ErrorKind.CONNECTION, ErrorKind.LOCKED, ErrorKind.DISK, ErrorKind.READ_ONLY);

    private final DatabaseContext store;

    private final Deque<String> undoers = new ArrayDeque<>();

    Creation(DatabaseContext store) {
        this.store = store;
    }

    /** The table of this name, or null. A name with no schema never stands for a table of another schema here. */
    static @Nullable Table existing(DatabaseContext store, String name) {
        return store.connections()
                .await(session -> Optional.ofNullable(store.schema().find(session, name)))
                .filter(table -> name.contains(".") || table.shown().equalsIgnoreCase(name))
                .orElse(null);
    }

    /** Makes the tables and does the work. They stay only if it succeeds and {@code keeps} says so. */
    static <T> T around(DatabaseContext store, List<TableDefinition> tables, boolean keeps, Supplier<T> work) {
        return around(new Creation(store), store.connections().dialect().ddl().createTables(tables), keeps, work);
    }

    private static <T> T around(
            Creation creation, List<UndoableStatement> statements, boolean keeps, Supplier<T> work) {
        T result;
        try {
            creation.create(statements);
            result = work.get();
        } catch (RuntimeException | OutOfMemoryError e) {
            try {
                creation.undo();
            } catch (WriteException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
        if (!keeps) {
            creation.undo();
        }
        return result;
    }

    /** Runs the statements and does the work. They are undone if it fails. */
    static <T> T after(DatabaseContext store, List<UndoableStatement> statements, Supplier<T> work) {
        return around(new Creation(store), statements, true, work);
    }

    /** As {@link #around}, but what the engine refuses is adapted or left out. */
    static <T> T adapting(
            DatabaseContext store,
            List<UserType> types,
            List<TableDefinition> tables,
            Consumer<Compromise> compromises,
            Supplier<T> work) {
        Creation creation = new Creation(store);
        TableMaker maker = new TableMaker(store.connections().dialect().ddl(), creation, compromises);
        return around(creation, List.of(), true, () -> {
            maker.create(types, tables);
            T result = work.get();
            maker.finish();
            return result;
        });
    }

    private void create(List<UndoableStatement> statements) {
        for (UndoableStatement statement : statements) {
            run(statement.sql());
            undoWith(statement.undo());
        }
    }

    private void undo() {
        undoers.forEach(this::run);
    }

    @Override
    public void undoWith(String sql) {
        undoers.push(sql);
    }

    @Override
    public boolean accepts(String sql) {
        try {
            run(sql);
            return true;
        } catch (WriteException e) {
            if (e.getCause() instanceof SQLException refusal
                    && !OUTAGES.contains(store.connections().failures().fault(refusal))) {
                return false;
            }
            throw e;
        }
    }

    @Override
    public void run(String sql) {
        try {
            store.connections().await(session -> {
                session.command(sql);
                return true;
            });
        } finally {
            store.changed(false);
        }
    }
}
