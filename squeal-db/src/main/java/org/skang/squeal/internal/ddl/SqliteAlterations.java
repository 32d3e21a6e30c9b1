package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SqlScript;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Numbers;
import org.skang.value.Type;

/** SQLite changes a schema in a transaction with foreign keys off, and its views follow renames. */
final class SqliteAlterations extends Alterations {
    private static final List<String> OPENING = List.of("PRAGMA foreign_keys = OFF", "BEGIN IMMEDIATE");

    SqliteAlterations(Ddl ddl) {
        super(ddl);
    }

    @Override
    public boolean isAtomic() {
        return true;
    }

    @Override
    public <T> T locked(Session session, SqlFunction<Session, T> work) throws SQLException {
        boolean checksKeys = session.queryLong(new Sql("PRAGMA foreign_keys")) > 0;
        try {
            for (String statement : OPENING) {
                session.command(statement);
            }
            return committing(session, work);
        } finally {
            // A connection from the caller's own source is used again.
            session.command("PRAGMA legacy_alter_table = OFF");
            session.command("PRAGMA foreign_keys = " + checksKeys);
        }
    }

    /**
     * Foreign keys stay on, so that deletes cascade as usual. But they are off for a rebuild, where dropping the old table
     * would delete the rows that refer to it, and are then checked at the end.
     */
    @Override
    public <T> T migrating(Session session, List<SqlScript.Part> statements, SqlFunction<Session, T> work)
            throws SQLException {
        if (statements.stream().noneMatch(SqliteAlterations::needsKeysOff)) {
            session.command("BEGIN IMMEDIATE");
            return committing(session, work);
        }
        return locked(session, same -> {
            Map<String, Long> before = orphans(session);
            T result = work.run(session);
            Map<String, Long> after = orphans(session);
            // Totals are compared, since a table may have been renamed.
            if (total(after) > total(before)) {
                after.entrySet().removeIf(table -> table.getValue() <= before.getOrDefault(table.getKey(), 0L));
                throw new SQLException(SquealMessages.get("migrate.orphans", String.join(", ", after.keySet())));
            }
            return result;
        });
    }

    @Override
    public List<String> enclosed(List<String> statements) {
        return statements.isEmpty()
                ? statements
                : Stream.of(OPENING, statements, List.of("COMMIT", "PRAGMA foreign_keys = ON"))
                        .flatMap(List::stream)
                        .toList();
    }

    /** SQL would compare a decimal that is kept as text letter by letter, so one with fixed places is kept as a number. */
    @Override
    public Column settled(Column column) {
        if (column.type != Type.DECIMAL
                || column.scale < 0
                || column.size < 0
                || column.declaredType != null
                || column.typeName.toUpperCase(Locale.ROOT).startsWith("DECIMAL_TEXT")) {
            return column;
        }
        return column.with(number -> {
            number.declaredType = "DECIMAL(" + column.size + ", " + column.scale + ")";
            number.refusal = value -> value instanceof BigDecimal decimal
                            && decimal.stripTrailingZeros().precision() > Numbers.DOUBLE_DIGITS
                    ? SquealMessages.get("limit.sqliteDigits")
                    : null;
        });
    }

    @Override
    public Map<String, String> fragileViews(Session session, TableName table, boolean dropsTable) throws SQLException {
        return dropsTable
                ? views(session, new Sql("SELECT name, sql FROM sqlite_master WHERE type = 'view'"))
                : Map.of();
    }

    @Override
    String comparable(Column column) {
        String type = requireNonNullElse(column.declaredType, ddl.typeFor(column, false));
        return type.startsWith("DECIMAL_TEXT")
                ? "CAST(" + super.comparable(column) + " AS NUMERIC)"
                : super.comparable(column);
    }

    @Override
    String exactly(String text) {
        return text + " COLLATE BINARY";
    }

    @Override
    public boolean tracksTriggers() {
        return true;
    }

    private static boolean needsKeysOff(SqlScript.Part part) {
        String words = part.opening().stream().map(Token::text).collect(Collectors.joining(" "));
        return words.matches("(?is)drop table .*|pragma (\\w+ \\. )?foreign_keys [=(] (off|0|false|no)\\b.*");
    }

    /** How many rows of each table refer to a row that does not exist. */
    private static Map<String, Long> orphans(Session session) throws SQLException {
        Map<String, Long> counts = new TreeMap<>();
        for (String table :
                session.list(new Sql("SELECT name FROM sqlite_master WHERE type = 'table'"), row -> row.getString(1))) {
            try {
                counts.put(table, session.queryLong(Sql.of("SELECT count(*) FROM pragma_foreign_key_check(?)", table)));
            } catch (SQLException e) {
                if (!String.valueOf(e.getMessage()).contains("foreign key mismatch")) {
                    throw e;
                }
                counts.put(table, 1L);
            }
        }
        return counts;
    }

    private static long total(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
