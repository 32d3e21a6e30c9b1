package org.skang.squeal.internal.change;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.skang.live.Reports;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.HistoryRegistry;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.ddl.HistoryDdl;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.schema.OwnTable;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.HistoryStore;

/** Turns history on, and keeps it with its tables and columns through changes of schema. */
public final class HistoryKeeper {
    private final DatabaseContext database;
    private final Schema schema;
    private final Dialect dialect;

    /** Reads nothing yet. */
    public HistoryKeeper(DatabaseContext database) {
        this.database = database;
        schema = database.schema();
        dialect = database.connections().dialect();
    }

    /** For tables that are kept already, it only reads. */
    public void keep(List<String> names) {
        database.declareSecrets();
        Connections connections = database.connections();
        if (connections.await(session -> pending(session, names)).isEmpty()) {
            return;
        }
        if (connections.isInTransaction()) {
            throw new IllegalStateException(SquealMessages.get("schema.inTransaction"));
        }
        SchemaHooks.beforeChange(database);
        try {
            connections.awaitApart(own -> dialect.ddl().alterations().locked(own, session -> {
                schema.forget();
                SqlAction unguard = dialect.connectionPolicy().guardSchemaChange(session);
                try {
                    Set<String> prepared = new HashSet<>();
                    for (Table table : pending(session, names)) {
                        if (prepared.add(table.name().schema())) {
                            prepare(session, table.name().schema());
                        }
                        register(session, table);
                    }
                } finally {
                    unguard.run(session);
                }
                return true;
            }));
        } finally {
            HistoryRegistry.noteStart();
            database.changed(false);
        }
    }

    /** Call it after the statements, once the schema has been forgotten. */
    void follow(Session session, Renames renames) throws SQLException {
        TableName from = renames.table();
        if (renames.isEmpty() || schema.history().find(session, HistoryTables.KEPT, from.schema()) == null) {
            return;
        }
        HistoryStore store = new HistoryStore(session, dialect, from.schema());
        store.renameColumns(from.name(), renames.columns(), renames.droppedColumns());
        TableName to = renames.to();
        if (!from.equals(to)) {
            store.renameTable(from.name(), to == null ? null : to.name());
        }
        schema.forget();
    }

    private List<Table> pending(Session session, List<String> names) throws SQLException {
        List<Table> pending = new ArrayList<>();
        for (String name : names) {
            Table table = schema.table(session, name);
            String obstacle = table.isView() || OwnTable.isOwn(table.name())
                    ? "history.notTable"
                    : HistoryTables.keyOf(table).isEmpty()
                            ? "history.keyless"
                            : table.traits().rollsBack() ? null : "history.noRollback";
            if (obstacle != null) {
                throw new IllegalArgumentException(SquealMessages.get(obstacle, table.shown()));
            }
            HistoryRegistry registry = schema.history();
            if (!registry.isKept(session, table.name()) || hasNewSecrets(session, table.name())) {
                pending.add(table);
            }
        }
        return pending;
    }

    /** A user who may not note them for others still keeps them secret. */
    private boolean hasNewSecrets(Session session, TableName table) throws SQLException {
        HistoryRegistry registry = schema.history();
        TableName kept = requireNonNull(registry.find(session, HistoryTables.KEPT, table.schema()));
        return !registry.storedSecrets(session, table).containsAll(registry.declaredSecrets(table))
                && schema.user().grants(session).on(session, kept).allows(Privilege.INSERT);
    }

    private void prepare(Session session, String in) throws SQLException {
        HistoryDdl tables = dialect.ddl().alterations().history(in);
        List<String> statements = new ArrayList<>();
        if (schema.history().find(session, HistoryTables.LOG, in) == null) {
            statements.addAll(tables.createLog());
        }
        if (schema.history().find(session, HistoryTables.KEPT, in) == null) {
            statements.add(tables.createKept());
        }
        for (String statement : statements) {
            session.command(statement);
        }
        if (share(session, tables.share(), "history.unshared")) {
            share(session, tables.shareWithRoles(), "history.notForRoles");
        }
    }

    /** A refusal is only a warning, since whoever has rights on the whole schema needs none of this. */
    private boolean share(Session session, List<String> statements, String warning) throws SQLException {
        try {
            for (String statement : statements) {
                session.command(statement);
            }
            return true;
        } catch (SQLException e) {
            if (dialect.ddl().alterations().isAtomic()) {
                throw e;
            }
            Reports.print(SquealMessages.get(
                    warning, database.connections().failures().message(e)));
            return false;
        }
    }

    private void register(Session session, Table table) throws SQLException {
        TableName name = table.name();
        Set<String> secrets = new TreeSet<>(schema.history().storedSecrets(session, name));
        secrets.addAll(schema.history().declaredSecrets(name));
        HistoryStore store = new HistoryStore(session, dialect, name.schema());
        if (!schema.history().isKept(session, name)) {
            store.register(name.name(), HistoryTables.KEY, Column.names(HistoryTables.keyOf(table)));
        }
        store.register(name.name(), HistoryTables.SECRET, secrets);
    }
}
