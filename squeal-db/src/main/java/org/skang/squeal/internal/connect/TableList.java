package org.skang.squeal.internal.connect;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;

/** A database's tables and views, and the names that scripts know them by. */
final class TableList {
    final String defaultSchema;
    final Map<TableName, Boolean> isView;
    final boolean foldsToUpper;

    TableList(String defaultSchema, Map<TableName, Boolean> isView, boolean foldsToUpper) {
        this.defaultSchema = defaultSchema;
        this.isView = isView;
        this.foldsToUpper = foldsToUpper;
    }

    static TableList read(Session session, Catalog catalog) throws SQLException {
        return new TableList(
                catalog.defaultSchema(session),
                catalog.tables(session),
                session.connection().getMetaData().storesUpperCaseIdentifiers());
    }

    /** The table that a script means by a name; null if there is none. */
    @Nullable
    TableName resolve(String wanted, boolean inAnySchema) {
        List<Predicate<TableName>> bestFirst = List.of(
                name -> name.schema().equals(defaultSchema) && name.name().equals(wanted),
                name -> shown(this, name).equals(wanted),
                name -> shown(this, name).equalsIgnoreCase(wanted),
                name -> (name.schema() + "." + name.name()).equalsIgnoreCase(wanted),
                name -> inAnySchema && name.name().equalsIgnoreCase(wanted));
        for (Predicate<TableName> test : bestFirst) {
            List<TableName> found = isView.keySet().stream().filter(test).toList();
            if (found.size() > 1) {
                throw new IllegalArgumentException("'" + wanted + "' could be "
                        + found.stream().map(name -> shown(this, name)).collect(Collectors.joining(" or ")));
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        return null;
    }

    /** The name that a new table gets. */
    TableName newName(Session session, Dialect dialect, String name) throws SQLException {
        int dot = name.indexOf('.');
        List<String> schemas = dot > 0 && dialect.catalog().listsOtherSchemas()
                ? dialect.catalog().schemas(session)
                : List.of();
        return Stream.concat(isView.keySet().stream().map(TableName::schema), schemas.stream())
                .filter(schema -> dot > 0 && schema.equalsIgnoreCase(name.substring(0, dot)))
                .findFirst()
                .map(schema -> new TableName(schema, dialect.syntax().fold(name.substring(dot + 1))))
                .orElse(new TableName(defaultSchema, dialect.syntax().fold(name)));
    }

    static String shown(TableList all, TableName name) {
        boolean clashes = all.isView.containsKey(new TableName(name.schema(), unfold(all.foldsToUpper, name.name())));
        return (name.schema().equals(all.defaultSchema) ? "" : unfold(all.foldsToUpper, name.schema()) + ".")
                + (clashes ? name.name() : unfold(all.foldsToUpper, name.name()));
    }

    static String unfold(boolean foldsToUpper, String name) {
        return foldsToUpper && name.matches("[\\p{Lu}_][\\p{Lu}\\d_$]*") ? name.toLowerCase(Locale.ROOT) : name;
    }

    static List<Column> nameColumns(List<Column> columns, boolean foldsToUpper) {
        Set<String> exact = columns.stream().map(column -> column.name).collect(Collectors.toSet());
        Set<String> used = new HashSet<>();
        List<Column> named = new ArrayList<>();
        for (Column column : columns) {
            String wanted =
                    exact.contains(unfold(foldsToUpper, column.name)) ? column.name : unfold(foldsToUpper, column.name);
            Column.Builder builder = column.toBuilder();
            builder.shown = wanted;
            for (int copy = 2; !used.add(builder.shown); copy++) {
                builder.shown = wanted + "_" + copy;
            }
            named.add(builder.build());
        }
        return named;
    }
}
