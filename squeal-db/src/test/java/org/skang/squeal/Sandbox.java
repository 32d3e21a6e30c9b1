package org.skang.squeal;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One test's database, which closing removes. */
public final class Sandbox implements AutoCloseable {
    private final Engine engine;
    private final String url;
    private final String server;
    private final String removal;
    private final List<Database> opened = new ArrayList<>();

    Sandbox(Engine engine, String url, String server, String removal) {
        this.engine = engine;
        this.url = url;
        this.server = server;
        this.removal = removal;
    }

    static Sandbox onServer(Engine engine, String url, String server, String creation, String removal) {
        execute(server, creation);
        return new Sandbox(engine, url, server, removal);
    }

    public String url() {
        return url;
    }

    /** A connection to it that closes with the sandbox, after running statements in {@link Engine#sql}'s form. */
    public Database open(String... statements) {
        Database database = Database.open(url);
        opened.add(database);
        Arrays.stream(statements).map(engine::sql).forEach(database::execute);
        return database;
    }

    @Override
    public void close() {
        opened.forEach(Database::close);
        if (server != null) {
            execute(server, removal);
        }
    }

    private static void execute(String server, String sql) {
        try (Connection connection = DriverManager.getConnection(server);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
