package org.skang.squeal.internal.dialect;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.Passwords;

/** PostgreSQL. */
public final class PostgresEngine implements BuiltInEngine {
    private static final Pattern KEY = Pattern.compile("(?s)\\((?<name>[^=]*)\\)=\\((?<value>.*)\\)");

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
        String setUp = safeguards("SET") + (readOnly ? "; SET default_transaction_read_only = on" : "");
        Map<String, String> properties = Map.of(
                "connectTimeout",
                "" + CONNECT_SECONDS,
                "loginTimeout",
                "" + CONNECT_SECONDS,
                "tcpKeepAlive",
                "true",
                "ApplicationName",
                "Skang",
                // The driver then logs in without a statement, so it does not wait for a busy pooler either.
                "assumeMinServerVersion",
                "10",
                "logServerErrorDetail",
                "true");
        return BuiltInEngine.onServer(
                JdbcUrl.parse(url.replaceFirst("^jdbc:postgres:", "jdbc:postgresql:")), properties, setUp);
    }

    @Override
    public String asText(String expression, int jdbcType) {
        return "CAST(" + expression + " AS text)";
    }

    @Override
    public ErrorKind classify(SQLException error) {
        String state = String.valueOf(error.getSQLState());
        // PgBouncer has one code for all of its refusals.
        if (state.matches("08004|08P01") && message(error).matches("(?s).*(password|authentication failed).*")) {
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
        // The detail lists a row's values without their names, so any of them could be a password.
        String words = BuiltInEngine.super
                .message(error)
                .replaceFirst("^(ERROR|FATAL): ", "")
                .replaceFirst("(?s)\\n  [^:\\n]+: (Failing row|Partition key of the failing row) contains .*", "")
                .replaceFirst("(?s)\\n  (Position|Where): .*?(?=\\n  \\w+: |$)", "")
                .replaceAll("\\n  (Position|Where): .*", "");
        return Passwords.hideValue(words, KEY);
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

    /** Synchronized scans would give a keyless table's rows in a different order for each page. */
    static String safeguards(String set) {
        return set + " lock_timeout = '" + LOCK_SECONDS + "s'; " + set + " synchronize_seqscans = off";
    }
}
