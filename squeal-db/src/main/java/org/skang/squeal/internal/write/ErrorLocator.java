package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.ErrorTranslator;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.sql.Token;
import org.skang.thing.Secrets;

/** Traces an engine's refusal to a field. It asks the database, since engines word their errors each in their own way. */
record ErrorLocator(Session session, Schema schema, ErrorTranslator failures) {
    private static final Pattern RELATION = Pattern.compile("(?:of|for) relation \"([^\"]+)\"");

    RefusedException.Finding of(Change change, SQLException error) throws SQLException {
        String words = failures.message(error);
        RefusedException.Finding finding =
                switch (failures.fault(error)) {
                    case NOT_NULL -> missingValue(change, words);
                    case CHECK -> isAboutOther(words, change.table()) ? null : failedCheck(change, words);
                    default -> byData(change, error);
                };
        return finding != null ? finding : byWords(change, error);
    }

    /** Looks for the duplicate or the broken link that the error is about. */
    RefusedException.@Nullable Finding byData(Change change, SQLException error) throws SQLException {
        return switch (failures.fault(error)) {
            case UNIQUE -> duplicate(change);
            case FOREIGN_KEY -> brokenLink(change);
            default -> null;
        };
    }

    /** Goes by the columns that the engine's message names, and by the only one that was written if it must be that. */
    RefusedException.Finding byWords(Change change, SQLException error) {
        String words = Passwords.hide(failures.message(error), secrets(change));
        ErrorKind fault = failures.fault(error);
        if (fault == ErrorKind.DENIED) {
            return RefusedException.Finding.of(change, null, "denied", words);
        }
        boolean hasTriggers = schema.knownTraits(change.table()).intercepts(change.kind.privilege());
        if (isAboutOther(words, change.table())
                || (hasTriggers && fault != ErrorKind.CHECK && fault != ErrorKind.DATA)) {
            // A trigger's own statement may have failed, over another table's column of the same name.
            return RefusedException.Finding.of(change, null, "refused", words);
        }
        List<Column> named = named(change.table(), words);
        List<ColumnSlot> slots = named.stream()
                .map(change.shape::slotOf)
                .filter(Objects::nonNull)
                .toList();
        List<ColumnSlot> written =
                slots.stream().filter(change.written::contains).toList();
        List<ColumnSlot> suspects = !named.isEmpty()
                ? (written.isEmpty() ? slots : written)
                : !hasTriggers && isAboutWritten(change, error) ? change.written : List.of();
        return RefusedException.Finding.of(change, suspects.size() == 1 ? suspects.get(0) : null, "refused", words);
    }

    /** Whether only a value that was written can have caused the error. A user may not be able to see a table's triggers. */
    private boolean isAboutWritten(Change change, SQLException error) {
        return switch (failures.fault(error)) {
            case DATA -> true;
            case UNIQUE -> change.kind == Change.Kind.UPDATE;
            case CHECK ->
                !change.table().isView()
                        && String.valueOf(ErrorTranslator.root(error).getSQLState())
                                .startsWith("23");
            default -> false;
        };
    }

    private static List<Column> named(Table table, String words) {
        return table.columns().stream()
                .filter(column -> mentions(words, column.name) || mentions(words, column.shown))
                .toList();
    }

    RefusedException.@Nullable Finding duplicate(Change change) throws SQLException {
        for (List<Column> key : change.table().uniqueKeys()) {
            List<@Nullable Object> values = change.touches(key) ? change.valuesOf(key, change.after) : null;
            if (values != null
                    && count(
                                    change.table(),
                                    key,
                                    values,
                                    change.kind == Change.Kind.INSERT && change.result == null
                                            ? null
                                            : Change.locate(List.of(change)))
                            > 0) {
                return key.size() == 1
                        ? RefusedException.Finding.of(change, blamed(change, key), "unique", quoted(key, values))
                        : RefusedException.Finding.of(
                                change,
                                blamed(change, key),
                                "unique.together",
                                key.stream()
                                        .map(column -> Names.caption(column.shown))
                                        .collect(Collectors.joining(", ")),
                                quoted(key, values));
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
                return RefusedException.Finding.of(change, blamed(change, columns), "missing", quoted(columns, values));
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

    /** A trigger may have filled some empty columns, or emptied another, so the engine's message decides among them. */
    private static RefusedException.@Nullable Finding missingValue(Change change, String words) {
        Table table = change.table();
        boolean hasTriggers = table.traits().intercepts(change.kind.privilege());
        List<Column> empty = table.columns().stream()
                .filter(column -> !column.nullable && isLeftEmpty(change, column))
                .toList();
        List<Column> named = named(table, words).stream()
                .filter(column -> !column.nullable && isQuoted(words, table, column))
                .toList();
        Column column = Stream.of(
                        named.stream().filter(any -> empty.contains(any) && !isAboutOther(words, table)),
                        named.stream()
                                .filter(any -> hasTriggers
                                        && table.traits().mayFill(change.kind.privilege(), any)
                                        && !isAboutOther(words, table)),
                        empty.stream().filter(any -> !hasTriggers))
                .flatMap(columns -> columns)
                .findFirst()
                .orElse(null);
        if (column == null) {
            return null;
        }
        ColumnSlot slot = change.shape.slotOf(column);
        return new RefusedException.Finding(
                change,
                slot,
                caption -> SquealMessages.get("required", slot == null ? Names.caption(column.shown) : caption),
                null);
    }

    private static boolean isLeftEmpty(Change change, Column column) {
        ColumnSlot slot = change.shape.slotOf(column);
        return (slot != null && change.written.contains(slot))
                ? change.after[slot.index()] == null
                : (change.kind == Change.Kind.INSERT && !column.isFilledIn() && column.defaultSql == null);
    }

    /** Whether a message has the name as a column's, and not as one of its own words, such as "value". */
    private static boolean isQuoted(String words, Table table, Column column) {
        return Stream.of("column \"" + column.name + '"', "'" + column.name + "'")
                        .anyMatch(words::contains)
                || mentions(words, table.name().name() + "." + column.name);
    }

    /** A trigger's own statement may be what failed, on another table. Partitions are mostly named after their own. */
    private static boolean isAboutOther(String words, Table table) {
        Matcher relation = RELATION.matcher(words);
        return !table.isView()
                && relation.find()
                && !relation.group(1).startsWith(table.name().name());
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

    private static String quoted(List<Column> columns, List<@Nullable Object> values) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> RefusedException.Finding.quote(columns.get(i).name, values.get(i)))
                .collect(Collectors.joining(", "));
    }

    /** A trigger's own message may quote any of the row's values. */
    private static Stream<String> secrets(Change change) {
        return change.written.stream()
                .filter(slot -> Secrets.isName(slot.column().name))
                .map(slot -> change.after[slot.index()])
                .filter(String.class::isInstance)
                .map(String::valueOf);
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
