package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Lexer;

/**
 * How one table is to change. Each index, check and foreign key of the target that the table already has is the same
 * object as in the current definition, with its real name; the others are to be added.
 *
 * @param target the table afterwards, with new columns last
 * @param altered the columns that stay and change
 */
record TableChange(TableDefinition current, TableDefinition target, List<ColumnChange> altered) {
    static TableChange between(Ddl ddl, TableDefinition current, TableDefinition wanted) {
        if (!current.primaryKey().equals(wanted.primaryKey())) {
            throw new IllegalArgumentException(
                    "cannot change the primary key of '" + current.name().name() + "'");
        }
        List<Column> columns = new ArrayList<>();
        List<ColumnChange> altered = new ArrayList<>();
        for (Column before : current.columns()) {
            Column column = wanted.find(before.name);
            ColumnChange change = column == null ? null : ColumnChange.between(ddl, current, before, wanted, column);
            if (change != null && change.changesAnything()) {
                altered.add(change);
                columns.add(change.after());
            } else if (change != null) {
                columns.add(before);
            }
        }
        wanted.columns().stream()
                .filter(column -> current.find(column.name) == null)
                .forEach(columns::add);

        Lexer lexer = ddl.syntax.lexer();
        List<ForeignKey> keys =
                match(current.foreignKeys(), wanted.foreignKeys(), ForeignKey::name, TableChange::sameKey, key -> key);
        List<Check> checks = match(
                current.checks(),
                wanted.checks(),
                Check::name,
                (one, other) -> Expressions.same(lexer, one.expression(), other.expression()),
                check -> new Check(check.name(), check.expression()));
        List<Index> indexes = match(
                current.indexes(),
                wanted.indexes(),
                Index::name,
                (one, other) -> one.columns().equals(other.columns())
                        && one.isUnique() == other.isUnique()
                        && one.method().equalsIgnoreCase(other.method())
                        && Expressions.same(lexer, one.keysSql(), other.keysSql()),
                index -> index);
        without(current.indexes(), indexes).stream()
                .filter(index -> keys.stream().anyMatch(key -> ddl.isMadeFor(index, key)))
                .forEach(indexes::add);
        return new TableChange(
                current,
                new TableDefinition(
                        current.name(), columns, current.primaryKey(), indexes, keys, checks, current.extras()),
                altered);
    }

    TableName name() {
        return current.name();
    }

    List<Column> addedColumns() {
        return target.columns().stream()
                .filter(column -> current.find(column.name) == null)
                .toList();
    }

    List<Column> droppedColumns() {
        return current.columns().stream()
                .filter(column -> target.find(column.name) == null)
                .toList();
    }

    /** The parts of one kind that the table gains. */
    <T> List<T> added(Function<TableDefinition, List<T>> parts) {
        return without(parts.apply(target), parts.apply(current));
    }

    /** The parts of one kind that the table loses. */
    <T> List<T> dropped(Function<TableDefinition, List<T>> parts) {
        return without(parts.apply(current), parts.apply(target));
    }

    /** Whether one of these columns changes its type, or loses an index that the predicate accepts. */
    boolean affects(List<String> columns, Predicate<Index> matters) {
        return altered.stream().anyMatch(change -> change.changesType() && columns.contains(change.before().name))
                || dropped(TableDefinition::indexes).stream()
                        .anyMatch(index -> matters.test(index) && !Collections.disjoint(index.columns(), columns));
    }

    /** Replaces each wanted part by a present one that is the same. A wanted part with no name matches any name. */
    private static <T> List<T> match(
            List<T> present,
            List<T> wanted,
            Function<T, @Nullable String> name,
            BiPredicate<T, T> same,
            UnaryOperator<T> asNew) {
        List<T> unused = new ArrayList<>(present);
        List<T> matched = new ArrayList<>();
        for (T part : wanted) {
            Optional<T> found = unused.stream()
                    .filter(each -> same.test(each, part)
                            && (name.apply(part) == null || Objects.equals(name.apply(part), name.apply(each))))
                    .findFirst();
            found.ifPresent(unused::remove);
            matched.add(found.orElse(asNew.apply(part)));
        }
        return matched;
    }

    private static boolean sameKey(ForeignKey one, ForeignKey other) {
        return one.columns().equals(other.columns())
                && one.target().equals(other.target())
                && one.targetColumns().equals(other.targetColumns())
                && one.onDelete().equals(other.onDelete())
                && one.onUpdate().equals(other.onUpdate());
    }

    private static <T> List<T> without(List<T> some, List<T> others) {
        return some.stream().filter(each -> !others.contains(each)).toList();
    }
}
