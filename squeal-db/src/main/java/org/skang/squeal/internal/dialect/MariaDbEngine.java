package org.skang.squeal.internal.dialect;

import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.value.IsoText;

/** MariaDB, whose driver also serves MySQL URLs. */
public final class MariaDbEngine implements BuiltInEngine {
    /** The driver's options that would change values, or the counts of rows that conflicts are found by. */
    private static final List<String> ALWAYS_OFF =
            List.of("tinyInt1isBit", "yearIsDateType", "useBulkStmts", "useBulkStmtsForInserts", "useAffectedRows");

    /** Otherwise the server cuts a value that does not fit, and takes the key 0 as a request for a generated one. */
    private static final String STRICT =
            "SET sql_mode = CONCAT(@@sql_mode, ',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO')";

    private static final Pattern VALUE =
            Pattern.compile("(?s)(?:entry|value:) '(?<value>.*)' for (?:key|column) (?<name>\\S+)");

    /** For {@link java.util.ServiceLoader}. */
    public MariaDbEngine() {}

    @Override
    public Dialect dialect() {
        return MariaDbDialect.of(this);
    }

    @Override
    public Dialect dialect(DatabaseMetaData database) throws SQLException {
        return database.getDatabaseProductVersion().contains("MariaDB") ? dialect() : MariaDbDialect.ofMySql(this);
    }

    @Override
    public String name() {
        return "MariaDB";
    }

    @Override
    public List<String> schemes() {
        return List.of("mariadb", "mysql");
    }

    @Override
    public DriverSettings settings(String url, Path folder, boolean readOnly) {
        JdbcUrl given = JdbcUrl.parse(url.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:"));
        Map<String, String> properties = new HashMap<>();
        ALWAYS_OFF.forEach(option -> properties.put(option, "false"));
        properties.put("allowLocalInfile", "false");
        properties.put("connectTimeout", "" + CONNECT_SECONDS * 1000);
        properties.put("socketFactory", AbortableSocketFactory.class.getName());
        // An option in the URL would replace the property of its name, so the two are joined.
        properties.put(
                "sessionVariables",
                "innodb_lock_wait_timeout=" + LOCK_SECONDS + ",lock_wait_timeout=" + LOCK_SECONDS
                        + given.get("sessionVariables")
                                .filter(own -> !own.isBlank())
                                .map(own -> "," + own)
                                .orElse(""));
        properties.put(
                "initSql",
                given.get("initSql")
                                .filter(own -> !own.isBlank())
                                .map(own -> own.replaceFirst(";*$", ";"))
                                .orElse("")
                        + STRICT);
        JdbcUrl rest = given.without("sessionVariables", "initSql").without(ALWAYS_OFF.toArray(String[]::new));
        return BuiltInEngine.onServer(rest, properties, MariaDbConnectionPolicy.setUp("READ COMMITTED", readOnly));
    }

    @Override
    public String quote(String name) {
        return '`' + name.replace("`", "``") + '`';
    }

    @Override
    public String limit(long offset, long count) {
        return " LIMIT " + count + " OFFSET " + offset;
    }

    @Override
    public String asText(String expression, int jdbcType) {
        return "CAST(" + expression + " AS CHAR)";
    }

    @Override
    public String defaultValues(String column) {
        return " () VALUES ()";
    }

    @Override
    public String identity() {
        return " AUTO_INCREMENT";
    }

    /** As text, since the driver would move a time with an offset into this machine's zone. */
    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        BuiltInEngine.super.bind(statement, index, value instanceof TemporalAccessor ? IsoText.of(value) : value);
    }

    @Override
    public ErrorKind classify(SQLException error) {
        return switch (error.getErrorCode()) {
            case 1062, 1586 -> ErrorKind.UNIQUE;
            case 1451, 1452 -> ErrorKind.FOREIGN_KEY;
            case 1048, 1364 -> ErrorKind.NOT_NULL;
            case 4025, 3819, 1644 -> ErrorKind.CHECK;
            case 1265, 1366 -> ErrorKind.DATA;
            case 1020, 1205, 1213 -> ErrorKind.LOCKED;
            case 1290, 1792 -> ErrorKind.READ_ONLY;
            case 1044, 1142, 1143, 1227, 1345, 1370 -> ErrorKind.DENIED;
            case 1369 -> ErrorKind.CHECK;
            case 1049 -> ErrorKind.NO_DATABASE;
            case 1053, 1927, 4031 -> ErrorKind.CONNECTION;
            default -> BuiltInEngine.super.classify(error);
        };
    }

    @Override
    public String message(SQLException error) {
        return Passwords.hideValue(BuiltInEngine.super.message(error).replaceFirst("^(\\(conn=\\d+\\) )+", ""), VALUE);
    }
}
