package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableDefinition;

/**
 * Makes a table whose CREATE TABLE the engine has refused. It starts from the plainest form, and finds by halving which
 * of the wanted parts can be put back. Each try makes the table and drops it again.
 */
final class TableTrial {
    private final Ddl ddl;
    private final TableMaker.Target target;
    private final Consumer<Compromise> compromises;
    private TableDefinition accepted;

    /** One wanted part, what to report if it is refused, and what to try then. */
    private record Wish(
            UnaryOperator<TableDefinition> change,
            @Nullable Compromise refusal,
            @Nullable Wish instead) {}

    TableTrial(Ddl ddl, TableMaker.Target target, Consumer<Compromise> compromises, TableDefinition plainest) {
        this.ddl = ddl;
        this.target = target;
        this.compromises = compromises;
        accepted = plainest;
    }

    /** The nearest to the wanted table that the engine accepts. {@code nearest} gives a column's type if its own is refused. */
    TableDefinition approach(TableDefinition wanted, Function<Column, String> nearest) {
        // If even this fails, the cause is not in the table's parts.
        target.run(ddl.createTable(accepted));
        target.run(ddl.dropTable(accepted.name()));
        List<Wish> wishes = new ArrayList<>();
        for (Column column : wanted.columns()) {
            wishes.add(wish(
                    column,
                    Compromise.Loss.NEAREST_TYPE,
                    copy -> copy.declaredType = column.declaredType,
                    wish(column, null, copy -> copy.declaredType = nearest.apply(column), null)));
        }
        wishes.add(new Wish(
                table -> new TableDefinition(
                        table.name(),
                        table.columns(),
                        wanted.primaryKey(),
                        table.indexes(),
                        table.foreignKeys(),
                        table.checks(),
                        wanted.extras()),
                new Compromise(Compromise.Loss.NO_PRIMARY_KEY, wanted.name(), ""),
                null));
        wanted.columns().forEach(column -> addWishes(column, wishes));
        for (Check check : wanted.checks()) {
            wishes.add(new Wish(
                    table -> table.withChecks(Stream.concat(table.checks().stream(), Stream.of(check))
                            .toList()),
                    new Compromise(Compromise.Loss.NO_CHECK, wanted.name(), check.expression()),
                    null));
        }
        grant(wishes);
        return accepted;
    }

    private void addWishes(Column column, List<Wish> wishes) {
        if (column.collation != null) {
            wishes.add(wish(column, Compromise.Loss.NO_COLLATION, copy -> copy.collation = column.collation, null));
        }
        if (column.isIdentity) {
            wishes.add(wish(column, Compromise.Loss.NO_DEFAULT, copy -> copy.isIdentity = true, null));
        }
        Wish constant = column.defaultValue == null
                ? null
                : wish(column, Compromise.Loss.NO_DEFAULT, copy -> copy.defaultValue = column.defaultValue, null);
        if (column.defaultSql != null) {
            wishes.add(wish(
                    column,
                    constant == null ? Compromise.Loss.NO_DEFAULT : null,
                    copy -> copy.defaultSql = column.defaultSql,
                    constant));
        } else if (constant != null) {
            wishes.add(constant);
        }
        if (!column.clauses.isEmpty()) {
            wishes.add(wish(column, Compromise.Loss.NO_FORMULA, copy -> copy.clauses = column.clauses, null));
        }
        if (!column.comment.isEmpty()) {
            wishes.add(wish(column, Compromise.Loss.NO_COMMENT, copy -> copy.comment = column.comment, null));
        }
    }

    private Wish wish(
            Column column, Compromise.@Nullable Loss loss, Consumer<Column.Builder> change, @Nullable Wish instead) {
        return new Wish(
                table -> table.withColumns(table.columns().stream()
                        .map(each -> each.name.equals(column.name) ? each.with(change) : each)
                        .toList()),
                loss == null ? null : new Compromise(loss, accepted.name(), column.shown),
                instead);
    }

    private void grant(List<Wish> wishes) {
        TableDefinition table = accepted;
        for (Wish wish : wishes) {
            table = wish.change().apply(table);
        }
        String sql = ddl.createTable(table);
        if (sql.equals(ddl.createTable(accepted))) {
            accepted = table;
        } else if (target.accepts(sql)) {
            target.run(ddl.dropTable(table.name()));
            accepted = table;
        } else if (wishes.size() > 1) {
            grant(wishes.subList(0, wishes.size() / 2));
            grant(wishes.subList(wishes.size() / 2, wishes.size()));
        } else {
            Optional.ofNullable(wishes.get(0).refusal()).ifPresent(compromises);
            Optional.ofNullable(wishes.get(0).instead()).ifPresent(instead -> grant(List.of(instead)));
        }
    }
}
