package org.skang.squeal.internal.change;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.SchemaPlan;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.IsoText;

/** Finds the rows of a table that a new definition does not fit. It reads only the columns that might not. */
final class RowSurvey {
    private static final int MOST_LISTED = 100;

    private final Dialect dialect;
    private final Syntax syntax;
    private final Session session;
    private final Table table;
    private final String from;
    private final List<SchemaPlan.Misfit> misfits = new ArrayList<>();
    private long count;

    RowSurvey(Dialect dialect, Session session, Table table) {
        this.dialect = dialect;
        this.session = session;
        this.table = table;
        syntax = dialect.syntax();
        from = " FROM " + syntax.quote(table.name());
    }

    /** The steps, with what was found. */
    Steps steps(List<String> statements, Renames renames, List<SchemaPlan.DataLoss> losses) {
        return new Steps(
                statements,
                renames,
                List.copyOf(misfits),
                count,
                losses.stream().filter(loss -> loss.count() > 0).toList());
    }

    /** How many values a column has, or for null how many rows there are. */
    SchemaPlan.DataLoss loss(@Nullable Column column) throws SQLException {
        long values = session.queryLong(
                new Sql("SELECT COUNT(" + (column == null ? "*" : syntax.quote(column.name)) + ")" + from));
        return new SchemaPlan.DataLoss(table.shown(), column == null ? null : column.shown, values);
    }

    void check(TableDefinition current, TableDefinition wanted) throws SQLException {
        for (Column column : wanted.columns()) {
            Column before = current.find(column.name);
            if (before == null && !column.nullable && column.defaultValue == null) {
                list(column, null, new Sql(""), value -> SquealMessages.get("schema.requiredNew"));
            } else if (before != null && mayRefuse(before, column)) {
                list(column, before, new Sql(""), value -> ValueFit.refusal(value, before, column, table.traits()));
            }
        }
        for (Index index : wanted.indexes()) {
            if (index.isUnique() && !current.indexes().contains(index)) {
                findRepeats(
                        requireNonNull(wanted.find(index.columns().get(0))),
                        current.find(index.columns().get(0)));
            }
        }
        for (ForeignKey link : wanted.foreignKeys()) {
            if (!current.foreignKeys().contains(link)) {
                findOrphans(
                        link,
                        requireNonNull(wanted.find(link.columns().get(0))),
                        current.find(link.columns().get(0)));
            }
        }
    }

    private static boolean mayRefuse(Column before, Column after) {
        return before.type != after.type
                || (before.nullable && !after.nullable)
                || !TableDraft.sameLimits(before, after)
                || isLess(after.size, before.size)
                || isLess(after.scale, before.scale)
                || after.bits < before.bits
                || after.isUnsigned != before.isUnsigned;
    }

    private static boolean isLess(int limit, int before) {
        return limit >= 0 && (before < 0 || limit < before);
    }

    private void findRepeats(Column column, @Nullable Column before) throws SQLException {
        String name = syntax.quote(column.name);
        if (before != null) {
            list(
                    column,
                    before,
                    new Sql(" WHERE " + name + " IN (SELECT " + name + from + " GROUP BY " + name
                            + " HAVING COUNT(*) > 1)"),
                    value -> SquealMessages.get("schema.repeated"));
        } else if (column.defaultValue != null && loss(null).count() > 1) {
            list(column, null, new Sql(""), value -> SquealMessages.get("schema.repeatedNew"));
        }
    }

    private void findOrphans(ForeignKey link, Column column, @Nullable Column before) throws SQLException {
        String key = "linked." + syntax.quote(link.targetColumns().get(0));
        Sql missing = new Sql(" WHERE NOT EXISTS (SELECT 1 FROM " + syntax.quote(link.target()) + " linked WHERE ");
        if (before != null) {
            String own = syntax.quote(table.name()) + "." + syntax.quote(column.name);
            boolean isAlike = before.type == column.type
                    ? before.isText == column.isText
                    : before.type.isNumeric() && column.type.isNumeric();
            missing.add(isAlike ? key + " = " + own : syntax.asText(key, column) + " = " + syntax.asText(own, before))
                    .add(") AND " + own + " IS NOT NULL");
        } else if (column.defaultValue != null) {
            missing.add(key + " = ")
                    .value(dialect.catalog().arguments(), column.defaultValue)
                    .add(")");
        } else {
            return;
        }
        list(
                column,
                before,
                missing,
                value -> SquealMessages.get("schema.orphan", link.target().name()));
    }

    /** Notes the rows for whose value the judge has a message. {@code stored} is null for a new column. */
    private void list(
            Column column, @Nullable Column stored, Sql where, Function<@Nullable Object, @Nullable String> judge)
            throws SQLException {
        List<Column> key = table.key();
        String selected = Stream.concat(key.stream(), Stream.ofNullable(stored))
                .map(each -> ", " + each.codec.of(syntax.quote(each.name)))
                .collect(Collectors.joining());
        String order = key.isEmpty()
                ? ""
                : key.stream()
                        .map(each -> syntax.quote(table.name()) + "." + syntax.quote(each.name))
                        .collect(Collectors.joining(", ", " ORDER BY ", ""));
        session.with(new Sql("SELECT 1" + selected + from).add(where).add(order), statement -> {
            statement.setFetchSize(MOST_LISTED * 10);
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    session.throwIfCancelled();
                    Object value = stored == null ? null : stored.codec.reader().read(row, key.size() + 2);
                    String message = judge.apply(value);
                    if (message != null && count++ < MOST_LISTED) {
                        misfits.add(new SchemaPlan.Misfit(
                                keyOf(row), column.shown, value == null ? null : IsoText.of(value), message));
                    }
                }
            }
            return true;
        });
    }

    private String keyOf(ResultSet row) throws SQLException {
        List<String> parts = new ArrayList<>();
        for (Column column : table.key()) {
            parts.add(IsoText.of(column.codec.reader().read(row, parts.size() + 2)));
        }
        return String.join(", ", parts);
    }
}
