package org.skang.squeal.internal.backend;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.Backend;
import org.skang.squeal.Database;
import org.skang.squeal.FieldDefinition;
import org.skang.squeal.SchemaEdit;
import org.skang.squeal.SchemaPlan;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.backup.Backups;
import org.skang.squeal.internal.change.Definer;
import org.skang.squeal.internal.change.HistoryKeeper;
import org.skang.squeal.internal.change.SchemaEditor;
import org.skang.squeal.internal.change.SqlRenames;
import org.skang.squeal.internal.connect.ConnectionPool;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.SqlRunner;
import org.skang.squeal.internal.connect.UserRights;
import org.skang.squeal.internal.migrate.Migrator;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.NewTable;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Account;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.transfer.DatabaseSync;
import org.skang.squeal.internal.transfer.FileSync;
import org.skang.squeal.internal.transfer.Importer;
import org.skang.thing.Stuff;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

/** One open database. The thread that owns its rows owns this too. */
final class JdbcHandle implements Backend.Handle {
    private final DatabaseContext store;
    private final SqlRunner statements;
    private @Nullable Definer definer;

    JdbcHandle(ConnectionPool pool, boolean isReadOnly) {
        store = new DatabaseContext(new Connections(pool), isReadOnly);
        statements = new SqlRunner(store.connections(), store::changed);
    }

    @Override
    public String user() {
        return account().user();
    }

    @Override
    public boolean isReadOnly() {
        return store.isReadOnly();
    }

    @Override
    public boolean hasRole(String role) {
        Set<String> roles = account().roles();
        return roles.contains(role)
                || roles.contains(store.connections().dialect().syntax().fold(role));
    }

    @Override
    public List<String> tables() {
        return store.connections()
                .await(session ->
                        store.schema().readable(session, store.schema().names(session)));
    }

    @Override
    public List<String> views() {
        return store.connections()
                .await(session ->
                        store.schema().readable(session, store.schema().views(session)));
    }

    @Override
    public Map<String, List<String>> schemas() {
        return store.connections().await(store.schema()::namesBySchema);
    }

    @Override
    public TableRows table(@Nullable String name, String table, TableOptions options) {
        return store.name(name, RowsFactory.table(store, name, table, options));
    }

    @Override
    public TableRows query(@Nullable String name, String sql, List<@Nullable Object> values) {
        return store.name(name, RowsFactory.query(store, name, statements.one(sql, values)))
                .read();
    }

    @Override
    public @Nullable TableRows named(String name) {
        return store.named(name);
    }

    @Override
    public long execute(String sql, List<@Nullable Object> values) {
        long changed = statements.execute(sql, values);
        SqlRenames.follow(store, sql);
        return changed;
    }

    @Override
    public @Nullable Object value(String sql, List<@Nullable Object> values) {
        Sql query = statements.one(sql, values);
        return store.value(sql, values, session -> statements.first(session, query));
    }

    @Override
    public long run(String sql, @Nullable String source, Database.@Nullable Results results) {
        long changed = statements.run(sql, source, results);
        SqlRenames.follow(store, sql);
        return changed;
    }

    @Override
    public <T extends @Nullable Object> T transaction(Supplier<T> body) {
        return store.transaction(body);
    }

    @Override
    public void createTable(String table, Stuff stuff) {
        NewTable.from(store, stuff).create(table);
    }

    @Override
    public TableRows define(String table, List<FieldDefinition> fields) {
        if (definer == null) {
            definer = new Definer(store);
        }
        return definer.define(table, fields);
    }

    @Override
    public List<FieldDefinition> describe(String table) {
        return new SchemaEditor(store).describe(table);
    }

    @Override
    public SchemaPlan plan(SchemaEdit edit) {
        return new SchemaEditor(store).plan(edit);
    }

    @Override
    public int migrate(Path folder) {
        return new Migrator(store, folder).run();
    }

    @Override
    public void recordMigration(Path file) {
        new Migrator(store, file.toAbsolutePath().resolveSibling(".").normalize()).record(file);
    }

    @Override
    public String backupEnding() {
        return new Backups(store.connections(), store.schema()).ending();
    }

    @Override
    public Path backup(Path file, boolean replace) {
        return new Backups(store.connections(), store.schema()).to(file, replace);
    }

    @Override
    public void keepHistory(List<String> tables) {
        new HistoryKeeper(store).keep(tables);
    }

    @Override
    public Outcome importFile(String table, Path file, TransferOptions options) {
        return new Importer(file, options).into(store, table);
    }

    @Override
    public Map<String, Outcome> sync(Backend.Handle to, List<String> tables, TransferOptions options) {
        return new DatabaseSync(store, ((JdbcHandle) to).store, options).run(tables);
    }

    @Override
    public Map<String, Outcome> syncFrom(Path file, List<String> tables, TransferOptions options) {
        return new FileSync(file, options).into(store, tables);
    }

    @Override
    public void close() {
        if (definer != null) {
            definer.warnOfLooseLinks();
        }
        store.connections().close();
    }

    /** A widget may be the first to ask, and must not wait. */
    private Account account() {
        UserRights user = store.schema().user();
        Account known = user.knownAccount();
        return known != null
                ? known
                : (Account) requireNonNull(
                        store.value("CURRENT_USER", List.of(user), session -> Optional.of(user.account(session))));
    }
}
