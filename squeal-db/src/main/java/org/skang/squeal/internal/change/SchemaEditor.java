package org.skang.squeal.internal.change;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.skang.squeal.FieldDefinition;
import org.skang.squeal.SchemaEdit;
import org.skang.squeal.SchemaPlan;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.ddl.Alterations;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/** Plans changes of one database's schema, and carries them out. */
public final class SchemaEditor {
    private final DatabaseContext database;
    private final Connections connections;
    private final Alterations alterations;

    /** Reads nothing yet. */
    public SchemaEditor(DatabaseContext database) {
        this.database = database;
        connections = database.connections();
        alterations = connections.dialect().ddl().alterations();
    }

    /** A table's fields as they are now. */
    public List<FieldDefinition> describe(String name) {
        return connections.await(session -> {
            Schema schema = database.schema();
            schema.forget();
            Table table = schema.table(session, name);
            List<FieldDefinition> fields = new ArrayList<>();
            for (Column column : table.columns()) {
                ForeignKey link = table.foreignKeys().stream()
                        .filter(key -> key.columns().equals(List.of(column.name)))
                        .findFirst()
                        .orElse(null);
                fields.add(FieldSettings.describe(
                        table,
                        column,
                        link == null
                                ? null
                                : schema.table(session, link.target()).shown()));
            }
            return fields;
        });
    }

    /** Works out an edit against the database as it is now. */
    public SchemaPlan plan(SchemaEdit edit) {
        return new Planned(edit, connections.await(session -> {
            database.schema().forget();
            return new Planner(database, session, false).plan(edit);
        }));
    }

    /** Plans under the lock, since another program may have come first, and runs the statements. */
    void apply(SqlFunction<Planner, Steps> planning) {
        if (connections.isInTransaction()) {
            throw new IllegalStateException(SquealMessages.get("schema.inTransaction"));
        }
        SchemaHooks.beforeChange(database);
        Steps done;
        try {
            done = connections.awaitApart(own -> alterations.locked(own, session -> {
                database.schema().forget();
                Steps steps = planning.run(new Planner(database, session, true));
                steps.checkFit();
                if (!steps.statements().isEmpty()) {
                    run(session, steps);
                }
                return steps;
            }));
        } finally {
            connections.forgetResultTypes();
            database.changed(false);
        }
        Renames renames = done.renames();
        TableName name = renames.to();
        if (name != null) {
            database.takeInTable(renames.table(), name, renames.columns());
        }
    }

    private void run(Session session, Steps steps) throws SQLException {
        SqlAction unguard = connections.dialect().connectionPolicy().guardSchemaChange(session);
        List<String> statements = steps.statements();
        int done = 0;
        try {
            for (; done < statements.size(); done++) {
                // Not prepared, so that a ? in a trigger or a check is left alone.
                session.command(statements.get(done));
            }
            SchemaHooks.afterChange(database, session, steps.renames());
        } catch (SQLException e) {
            WriteException failure = connections.failures().of(e);
            String table = steps.renames().table().name();
            String reason = String.valueOf(failure.getMessage());
            throw new WriteException(
                    failure.kind(),
                    alterations.isAtomic() || done == 0
                            ? SquealMessages.get("schema.failed", table, reason)
                            : SquealMessages.get(
                                    "schema.partly",
                                    table,
                                    reason,
                                    script(statements.subList(0, done)),
                                    script(statements.subList(done, statements.size()))),
                    e);
        } finally {
            unguard.run(session);
        }
    }

    private static String script(List<String> statements) {
        return statements.stream().map(statement -> statement + ";\n").collect(Collectors.joining());
    }

    private final class Planned implements SchemaPlan {
        private final SchemaEdit edit;
        private final Steps shown;

        Planned(SchemaEdit edit, Steps shown) {
            this.edit = edit;
            this.shown = shown;
        }

        @Override
        public String sql() {
            return script(alterations.enclosed(shown.statements()));
        }

        @Override
        public List<Misfit> misfits() {
            return shown.misfits();
        }

        @Override
        public long misfitCount() {
            return shown.misfitCount();
        }

        @Override
        public List<DataLoss> losses() {
            return shown.losses();
        }

        @Override
        public void apply() {
            if (shown.statements().isEmpty()) {
                return;
            }
            SchemaEditor.this.apply(planner -> {
                Steps now = planner.plan(edit);
                if (!now.statements().equals(shown.statements())
                        || !now.losses().equals(shown.losses())) {
                    throw new IllegalStateException(SquealMessages.get("schema.stale", edit.table()));
                }
                return now;
            });
        }
    }
}
