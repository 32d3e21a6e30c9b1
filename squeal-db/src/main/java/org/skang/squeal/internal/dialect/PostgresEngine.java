package org.skang.squeal.internal.dialect;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;

/** PostgreSQL. */
public final class PostgresEngine implements BuiltInEngine {

    /** For {@link java.util.ServiceLoader}. */
    public PostgresEngine() {}

    @Override
    public Dialect dialect() {
        return PostgresDialect.of(this);
    }

    @Override
    public String name() {
        return "PostgreSQL";
    }

    @Override
    public List<String> schemes() {
        return List.of("postgresql", "postgres");
    }

    @Override
    public DriverSettings settings(String url, Path folder, boolean readOnly) {
        // Synchronized scans would give a keyless table's rows in a different order for each page.
        String setUp = "SET lock_timeout = '" + LOCK_SECONDS + "s'; SET synchronize_seqscans = off"
                + (readOnly ? "; SET default_transaction_read_only = on" : "");
        Map<String, String> properties = Map.of(
                "connectTimeout",
                "" + CONNECT_SECONDS,
                "loginTimeout",
                "" + CONNECT_SECONDS,
                "tcpKeepAlive",
                "true",
                "ApplicationName",
                "Skang",
                "logServerErrorDetail",
                "true");
        return new DriverSettings(
                url.replaceFirst("^jdbc:postgres:", "jdbc:postgresql:"), properties, null, false, setUp);
    }

    @Override
    public String asText(String expression, int jdbcType) {
        return "CAST(" + expression + " AS text)";
    }

    @Override
    public ErrorKind classify(SQLException error) {
        String state = String.valueOf(error.getSQLState());
        if (state.equals("08004") && message(error).contains("password")) {
            return ErrorKind.LOGIN;
        }
        if (state.equals("42501")) {
            return ErrorKind.DENIED;
        }
        // P0001 is a trigger's own refusal.
        return state.startsWith("57P")
                ? ErrorKind.CONNECTION
                : state.equals("P0001") ? ErrorKind.CHECK : BuiltInEngine.super.classify(error);
    }

    @Override
    public String message(SQLException error) {
        return BuiltInEngine.super
                .message(error)
                .replaceFirst("^(ERROR|FATAL): ", "")
                .replaceAll("\\n  (Position|Where): .*", "");
    }

    /** Text is sent untyped, so that the server reads it as the column's type: an enum, a uuid, a date. */
    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value instanceof String) {
            statement.setObject(index, value, Types.OTHER);
        } else {
            BuiltInEngine.super.bind(statement, index, value);
        }
    }
}
