package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Type;

/**
 * Turns a table that was read from one database into a definition for another, without its foreign keys. The same
 * engine gets the types and expressions as they were declared. Another gets the nearest ones. Whether the engine then
 * accepts them is for {@link TableMaker} to find out.
 */
public final class TableTranslator {
    private static final int USUAL_KEY = 255;

    private final Ddl from;
    private final Ddl to;
    private final boolean isSameEngine;
    private final Consumer<Compromise> compromises;

    /** What only a table's rows can tell. Each answer may cost a query. */
    public interface Contents {
        /** What a column's values are like. */
        ColumnContents of(Column column);

        /** The values in some columns of a row that breaks a check, or null if none does. */
        @Nullable
        String breach(Check check, List<Column> columns);

        /** A value of a unique key that two rows have once they are read, such as a date in two spellings, or null. */
        @Nullable
        String repeat(List<String> key);
    }

    /** Between two engines, which may be the same. */
    public TableTranslator(Ddl from, Ddl to, boolean isSameEngine, Consumer<Compromise> compromises) {
        this.from = from;
        this.to = to;
        this.isSameEngine = isSameEngine;
        this.compromises = compromises;
    }

    /** The copy has the source's columns in the same order. */
    public TableDefinition translate(TableDefinition declared, TableName name, Contents contents) {
        TableDefinition source = withoutBrokenChecks(
                fitted(withoutBrokenKeys(declared, name, contents), name, contents), name, contents);
        UnaryOperator<String> newNames =
                column -> to.syntax.fold(Column.named(source.columns(), column, name.name()).shown);
        ExpressionTranslator expressions = new ExpressionTranslator(from, to, source.columns(), newNames);
        List<Column> columns = new ArrayList<>();
        for (Column model : source.columns()) {
            Consumer<Compromise.Loss> losses = loss -> compromises.accept(new Compromise(loss, name, model.shown));
            Column.Builder copy = outline(source, model, contents);
            fitKey(source, model, copy, contents, losses);
            fillIn(model, copy, expressions, losses);
            columns.add(copy.build());
        }
        IndexTranslator translator = new IndexTranslator(from, to, expressions, newNames);
        List<Index> indexes = new ArrayList<>();
        for (Index index : source.indexes()) {
            String own = rename(index.name());
            Index copy = isSameEngine
                    ? index
                    : translator.translate(
                            index,
                            own,
                            loss -> compromises.accept(new Compromise(loss, name, requireNonNullElse(own, ""))));
            if (copy != null) {
                indexes.add(copy);
            }
        }
        TableExtras extras = isSameEngine
                ? new TableExtras(source.extras().options(), source.extras().neverReusesIds(), List.of(), List.of())
                : TableExtras.NONE;
        return new TableDefinition(
                name,
                columns,
                source.primaryKey().stream().map(newNames).toList(),
                indexes,
                List.of(),
                isSameEngine ? source.checks() : checks(source, name, columns, expressions),
                extras,
                source.comment());
    }

