package org.skang.squeal.internal.change;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.CheckRules;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.SqlConstants;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Type;
import org.skang.value.Values;

/** A table's definition while it is edited. Columns keep their old names, and {@link #renamed} has the new ones. */
final class TableDraft {
    final TableDefinition current;
    final Map<String, String> renamed = new LinkedHashMap<>();

    private final Dialect dialect;
    private final List<Column> columns;
    private final List<String> key;
    private final List<Index> indexes;
    private final List<ForeignKey> links;
    private final List<Check> checks;

    /** The column that a link leads to. */
    record Target(TableName table, Column key) {}

    TableDraft(Dialect dialect, TableDefinition current) {
        this.dialect = dialect;
        this.current = current;
        columns = new ArrayList<>(current.columns());
        key = new ArrayList<>(current.primaryKey());
        indexes = new ArrayList<>(current.indexes());
        links = new ArrayList<>(current.foreignKeys());
        checks = new ArrayList<>(current.checks());
    }

    TableDefinition wanted() {
        return new TableDefinition(current.name(), columns, key, indexes, links, checks, current.extras());
    }

    /** A column of the table as it is now. */
    Column column(String name) {
        return Column.named(current.columns(), name, current.name().name());
    }

    /** Adds a column. A key's column can be added only to a table that is not there yet. */
    Column add(FieldSettings field, @Nullable Target target, boolean isKey, boolean isOnlyKey) {
        String name = freeName(field.name(), null);
        // The name may still be that of a column which is to be renamed or dropped.
        boolean isTaken = current.columns().stream().anyMatch(old -> old.name.equalsIgnoreCase(name));
        Column.Builder builder =
                Column.builder(isTaken ? dialect.syntax().fold("skang_added_" + renamed.size()) : name);
        builder.shown = field.name();
        field.retype(builder, field.newType());
        shape(builder, field, target);
        builder.nullable &= !isKey;
        builder.isIdentity = isOnlyKey
                && builder.type == Type.INTEGER
                && builder.defaultValue == null
                && field.get("references") == null;
        Column column = dialect.ddl().alterations().settled(builder.build());
        columns.add(column);
        if (isTaken) {
            renamed.put(column.name, name);
        }
        if (isKey) {
            key.add(column.name);
        }
        checks.addAll(dialect.ddl().alterations().limits(column));
        constrain(column, field, target);
        return column;
    }

    /** Changes the attributes that are given. */
    void set(Column before, FieldSettings field, @Nullable Target target) {
        Column.Builder builder = before.toBuilder();
        Type type = field.type();
        if (type != null && type != before.type) {
            field.retype(builder, type);
        }
        boolean isLinked = target != null
                && links.stream()
                        .anyMatch(link -> leads(link, before) && link.target().equals(target.table));
        shape(builder, field, isLinked ? null : target);
        boolean hasOtherLimits = !sameLimits(before, builder.build());
        if (hasOtherLimits && before.type == Type.STRING && !before.isText && before.choices != null) {
            // An enum's choices are part of its type.
            builder.declaredType = null;
            builder.isText = builder.type == Type.STRING;
            builder.size = field.count("maxLength") == before.size ? -1 : field.count("maxLength");
            builder.defaultSql = null;
        }
        Column built = builder.build();
        if (built.type != before.type && (before.isNumbered() || before.isReadOnly)) {
            throw Planner.refusal("schema.generated", before.shown);
        }
        Column column = dialect.ddl().alterations().settled(built);
        columns.set(columns.indexOf(before), column);
        if (hasOtherLimits || column.type != before.type) {
            checks.removeIf(check -> isLimit(check, before));
            checks.addAll(dialect.ddl().alterations().limits(column));
        }
        if (!isLinked && field.has("references")) {
            links.removeIf(link -> leads(link, before));
        }
        constrain(column, field, isLinked ? null : target);
    }

    /** Renames columns, which may take each other's names. */
    void rename(Map<Column, String> names) {
        names.keySet().forEach(column -> renamed.put(column.name, ""));
        names.forEach((column, name) -> renamed.put(column.name, freeName(name, column)));
        renamed.entrySet().removeIf(name -> name.getKey().equals(name.getValue()));
    }

    /** Removes a column with the indexes, links and checks that use it. */
    void remove(Column column) {
        if (key.contains(column.name)) {
            throw Planner.refusal("schema.key", column.shown);
        }
        columns.remove(column);
        indexes.removeIf(index ->
                index.columns().contains(column.name) || mentions(requireNonNullElse(index.keysSql(), ""), column));
        links.removeIf(link -> link.columns().contains(column.name));
        checks.removeIf(check -> mentions(check.expression(), column));
    }

