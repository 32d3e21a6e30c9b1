package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.Database;
import com.healthmarketscience.jackcess.Row;
import com.healthmarketscience.jackcess.TableMetaData;
import com.healthmarketscience.jackcess.query.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.skang.format.SourceTable;

/** Reads the list of a file's objects: its own tables are carried, and the rest are named. */
final class AccessCatalog {
    /** By the numbers that MSysObjects has for them. */
    private static final Map<Integer, LeftBehind.Kind> OBJECTS = Map.of(
            -32768,
            LeftBehind.Kind.FORMS,
            -32764,
            LeftBehind.Kind.REPORTS,
            -32766,
            LeftBehind.Kind.MACROS,
            -32761,
            LeftBehind.Kind.MODULES);

    private AccessCatalog() {}

    static List<SourceTable> read(AccessFile file, Consumer<String> notes) {
        LeftBehind left = new LeftBehind();
        List<String> names = file.open("", database -> tableNames(database, left));
        Relationships relationships = file.open("", database -> new Relationships(database, names, left));
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(names);
        List<SourceTable> tables = new ArrayList<>();
        for (String name : names) {
            tables.addAll(file.open(
                    name,
                    database -> new AccessTable(file, database.getTable(name), relationships.from(name), left)
                            .tables(taken)));
        }
        file.open("", database -> {
            listQueries(database, left);
            listObjects(database, left);
            return true;
        });
        left.report(notes);
        return tables;
    }

    private static List<String> tableNames(Database database, LeftBehind left) {
        List<String> names = new ArrayList<>();
        for (TableMetaData table : database.newTableMetaDataIterable()) {
            if (table.getType() == TableMetaData.Type.LINKED_ODBC) {
                // Its connection string may hold a password.
                left.add(LeftBehind.Kind.LINKED, table.getName() + " (ODBC)");
            } else if (table.isLinked()) {
                left.add(LeftBehind.Kind.LINKED, table.getName() + " (" + table.getLinkedDbName() + ")");
            } else if (!table.isSystem() && !isInternal(table.getName())) {
                names.add(table.getName());
            }
        }
        return names;
    }

    /** Access's own tables, deleted objects, and the queries inside forms. */
    static boolean isInternal(String name) {
        return name.startsWith("MSys") || name.startsWith("~");
    }

    private static void listQueries(Database database, LeftBehind left) throws IOException {
        for (Query query : database.getQueries()) {
            if (isInternal(query.getName())) {
                continue;
            }
            try {
                left.add(
                        LeftBehind.Kind.QUERY,
                        query.getName() + ":\n"
                                + query.toSQLString().strip().indent(4).stripTrailing());
            } catch (RuntimeException e) {
                left.add(LeftBehind.Kind.UNREADABLE_QUERY, query.getName());
            }
        }
    }

    private static void listObjects(Database database, LeftBehind left) throws IOException {
        for (Row object : database.getSystemTable("MSysObjects")
                .newCursor()
                .toCursor()
                .newIterable()
                .addColumnNames(List.of("Name", "Type"))) {
            LeftBehind.Kind kind = OBJECTS.get((int) object.getShort("Type"));
            if (kind != null && !isInternal(object.getString("Name"))) {
                left.add(kind, object.getString("Name"));
            }
        }
    }
}
