package org.skang.squeal;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** One test's database, which closing removes. */
public final class Sandbox implements AutoCloseable {
    private final Engine engine;
    private final String url;
    private final String server;
    private final String removal;
    private final List<Database> opened = new ArrayList<>();
    private final List<String> users = new ArrayList<>();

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

    /** Makes a user of the server, with no grants on tables, who goes with the sandbox. Its name is its password too. */
    public String newUser() {
        String name = "u" + UUID.randomUUID().toString().replace("-", "").substring(0, 16);
        execute(
                server,
                engine == Engine.POSTGRES
                        ? "create role %1$s login password '%1$s'; grant usage on schema %2$s to %1$s"
                                .formatted(name, url.replaceFirst(".*currentSchema=", ""))
                        : "create user %1$s identified by '%1$s'".formatted(name));
        users.add(name);
        return name;
    }

    @Override
    public void close() {
        opened.forEach(Database::close);
        if (server != null) {
            if (engine == Engine.MARIADB) {
                revokeFromPublic();
            }
            execute(server, removal);
            users.forEach(name -> execute(server, "drop user " + name));
        }
    }

    /** MariaDB keeps the grants on a database that is dropped. */
    private void revokeFromPublic() {
        String query = "select concat('revoke all on ', db, '.', table_name, ' from public') from mysql.tables_priv"
                + " where user = 'PUBLIC' and db = ?";
        try (Connection connection = DriverManager.getConnection(server);
                PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setString(1, url.replaceFirst(".*//[^/]+/([^?]*).*", "$1"));
            try (ResultSet grants = statement.executeQuery()) {
                while (grants.next()) {
                    execute(server, grants.getString(1));
                }
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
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
