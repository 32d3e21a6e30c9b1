package org.skang.squeal.internal.rows;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Shapes;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.StoreStuff;
import org.skang.thing.WriteException;

/** What all the rows of one database share. */
public final class Store {
    private final Connections connections;
    private final Schema schema;
    private final Shapes shapes;
    private final boolean isReadOnly;
    private final Map<String, TableRows> named = new HashMap<>();
    private final Map<TableName, DbRows> opened = new HashMap<>();
    private final Map<TableName, DbRows> linked = new HashMap<>();
    private final Answers<Optional<Object>> values;
    private final Signal troubled = new Signal();
    private @Nullable String trouble;

    private final Set<DbRows> readInTransaction = Collections.newSetFromMap(new WeakHashMap<>());
    private int transactions;

    /** Counts the moments after which what has been read may be out of date. */
    private int generation;

    /** Fires when loads that failed are worth trying again. */
    final Signal retry = new Signal();

    /** A write whose commit went unanswered. Nothing more is written until it is settled. */
    @Nullable
    RowSaver doubt;

    /** Takes over the connections. */
    public Store(Connections connections, boolean isReadOnly) {
        this.connections = connections;
        this.isReadOnly = isReadOnly;
        schema = new Schema(connections);
        shapes = new Shapes(schema, connections.dialect());
        values = new Answers<>(new Loads(this, () -> 0), false);
    }

    /** Runs SQL. */
    public Connections connections() {
        return connections;
    }

    /** The tables. */
    public Schema schema() {
        return schema;
    }

    /** Notes that data may have changed. */
    public void touch() {
        generation++;
        retry.fire();
    }

    /** Runs a transaction. After a rollback, rows no longer show what they read inside it. */
    public <T extends @Nullable Object> T transaction(Supplier<T> body) {
        transactions++;
        try {
            return connections.transaction(() -> {
                connections.ifRolledBack(() -> changed(false));
                return body.get();
            });
        } catch (RuntimeException failure) {
            for (DbRows rows : List.copyOf(readInTransaction)) {
                try {
                    rows.forgetUncommitted();
                } catch (WriteException tableOrConnectionGone) {
                    // Its list has been dropped, and the first failure is the one to tell of.
                }
            }
            throw failure;
        } finally {
            if (--transactions == 0) {
                readInTransaction.clear();
            }
        }
    }

    void noteReading(DbRows rows) {
        if (transactions > 0) {
            readInTransaction.add(rows);
        }
    }

    /** Notes that a statement ran. */
    public void changed(boolean keptSchema) {
        if (!keptSchema) {
            schema.forget();
            linked.clear();
        }
        touch();
    }

    /** Remembers rows by a name, if there is one, and returns them. */
    public TableRows name(@Nullable String name, TableRows rows) {
        if (name != null) {
            named.put(name, rows);
        }
        return rows;
    }

    /** The rows with this name, or null. */
    public @Nullable TableRows named(String name) {
        return named.get(name);
    }

    /** One value, which loads in the background if a widget is painting. */
    public @Nullable Object value(Object question, SqlFunction<Session, Optional<Object>> work) {
        return values.get(question, work, answer -> answer).orElse(null);
    }

    Shapes shapes() {
        return shapes;
    }

    boolean isReadOnly() {
        return isReadOnly;
    }

    int generation() {
        return generation;
    }

    /** Why data is not arriving, or null. */
    @Nullable
    String trouble() {
        troubled.track();
        return trouble;
    }

    void setTrouble(@Nullable String reason) {
        if (!Objects.equals(trouble, reason)) {
            trouble = reason;
            troubled.fire();
            if (reason == null) {
                touch();
            }
        }
    }

    /** Foreign keys link to the first rows that a script opened for the whole table, and so take its names and captions. */
    void offerAsTarget(Table table, DbRows rows) {
        opened.merge(
                table.name(),
                rows,
                (first, later) -> first.source.shape.slots().stream()
                                .map(Slot::name)
                                .toList()
                                .equals(later.source.shape.slots().stream()
                                        .map(Slot::name)
                                        .toList())
                        ? first
                        : later);
    }

    DbRows target(TableName table) {
        DbRows rows = opened.getOrDefault(table, linked.get(table));
        if (rows == null) {
            Shape shape = shapes.ofTable(schema.table(table), List.of(), List.of());
            rows = new DbRows(new Source(this, shape, TableOptions.NONE, StoreStuff.table(shape.name())));
            linked.put(table, rows);
        }
        return rows;
    }
}
