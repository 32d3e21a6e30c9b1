package org.skang.squeal.internal.rows;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayouts;
import org.skang.squeal.internal.rows.load.LoadContext;
import org.skang.squeal.internal.rows.load.ValueQueries;
import org.skang.squeal.internal.rows.loop.OpenLoops;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.rows.refresh.UncommittedReads;
import org.skang.squeal.internal.rows.save.RowSaver;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;

/** What all the rows of one database share. It belongs to their owning thread, unless a method says otherwise. */
public final class DatabaseContext {
    private final LoadContext loads;
    private final Schema schema;
    private final RowLayouts layouts;
    private final boolean isReadOnly;
    private final RowSaver saver;
    private final OpenLoops loops = new OpenLoops();
    private final UncommittedReads uncommittedReads;
    private final OpenRows openRows = new OpenRows(this);
    private final LinkTargets linkTargets = new LinkTargets();
    private final Map<String, TableRows> named = new HashMap<>();
    private final ValueQueries values;
    private final Set<TableMapping> mappings =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /** Takes over the connections. */
    public DatabaseContext(Connections connections, boolean isReadOnly) {
        this.isReadOnly = isReadOnly;
        loads = new LoadContext(connections);
        schema = new Schema(connections);
        layouts = new RowLayouts(schema, connections.dialect());
        uncommittedReads = new UncommittedReads(connections);
        saver = new RowSaver(loads, schema, uncommittedReads);
        values = new ValueQueries(loads);
        connections.beforeEachWrite(() -> {
            loops.beforeWrite();
            if (!schema.history().isKnownUnused()) {
                declareSecrets();
            }
        });
    }

    /** Runs SQL. Safe on any thread. */
    public Connections connections() {
        return loads.connections();
    }

    /** The tables. Safe on any thread. */
    public Schema schema() {
        return schema;
    }

    /** Notes that data may have changed. */
    public void touch() {
        loads.invalidate();
    }

    /** Runs a transaction. After a rollback, rows no longer show what they read inside it. */
    public <T extends @Nullable Object> T transaction(Supplier<T> body) {
        return uncommittedReads.during(() -> connections().transaction(() -> {
            connections().ifRolledBack(() -> changed(false));
            return body.get();
        }));
    }

    /** Notes that a statement ran, which may have changed the schema unless {@code keptSchema}. */
    public void changed(boolean keptSchema) {
        if (!keptSchema) {
            schema.forget();
            linkTargets.forgetImplicit();
        }
        touch();
    }

    /**
     * Has all the open rows of a table take in its columns as they are now, as a refresh does. It is for code that has
     * changed them, and so need not leave renames to be worked out.
     *
     * @param renamed the new column names by their old ones, as the engine spells them
     */
    public void takeInColumns(TableName table, Map<String, String> renamed) {
        takeInTable(table, table, renamed);
    }

    /** As {@link #takeInColumns}, for a table that may itself have been renamed. */
    public void takeInTable(TableName table, TableName now, Map<String, String> renamed) {
        saver.settleDoubt();
        linkTargets.rename(table, now);
        new Reshaper(this, Map.of(table, now)).takeIn(openRows.naming(table), Map.of(now, renamed));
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

    /** The value of a query. In a peek it is cached, and loads in the background. */
    public @Nullable Object value(
            String sql, List<? extends @Nullable Object> parameters, SqlFunction<Session, Optional<Object>> query) {
        return values.get(sql, parameters, query).orElse(null);
    }

    /** Tells history which columns this program shows as passwords, since a write knows nothing of fields. */
    public void declareSecrets() {
        for (TableMapping mapping : List.copyOf(mappings)) {
            Table table = mapping.layout().table();
            for (ColumnSlot slot : mapping.layout().slots()) {
                if (table != null
                        && slot.isStored()
                        && "password".equals(mapping.field(slot).get("widget"))) {
                    schema.history().declaredSecrets(table.name()).add(slot.column().name);
                }
            }
        }
    }

    void noteMapping(TableMapping mapping) {
        mappings.add(mapping);
    }

    LoadContext loads() {
        return loads;
    }

    RowLayouts layouts() {
        return layouts;
    }

    /** Whether it was opened to refuse every change. */
    public boolean isReadOnly() {
        return isReadOnly;
    }

    RowSaver saver() {
        return saver;
    }

    OpenLoops loops() {
        return loops;
    }

    UncommittedReads uncommittedReads() {
        return uncommittedReads;
    }

    OpenRows openRows() {
        return openRows;
    }

    LinkTargets linkTargets() {
        return linkTargets;
    }
}
