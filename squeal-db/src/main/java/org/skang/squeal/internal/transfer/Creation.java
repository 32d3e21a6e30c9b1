package org.skang.squeal.internal.transfer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.TableDefinition;
import org.skang.squeal.internal.rows.Store;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.thing.WriteException;

/** Makes tables for some work, and drops them again if it fails. Some engines cannot roll back a CREATE TABLE. */
final class Creation {
    private final Store store;
    private final Dialect dialect;
    private final Deque<String> undoers = new ArrayDeque<>();

    private Creation(Store store) {
        this.store = store;
        dialect = store.connections().dialect();
    }

    /** The table of this name, or null. A name with no schema never stands for a table of another schema here. */
    static @Nullable Table existing(Store store, String name) {
        return store.connections()
                .await(session -> Optional.ofNullable(store.schema().find(session, name)))
                .filter(table -> name.contains(".") || table.shown().equalsIgnoreCase(name))
                .orElse(null);
    }

    /** Makes the tables and does the work. They stay only if it succeeds and {@code keeps} says so. */
    static <T> T around(Store store, List<TableDefinition> tables, boolean keeps, Supplier<T> work) {
        Creation creation = new Creation(store);
        T result;
        try {
            creation.create(tables);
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

    private void create(List<TableDefinition> tables) {
        for (TableDefinition table : tables) {
            List<ForeignKey> inline = dialect.refersAhead() ? table.foreignKeys() : List.of();
            run(new TableDefinition(dialect, table.name(), table.columns(), table.key(), table.uniqueKeys(), inline)
                    .sql());
            undoers.push("DROP TABLE " + dialect.quote(table.name()));
        }
        for (TableDefinition table : dialect.refersAhead() ? List.<TableDefinition>of() : tables) {
            for (int i = 0; i < table.foreignKeys().size(); i++) {
                String alter = "ALTER TABLE " + dialect.quote(table.name());
                String name = dialect.quote(
                        dialect.fold("fk_" + shortened(table.name().name()) + "_" + (i + 1)));
                run(alter + " ADD CONSTRAINT " + name + " "
                        + table.reference(table.foreignKeys().get(i)));
                undoers.push(alter + " DROP CONSTRAINT " + name);
            }
        }
    }

    private void undo() {
        undoers.forEach(this::run);
    }

    private void run(String sql) {
        try {
            store.connections().await(session -> {
                session.command(sql);
                return true;
            });
        } finally {
            store.changed(false);
        }
    }

    /** Engines allow names of some sixty bytes. */
    private static String shortened(String name) {
        return name.matches("\\w{1,50}") ? name : Integer.toHexString(name.hashCode());
    }
}
