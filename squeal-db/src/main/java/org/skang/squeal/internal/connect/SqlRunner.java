package org.skang.squeal.internal.connect;

import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.Database;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SqlScript;
import org.skang.thing.Parent;
import org.skang.thing.WriteException;
import org.skang.value.Command;
import org.skang.value.IsoText;

/** Runs the SQL that scripts and people write. */
public final class SqlRunner {
    private static final Pattern CHANGE_IN_QUERY =
            Pattern.compile("(?i)(\\btable\\s*\\(|\\banalyze\\s)\\s*(insert|update|delete|merge)\\b");

    private final Connections connections;
    private final Dialect dialect;
    private final Consumer<Boolean> afterwards;

    /** {@code afterwards} is told of statements that ran, and whether they left the schema alone. */
    public SqlRunner(Connections connections, Consumer<Boolean> afterwards) {
        this.connections = connections;
        this.afterwards = afterwards;
        dialect = connections.dialect();
    }

    /** Text with its values, after checking that there is one for each {@code ?}. */
    public static Sql bind(Dialect dialect, String text, List<? extends @Nullable Object> values) {
        long wanted = dialect.syntax().lexer().tokens(text).stream()
                .filter(token -> token.is("?"))
                .count();
        if (wanted != values.size()) {
            throw new IllegalArgumentException("the SQL has " + wanted + " '?' and was given " + values.size()
                    + (values.size() == 1 ? " value" : " values"));
        }
        for (Object value : values) {
            if (value instanceof Map
                    || value instanceof Iterable
                    || value instanceof Parent
                    || value instanceof Command) {
                throw new IllegalArgumentException("each '?' takes one plain value, not a table or a function");
            }
        }
        return Sql.of(text, dialect.catalog().arguments(), values);
    }

    /** One statement with its values. */
    public Sql one(String text, List<? extends @Nullable Object> values) {
        List<SqlScript.Part> parts = SqlScript.split(dialect.syntax().lexer(), text);
        if (parts.size() != 1) {
            throw new IllegalArgumentException(
                    parts.isEmpty() ? "the SQL is empty" : "this takes one statement, and the SQL has " + parts.size());
        }
        checkReadOnly(parts.get(0));
        return bind(dialect, parts.get(0).sql(), values);
    }

    /** Runs one statement with values, or several with none. Returns how many rows changed. */
    public long execute(String text, List<? extends @Nullable Object> values) {
        List<SqlScript.Part> parts = SqlScript.split(dialect.syntax().lexer(), text);
        if (parts.size() > 1 && values.isEmpty()) {
            return run(text, null, null);
        }
        Sql sql = one(text, values);
        if (parts.get(0).controlsTransaction()) {
            throw new IllegalArgumentException(
                    "each statement has a connection of its own; use db:transaction(function) for a transaction");
        }
        try {
            return connections.awaitWriting(session -> session.execute(sql));
        } catch (WriteException failure) {
            String words = withoutPasswords(failure, parts.get(0));
            throw words.equals(failure.getMessage()) ? failure : new WriteException(failure.kind(), words, null);
        } finally {
            afterwards.accept(parts.get(0).keepsSchema());
        }
    }

    /** The first column of a query's first row. */
    public Optional<Object> first(Session session, Sql query) throws SQLException {
        return session.with(query, statement -> {
            statement.setMaxRows(1);
            try (ResultSet result = statement.executeQuery()) {
                return Optional.ofNullable(
                        result.next()
                                ? dialect.catalog()
                                        .columns(result.getMetaData())
                                        .get(0)
                                        .codec
                                        .reader()
                                        .read(result, 1)
                                : null);
            }
        });
    }

