package org.skang.squeal.internal.ddl;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.skang.squeal.Address;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;
import org.skang.squeal.internal.connect.ConnectionPool;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.connect.SqlRunner;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** A connection with its schema cache, for tests of the model and of DDL. */
public final class SchemaFixture implements AutoCloseable {
    private final Connections connections;
    private final Schema schema;
    private final SqlRunner runner;

    public SchemaFixture(Address address) {
        this(ConnectionPool.open(address, false));
    }

    public SchemaFixture(DataSource source) {
        this(ConnectionPool.borrowing(source));
    }

    private SchemaFixture(ConnectionPool pool) {
        connections = new Connections(pool);
        schema = new Schema(connections);
        runner = new SqlRunner(connections, keptSchema -> schema.forget());
    }

    /** Connects, and runs statements in {@link Engine#sql}'s form. */
    public static SchemaFixture open(Engine engine, Sandbox sandbox, String... statements) {
        SchemaFixture fixture = new SchemaFixture(Address.of(sandbox.url()));
        Arrays.stream(statements).map(engine::sql).forEach(fixture::run);
        return fixture;
    }

    public void run(String sql) {
        runner.run(sql, null, null);
    }

    /** A query's rows, as in "1 Ann, 2 null". */
    public String rows(String query) {
        return String.join(
                ", ",
                connections.<List<String>>await(session -> session.list(new Sql(query), row -> {
                    StringJoiner values = new StringJoiner(" ");
                    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                        values.add(row.getString(i));
                    }
                    return values.toString();
                })));
    }

    public Table table(String name) {
        return connections.await(session -> schema.table(session, name));
    }

    public TableDefinition definition(String table) {
        return connections.await(session ->
                schema.definition(session, schema.table(session, table).name()));
    }

    public List<TableDefinition> definitions() {
        List<String> views = connections.await(schema::views);
        return connections.await(schema::names).stream()
                .filter(name -> !views.contains(name))
                .map(this::definition)
                .toList();
    }

    public Rights rights(TableName table) {
        return connections.await(session -> schema.table(session, table).rights());
    }

    public TableName newName(String name) {
        return connections.await(session -> schema.newName(session, name));
    }

    public Ddl ddl() {
        return connections.dialect().ddl();
    }

    /** A name as the engine stores it when it is written without quotes. */
    public String fold(String name) {
        return connections.dialect().syntax().fold(name);
    }

    public List<String> fold(String first, String... more) {
        return Stream.concat(Stream.of(first), Arrays.stream(more))
                .map(this::fold)
                .toList();
    }

    public Column column(String name, Type type, Consumer<Column.Builder> details) {
        Column.Builder column = Column.builder(fold(name));
        column.type = type;
        details.accept(column);
        return column.build();
    }

    /** A table with one column changed. */
    public TableDefinition changing(TableDefinition table, String name, Consumer<Column.Builder> change) {
        return table.withColumns(table.columns().stream()
                .map(column -> column.name.equalsIgnoreCase(name) ? column.with(change) : column)
                .toList());
    }

    /** Makes the whole database match, and returns the statements that it took. */
    public List<String> migrate(List<TableDefinition> wanted) {
        List<String> statements = ddl().migrate(definitions(), wanted);
        if (!statements.isEmpty()) {
            run(String.join(";\n", statements));
        }
        return statements;
    }

    /** Makes one table match, leaving the others. */
    public List<String> migrate(TableDefinition wanted) {
        return migrate(definitions().stream()
                .map(table -> table.name().equals(wanted.name()) ? wanted : table)
                .toList());
    }

    /** Everything in a definition, as text that can be compared. */
    public static List<String> describe(TableDefinition table) {
        return Stream.of(
                        table.columns().stream()
                                .map(column -> Arrays.asList(
                                        column.name,
                                        column.declaredType,
                                        column.collation,
                                        column.nullable,
                                        column.isIdentity,
                                        column.isReadOnly,
                                        column.isIdentity ? null : column.defaultSql,
                                        column.clauses)),
                        Stream.of(table.name(), table.primaryKey()),
                        table.indexes().stream(),
                        table.foreignKeys().stream(),
                        table.checks().stream())
                .flatMap(parts -> parts.map(String::valueOf))
                .sorted()
                .toList();
    }

    @Override
    public void close() {
        connections.close();
    }
}
