package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.internal.connect.ErrorTranslator;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.sql.Token;

/** Traces an engine's refusal to a field. It asks the database, since engines word their errors each in their own way. */
record ErrorLocator(Session session, Schema schema, ErrorTranslator failures) {
    RefusedException.Finding of(Change change, SQLException error) throws SQLException {
        String words = failures.message(error);
        RefusedException.Finding finding =
                switch (failures.fault(error)) {
                    case UNIQUE -> duplicate(change);
                    case FOREIGN_KEY -> brokenLink(change);
                    case NOT_NULL -> missingValue(change);
                    case CHECK -> failedCheck(change, words);
                    default -> null;
                };
        if (finding != null) {
            return finding;
        }
        List<ColumnSlot> named = change.written.stream()
                .filter(slot -> mentions(words, slot.column().name))
                .toList();
        List<ColumnSlot> suspects = named.isEmpty() ? change.written : named;
        return RefusedException.Finding.of(change, suspects.size() == 1 ? suspects.get(0) : null, "refused", words);
    }

    private RefusedException.@Nullable Finding duplicate(Change change) throws SQLException {
        for (List<Column> key : change.table().uniqueKeys()) {
            List<@Nullable Object> values = change.touches(key) ? change.valuesOf(key, change.after) : null;
            if (values != null
                    && count(
                                    change.table(),
                                    key,
                                    values,
                                    change.kind == Change.Kind.INSERT ? null : Change.locate(List.of(change)))
                            > 0) {
                return key.size() == 1
                        ? RefusedException.Finding.of(change, blamed(change, key), "unique", quoted(values))
                        : RefusedException.Finding.of(
                                change,
                                blamed(change, key),
                                "unique.together",
                                key.stream()
                                        .map(column -> Names.caption(column.shown))
                                        .collect(Collectors.joining(", ")),
                                quoted(values));
            }
        }
        return null;
    }

    private RefusedException.@Nullable Finding brokenLink(Change change) throws SQLException {
        Table table = change.table();
        for (ForeignKey key : table.foreignKeys()) {
            List<Column> columns = table.columns(key.columns());
            List<@Nullable Object> values = change.touches(columns) ? change.valuesOf(columns, change.after) : null;
            Table target = schema.table(session, key.target());
            if (values != null && count(target, target.columns(key.targetColumns()), values, null) == 0) {
                return RefusedException.Finding.of(change, blamed(change, columns), "missing", quoted(values));
            }
        }
        for (ForeignKey key : schema.referrers(session, table.name())) {
            List<Column> columns = table.columns(key.targetColumns());
            boolean isDeleted = change.kind == Change.Kind.DELETE;
            List<@Nullable Object> values =
                    isDeleted || change.touches(columns) ? change.valuesOf(columns, change.before) : null;
            Table child = schema.table(session, key.table());
            long count =
                    values == null || !key.restricts() ? 0 : count(child, child.columns(key.columns()), values, null);
            if (count > 0) {
                return RefusedException.Finding.of(
                        change,
                        isDeleted ? null : blamed(change, columns),
                        "referred",
                        count,
                        noun(child, count),
                        noun(table, 1));
            }
        }
        return null;
    }

    private static RefusedException.@Nullable Finding missingValue(Change change) {
        for (Column column : change.table().columns()) {
            ColumnSlot slot = change.shape.slotOf(column);
            boolean isGiven = slot != null && change.written.contains(slot);
            boolean isNull = isGiven
                    ? change.after[requireNonNull(slot).index()] == null
                    : change.kind == Change.Kind.INSERT && !column.isFilledIn() && column.defaultSql == null;
            if (isNull && !column.nullable) {
                return new RefusedException.Finding(
                        change,
                        slot,
                        caption -> SquealMessages.get("required", slot == null ? Names.caption(column.shown) : caption),
                        null);
            }
        }
        return null;
    }

    private static RefusedException.@Nullable Finding failedCheck(Change change, String words) {
        return change.table().checks().entrySet().stream()
                .filter(check -> mentions(words, check.getKey()))
                .max(Comparator.comparingInt(check -> check.getKey().length()))
                .map(check -> {
                    List<Token> tokens = change.shape.syntax().lexer().tokens(check.getValue());
                    List<Column> columns = tokens.stream()
                            .filter(Token::isName)
                            .map(token -> change.table().find(token.text()))
                            .filter(Objects::nonNull)
                            .toList();
                    String rule = check.getValue()
                            .replaceFirst("^CHECK ", "")
                            .replaceAll("[\"`]", "")
                            .replaceFirst("^\\(\\(([^()]*)\\)\\)$", "$1");
                    return RefusedException.Finding.of(
                            change, columns.isEmpty() ? null : blamed(change, columns), "check", rule);
                })
                .orElse(null);
    }

    private long count(Table table, List<Column> columns, List<@Nullable Object> values, @Nullable Sql except)
            throws SQLException {
        Dialect dialect = failures.dialect();
        Sql count = new Sql("SELECT COUNT(*) FROM " + dialect.syntax().quote(table.name()) + " WHERE ")
                .add(Conditions.anyOf(dialect.syntax(), columns, List.of(values)));
        return session.queryLong(except == null ? count : count.add(" AND NOT ").add(except));
    }

    /** Of several columns, the last that this change writes. */
    private static @Nullable ColumnSlot blamed(Change change, List<Column> columns) {
        return columns.stream()
                .map(change.shape::slotOf)
                .filter(change.written::contains)
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    private static String quoted(List<@Nullable Object> values) {
        return values.stream().map(RefusedException.Finding::quote).collect(Collectors.joining(", "));
    }

    private static boolean mentions(String words, String name) {
        return Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
                .matcher(words)
                .find();
    }

    /** A table's name as a noun, for English names. */
    private static String noun(Table table, long count) {
        String name = Names.caption(table.name().name()).toLowerCase(Locale.ROOT);
        boolean isPlural = name.matches(".*([^su]s|people|children)");
        if (count == 1) {
            return isPlural ? name.replaceFirst("ies$", "y").replaceFirst("(?<=ss|x|ch|sh)es$|s$", "") : name;
        }
        return isPlural ? name : name.replaceFirst("(?<=[^aeiou])y$", "ie").replaceFirst("(s|x|ch|sh)$", "$1e") + "s";
    }
}