    /** Runs any number of statements, all or none where the engine allows. Returns how many rows changed. */
    public long run(String text, @Nullable String source, Database.@Nullable Results results) {
        List<SqlScript.Part> parts = SqlScript.split(dialect.syntax().lexer(), text);
        parts.forEach(this::checkReadOnly);
        SqlFunction<Session, Long> work = session -> {
            long changed = 0;
            for (SqlScript.Part part : parts) {
                try {
                    changed += run(session, part, results);
                } catch (SQLException e) {
                    session.throwIfCancelled();
                    WriteException failure = connections.failures().of(e);
                    String place = source != null
                            ? source + ":" + part.line() + ": "
                            : parts.size() > 1 ? "line " + part.line() + ": " : "";
                    throw new WriteException(failure.kind(), place + withoutPasswords(failure, part), e);
                }
            }
            return changed;
        };
        try {
            if (parts.stream().anyMatch(SqlScript.Part::needsAutocommit)) {
                return connections.awaitApart(work);
            }
            return parts.stream().allMatch(part -> part.startsWith("select"))
                    ? connections.await(work)
                    : connections.awaitAtomic(work);
        } finally {
            afterwards.accept(parts.stream().allMatch(SqlScript.Part::keepsSchema));
        }
    }

    private long run(Session session, SqlScript.Part part, Database.@Nullable Results results) throws SQLException {
        if (results != null && part.startsWith("select", "with", "values", "table")) {
            return dialect.transactions()
                    .streaming(
                            session,
                            new Sql(part.sql()),
                            statement -> report(session, statement, statement.execute(), results));
        }
        // Not prepared, so that a ? in the body of a trigger or as an operator is left alone.
        return session.<Statement, Long>with(session.connection().createStatement(), statement -> {
            statement.setEscapeProcessing(false);
            boolean hasRows = statement.execute(part.sql());
            // SQLite repeats the last count for a statement that has none.
            return hasRows || part.keepsSchema() ? report(session, statement, hasRows, results) : 0L;
        });
    }

    private long report(Session session, Statement statement, boolean hasRows, Database.@Nullable Results results)
            throws SQLException {
        long changed = hasRows ? 0 : Math.max(0, statement.getUpdateCount());
        if (results != null && hasRows) {
            try (ResultSet result = statement.getResultSet()) {
                List<Column> columns = TableList.nameColumns(
                        dialect.catalog().columns(result.getMetaData()),
                        session.connection().getMetaData().storesUpperCaseIdentifiers());
                results.columns(columns.stream().map(column -> column.shown).toList());
                while (result.next()) {
                    session.throwIfCancelled();
                    List<@Nullable String> values = new ArrayList<>();
                    for (Column column : columns) {
                        values.add(text(column, result, values.size() + 1));
                    }
                    results.row(values);
                }
            }
        } else if (results != null) {
            results.changed(changed);
        }
        return changed;
    }

    /** The driver's own text, except where that loses digits or bytes, or spells a boolean in its own way. */
    private static @Nullable String text(Column column, ResultSet row, int index) throws SQLException {
        Object value = column.type.isTemporal() || column.jdbcType == Types.ARRAY ? null : row.getObject(index);
        if (value instanceof byte[] || value instanceof Blob) {
            return column.jdbcType == Types.OTHER && column.typeName.equalsIgnoreCase("json")
                    ? row.getString(index)
                    : HexFormat.of().formatHex(row.getBytes(index));
        }
        return value instanceof Double || value instanceof BigDecimal || value instanceof Boolean
                ? IsoText.of(value)
                : row.getString(index);
    }

    private void checkReadOnly(SqlScript.Part part) {
        // H2 lets a query read from the rows that a change gives: SELECT * FROM FINAL TABLE (INSERT ...).
        if (!part.startsWith("select", "with", "values", "table", "show", "explain", "(")
                || CHANGE_IN_QUERY.matcher(part.sql()).find()) {
            connections.checkWritable();
        }
    }

    private String withoutPasswords(WriteException failure, SqlScript.Part part) {
        return Passwords.hide(
                String.valueOf(failure.getMessage()), dialect.syntax().lexer().tokens(part.sql()));
    }
}