    /** A constraint's or an index's name, in the letter case that needs no quotes if the old one needed none. */
    public @Nullable String rename(@Nullable String name) {
        if (name == null) {
            return null;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return to.syntax.fold(from.syntax.fold(lower).equals(name) ? lower : name);
    }

    /** The table as it would have been declared for the values that it has. */
    private TableDefinition fitted(TableDefinition table, TableName name, Contents contents) {
        List<Column> columns = table.columns().stream()
                .map(column -> new ColumnFitter(
                                to.idioms(),
                                isSameEngine,
                                column,
                                contents.of(column),
                                (loss, value) -> compromises.accept(new Compromise(
                                        loss,
                                        name,
                                        column.shown,
                                        loss == Compromise.Loss.WIDER_TYPE ? Compromise.show(value) : "")))
                        .fit())
                .toList();
        List<String> key = table.primaryKey();
        List<Column> empty = columns.stream()
                .filter(column -> key.contains(column.name) && contents.of(column).hasNull)
                .toList();
        if (empty.isEmpty()) {
            return table.withColumns(columns);
        }
        compromises.accept(new Compromise(Compromise.Loss.NULL_IN_KEY, name, empty.get(0).shown));
        return new TableDefinition(
                table.name(),
                columns,
                List.of(),
                Stream.concat(Stream.of(Index.uniqueConstraint(null, key)), table.indexes().stream())
                        .toList(),
                table.foreignKeys(),
                table.checks(),
                table.extras(),
                table.comment());
    }

    private TableDefinition withoutBrokenKeys(TableDefinition table, TableName name, Contents contents) {
        Predicate<List<String>> holds = key -> {
            String example = contents.repeat(key);
            if (example != null) {
                compromises.accept(new Compromise(Compromise.Loss.NOT_UNIQUE, name, String.join(", ", key), example));
            }
            return example == null;
        };
        return new TableDefinition(
                table.name(),
                table.columns(),
                holds.test(table.primaryKey()) ? table.primaryKey() : List.of(),
                table.indexes().stream()
                        .filter(index -> !index.isUnique() || holds.test(index.columns()))
                        .toList(),
                table.foreignKeys(),
                table.checks(),
                table.extras(),
                table.comment());
    }

    private TableDefinition withoutBrokenChecks(TableDefinition table, TableName name, Contents contents) {
        ExpressionTranslator expressions =
                new ExpressionTranslator(from, to, table.columns(), UnaryOperator.identity());
        List<Check> kept = new ArrayList<>();
        List<Column> columns = new ArrayList<>(table.columns());
        for (Check check : table.checks()) {
            List<Column> mentioned =
                    List.copyOf(expressions.mentioned(from.syntax.lexer().tokens(check.expression())));
            String example = contents.breach(check, mentioned);
            if (example == null) {
                kept.add(check);
                continue;
            }
            compromises.accept(new Compromise(
                    Compromise.Loss.BROKEN_CHECK,
                    name,
                    requireNonNullElse(rename(check.name()), check.expression()),
                    example));
            // Their choices and bounds came from the check, and would bring it back.
            columns.replaceAll(column -> !mentioned.contains(column)
                    ? column
                    : column.with(copy -> {
                        copy.choices = null;
                        copy.min = null;
                        copy.max = null;
                    }));
        }
        return table.withColumns(columns).withChecks(kept);
    }

    private Column.Builder outline(TableDefinition source, Column model, Contents contents) {
        Column.Builder column = Column.builder(isSameEngine ? model.name : to.syntax.fold(model.shown));
        column.shown = model.shown;
        column.type = model.type;
        column.size = model.size;
        column.scale = model.scale;
        column.bits = model.bits;
        column.isUnsigned = model.isUnsigned;
        column.nullable =
                model.nullable && (isSameEngine || !source.primaryKey().contains(model.name));
        column.isIdentity = model.isNumbered()
                && model.type == Type.INTEGER
                && (source.primaryKey().equals(List.of(model.name))
                        || (isSameEngine && model.isIdentity && !model.nullable));
        column.comment = model.comment;
        column.choices = model.choices;
        column.min = model.min == null && model.isUnsigned && model.type.isNumeric() ? (Object) 0L : model.min;
        column.max = model.max;
        column.hasOffset = model.hasOffset
                && (!model.acceptsLocalTime || contents.of(model).has(ColumnContents.Trait.OFFSET));
        // A type that can be read but not written would leave the copy empty.
        if (isSameEngine && (!model.isReadOnly || model.isIdentity || !model.clauses.isEmpty())) {
            column.declaredType = model.declaredType;
            column.collation = model.collation;
            column.clauses = model.clauses;
        }
        return column;
    }

    private void fitKey(
            TableDefinition source,
            Column model,
            Column.Builder copy,
            Contents contents,
            Consumer<Compromise.Loss> losses) {
        int widest = Stream.concat(Stream.of(source.primaryKey()), TableMaker.otherKeys(source))
                .filter(key -> key.contains(model.name))
                .mapToInt(key -> (int) key.stream()
                        .map(source::find)
                        .filter(part -> part != null && isText(part))
                        .count())
                .max()
                .orElse(0);
        if (isSameEngine || !isText(model) || widest == 0 || to.idioms().longestKey() < 0) {
            return;
        }
        int share = to.idioms().longestKey() / widest;
        if (copy.size < 0
                || (copy.size > share
                        && source.primaryKey().contains(model.name)
                        && keyLength(source) > to.idioms().longestKey())) {
            int longest = contents.of(model).characters;
            copy.size = Math.max(longest, copy.size < 0 && longest <= USUAL_KEY ? Math.min(USUAL_KEY, share) : share);
            losses.accept(Compromise.Loss.SHORTER_KEY);
        }
    }

    private static long keyLength(TableDefinition table) {
        return table.columns().stream()
                .filter(column -> isText(column) && table.primaryKey().contains(column.name))
                .mapToLong(column -> column.size < 0 ? USUAL_KEY : column.size)
                .sum();
    }

    private static boolean isText(Column column) {
        return column.type == Type.STRING || column.type == Type.ANY;
    }

    private void fillIn(
            Column model, Column.Builder copy, ExpressionTranslator expressions, Consumer<Compromise.Loss> losses) {
        if (copy.clauses.isEmpty() && !model.clauses.isEmpty()) {
            losses.accept(Compromise.Loss.NO_FORMULA);
        }
        if (copy.isIdentity) {
            return;
        }
        copy.defaultValue = model.defaultValue;
        // A sequence is not copied, and its name could lead back to the source.
        if (model.defaultSql != null && !model.isNumbered()) {
            copy.defaultSql = isSameEngine
                    ? model.defaultSql
                    : model.defaultValue == null ? expressions.defaultOf(model.defaultSql, copy.build()) : null;
        }
        if ((model.isIdentity || model.defaultSql != null) && copy.defaultSql == null && copy.defaultValue == null) {
            losses.accept(Compromise.Loss.NO_DEFAULT);
        }
    }

    private List<Check> checks(
            TableDefinition source, TableName name, List<Column> copies, ExpressionTranslator expressions) {
        List<Check> checks = new ArrayList<>();
        Set<Column> checked = new LinkedHashSet<>();
        for (Check check : source.checks()) {
            List<Token> tokens = from.syntax.lexer().tokens(check.expression());
            String sql = expressions.translate(tokens);
            if (sql == null) {
                compromises.accept(new Compromise(
                        Compromise.Loss.NO_CHECK, name, requireNonNullElse(rename(check.name()), check.expression())));
            } else {
                checks.add(new Check(rename(check.name()), sql));
                checked.addAll(expressions.mentioned(tokens));
            }
        }
        // These come from enums, domains and unsigned types, and from the plain parts of checks that were left out.
        for (int i = 0; i < copies.size(); i++) {
            Column model = source.columns().get(i);
            boolean isFromType = model.isUnsigned || (model.type == Type.STRING && !model.isText);
            if (isFromType || !checked.contains(model)) {
                checks.addAll(Limits.of(to, copies.get(i)));
            }
        }
        return checks;
    }
}