    /** Has another column take one's place in plain indexes, and removes it. */
    void replace(Column column, Column successor) {
        indexes.replaceAll(index -> index.columns().contains(column.name)
                        && index.keysSql() == null
                        && index.method().isEmpty()
                ? new Index(
                        null,
                        index.columns().stream()
                                .map(name -> name.equals(column.name) ? successor.name : name)
                                .toList(),
                        index.isUnique(),
                        index.isConstraint(),
                        "",
                        null)
                : index);
        remove(column);
    }

    static boolean sameLimits(Column one, Column other) {
        List<Object> choices = requireNonNullElse(one.choices, List.of());
        List<Object> others = requireNonNullElse(other.choices, List.of());
        return Values.compare(one.min, other.min) == 0
                && Values.compare(one.max, other.max) == 0
                && choices.size() == others.size()
                && IntStream.range(0, choices.size()).allMatch(i -> Values.same(choices.get(i), others.get(i)));
    }

    private static void shape(Column.Builder column, FieldSettings field, @Nullable Target target) {
        if (target == null) {
            field.applyTo(column);
            return;
        }
        // MariaDB links only columns of the very same type.
        Column key = target.key;
        if (column.type != key.type) {
            field.retype(column, key.type);
        }
        field.applyTo(column);
        column.size = key.size;
        column.scale = key.scale;
        column.bits = key.bits;
        column.isUnsigned = key.isUnsigned;
        column.isText = key.isText;
        column.declaredType = key.declaredType;
        column.collation = key.collation;
    }

    private void constrain(Column column, FieldSettings field, @Nullable Target target) {
        List<String> own = List.of(column.name);
        Predicate<Index> isOwn = index -> index.isUnique() && index.columns().equals(own) && index.keysSql() == null;
        if (field.has("isUnique") && !field.is("isUnique")) {
            indexes.removeIf(isOwn);
        } else if (field.is("isUnique") && !key.equals(own) && indexes.stream().noneMatch(isOwn)) {
            indexes.add(Index.uniqueConstraint(null, own));
        }
        if (target != null) {
            links.add(new ForeignKey(current.name(), own, target.table, List.of(target.key.name), field.onDelete()));
        } else if (field.has("onDelete")) {
            links.replaceAll(link -> leads(link, column) ? link.withOnDelete(field.onDelete()) : link);
        }
    }

    private String freeName(String name, @Nullable Column self) {
        Planner.checkName(name);
        if (columns.stream()
                .anyMatch(other -> !other.equals(self)
                        && renamed.getOrDefault(other.name, other.name).equalsIgnoreCase(name))) {
            throw Planner.refusal("schema.fieldTaken", current.name().name(), name);
        }
        return dialect.syntax().fold(name);
    }

    private static boolean leads(ForeignKey link, Column column) {
        return link.columns().equals(List.of(column.name));
    }

    private boolean mentions(String sql, Column column) {
        List<Token> tokens = dialect.syntax().lexer().tokens(sql);
        return IntStream.range(0, tokens.size())
                .anyMatch(i -> names(tokens.get(i), column)
                        && (i == 0 || !tokens.get(i - 1).is("::", "as"))
                        && (i + 1 == tokens.size() || !tokens.get(i + 1).is("(")));
    }

    /** Whether a check says nothing but a column's choices or bounds. */
    private boolean isLimit(Check check, Column column) {
        List<Token> tokens = dialect.syntax().lexer().tokens(check.expression());
        Column.Builder bare = Column.builder(column.name);
        // A boolean may be kept to 0 and 1 by a check.
        bare.type = column.type == Type.BOOLEAN ? Type.INTEGER : column.type;
        bare.scale = column.scale;
        return !sameLimits(
                        bare.build(),
                        CheckRules.apply(List.of(tokens), List.of(bare.build())).get(0))
                && SqlConstants.withoutCasts(tokens).stream()
                        .allMatch(token -> names(token, column)
                                || token.kind() == Token.Category.STRING
                                || token.kind() == Token.Category.NUMBER
                                || token.is(
                                        "in", "=", "any", ",", "<", "<=", ">", ">=", "-", "and", "between", "is",
                                        "null", "or", "date"));
    }

    private static boolean names(Token token, Column column) {
        return token.isName() && token.text().equalsIgnoreCase(column.name);
    }
}
