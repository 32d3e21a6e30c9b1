package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** MariaDB's DDL. */
public class MariaDbDdl extends Ddl {
    /** The errors for a table and for a column that the user has no right to. */
    private static final Set<Integer> DENIED = Set.of(1142, 1143);

    /** The first value of a sequence's series. Once the cache reaches a bound, only the start shows where the steps fall. */
    private static final String SEQUENCE = """
            SELECT known - step * ((known - IF(step > 0, minimum_value, maximum_value)) DIV step), step, minimum_value, maximum_value
            FROM (SELECT minimum_value, maximum_value, IF(increment = 0, 1, increment) AS step,
                    CAST(IF(next_not_cached_value BETWEEN minimum_value AND maximum_value, next_not_cached_value, start_value)
                      AS DECIMAL(30)) AS known
                  FROM %s) found""";

    /** For the built-in engine. */
    public MariaDbDdl(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public Alterations alterations() {
        return new MariaDbAlterations(this);
    }

    @Override
    Idioms idioms() {
        return new MariaDbIdioms(this);
    }

    /** AUTO_INCREMENT passes given keys by itself. SETVAL never moves a sequence back, so the search starts at its far end. */
    @Override
    void advance(Session session, TableName table, Column column) throws SQLException {
        TableName sequence = SequenceState.sequenceOf(syntax, column);
        if (sequence == null) {
            return;
        }
        try {
            SequenceState state = session.list(new Sql(SEQUENCE.formatted(syntax.quote(sequence))), SequenceState::read)
                    .get(0);
            BigInteger last = state.lastToSkip(session, syntax.quote(table), syntax.quote(column.name));
            if (last != null) {
                session.execute(new Sql("SELECT SETVAL(" + syntax.quote(sequence) + ", " + last + ")"));
            }
        } catch (SQLException e) {
            if (!DENIED.contains(e.getErrorCode())) {
                throw e;
            }
        }
    }

    @Override
    String typeFor(Column column, boolean isIndexed) {
        return switch (column.type) {
            case INTEGER -> super.typeFor(column, isIndexed);
            case DECIMAL ->
                "DECIMAL(" + (column.size < 0 ? 65 : Math.min(65, column.size)) + ", "
                        + (column.scale < 0 ? 30 : Math.min(38, column.scale)) + ")";
            // No type keeps an offset, so such values stay ISO text.
            case DATETIME -> column.hasOffset ? "VARCHAR(40)" : "DATETIME(6)";
            case TIME -> column.hasOffset ? "VARCHAR(40)" : "TIME(6)";
            case BYTES -> isIndexed ? "VARBINARY(255)" : "LONGBLOB";
            case NUMBER, BOOLEAN, DATE -> super.typeFor(column, isIndexed);
            // A key that ignored case would refuse rows that other engines tell apart.
            default ->
                isIndexed
                        ? (column.size > 3000 ? "LONGTEXT" : "VARCHAR(" + (column.size < 0 ? 255 : column.size) + ")")
                                + " COLLATE utf8mb4_nopad_bin"
                        : column.size < 0 || column.size > 1000 ? "LONGTEXT" : "VARCHAR(" + column.size + ")";
        };
    }

    @Override
    String tableOptions() {
        return " ENGINE = InnoDB DEFAULT CHARSET = utf8mb4";
    }

    @Override
    String literal(Object value) {
        return super.literal(value).replace("\\", "\\\\");
    }

    /** MODIFY drops whatever it does not repeat. */
    @Override
    String columnEnding(TableDefinition table, Column column) {
        return (column.comment.isEmpty() ? "" : " COMMENT " + literal(column.comment))
                + table.checks().stream()
                        .filter(check -> column.name.equals(check.column()))
                        .map(check -> " " + check(check))
                        .collect(Collectors.joining());
    }

    /** Adding a required column at once would fill it with zeros or empty text, where other engines refuse. */
    @Override
    List<String> addColumn(TableDefinition table, Column column) {
        if (column.nullable || column.isIdentity || defaultOf(column) != null) {
            return super.addColumn(table, column);
        }
        return List.of(
                super.addColumn(table, column.with(optional -> optional.nullable = true))
                        .get(0),
                modify(table, column));
    }

    @Override
    List<String> alterColumn(TableDefinition table, ColumnChange change) {
        if (!change.respellsTruth()) {
            return List.of(modify(table, change.after()));
        }
        Column text = change.before().with(either -> {
            either.declaredType = "VARCHAR(5)";
            either.defaultValue = null;
            either.defaultSql = null;
        });
        String name = syntax.quote(text.name);
        // A column that is not set to itself would be stamped with the time.
        String stamps = table.columns().stream()
                .filter(column -> column.clauses.toLowerCase(Locale.ROOT).startsWith("on update"))
                .map(column -> ", " + syntax.quote(column.name) + " = " + syntax.quote(column.name))
                .collect(Collectors.joining());
        return List.of(
                modify(table.withChecks(List.of()), text),
                alterations().rewriteValues(table.name(), name + " = " + change.respelled(name) + stamps),
                modify(table, change.after()));
    }

    @Override
    boolean isMadeFor(Index index, ForeignKey key) {
        return !index.isUnique()
                && index.columns().equals(key.columns())
                && (Objects.equals(index.name(), key.name())
                        || key.columns().get(0).equals(index.name()));
    }

    @Override
    String dropIndex(TableName table, Index index) {
        return alter(table) + "DROP INDEX " + syntax.quote(nameOf(table, index));
    }

    @Override
    String dropCheck(TableDefinition table, Check check) {
        return check.column() == null
                ? super.dropCheck(table, check)
                : modify(table.withChecks(List.of()), requireNonNull(table.find(check.column())));
    }

    /** An index may have the same name, so DROP CONSTRAINT would be ambiguous. */
    @Override
    String dropForeignKey(TableName table, ForeignKey key) {
        return alter(table) + "DROP FOREIGN KEY " + quoteToDrop(table, key.name());
    }

    private String modify(TableDefinition table, Column column) {
        return alter(table.name()) + "MODIFY COLUMN " + column(table, column);
    }
}
