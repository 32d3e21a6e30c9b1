package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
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
    public boolean readsTruthWords() {
        return false;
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
}
