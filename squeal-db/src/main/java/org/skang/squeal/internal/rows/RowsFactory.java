package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.connect.SqlRunner;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.mapping.TableAccess;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.Link;
import org.skang.thing.ListName;
import org.skang.thing.Rows;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** Opens rows from a table's name and options, or from a query. It waits for the schema, and reads no rows. */
public final class RowsFactory {
    private RowsFactory() {}

    /** A field that a script asks for: {@code name|linkedRows|,TYPE,size}. */
    private record Stufflet(String name, String link, List<String> type) {
        static Stufflet parse(String text) {
            List<String> parts = List.of(text.split("\\|", 3));
            return new Stufflet(
                    parts.get(0).strip(),
                    parts.size() > 1 ? parts.get(1).strip() : "",
                    parts.size() > 2 ? Names.split(parts.get(2)) : List.of());
        }

        Map<String, Object> attributes() {
            Type kind = type.isEmpty() ? Type.STRING : Catalog.typeNamed(type.get(0));
            boolean isSized = type.size() > 1 && kind == Type.STRING;
            return isSized
                    ? Map.of("types", kind, "maxLength", requireNonNullElse(Type.INTEGER.fit(type.get(1)), type.get(1)))
                    : Map.of("types", link.isEmpty() || kind != Type.STRING ? kind : Type.ANY);
        }
    }

    /** A table's rows, listing nothing yet. */
    public static TableRows table(DatabaseContext database, @Nullable String name, String table, TableOptions options) {
        return table(database, name, session -> database.schema().table(session, table), options);
    }

    /** The same for a table that is described already. */
    public static TableRows table(DatabaseContext database, Table table, TableOptions options) {
        return table(database, null, session -> table, options);
    }

    private static TableRows table(
            DatabaseContext database, @Nullable String name, SqlFunction<Session, Table> table, TableOptions options) {
        List<Stufflet> stufflets =
                options.stufflets().stream().map(Stufflet::parse).toList();
        RowLayout layout = database.connections()
                .await(session -> layoutOf(
                        database,
                        session,
                        database.schema().withLinks(session, table.run(session)),
                        options,
                        stufflets));
        TableMapping mapping =
                mapping(database, layout, options, StoreStuff.table(requireNonNullElse(name, layout.name())));
        for (Stufflet stufflet : stufflets) {
            Stuff known = mapping.stuff().find(stufflet.name);
            Stuff field =
                    known != null ? known : mapping.stuff().declare(List.of(stufflet.name), stufflet.attributes());
            if (!stufflet.link.isEmpty()) {
                field.set("link", new Link(() -> linked(database, stufflet.link), null, null, false).toWholeTable());
            }
        }
        if (options.listName() != null) {
            mapping.stuff().set("listName", options.listName());
            ListName.fields(mapping.stuff());
        }
        DbRows rows = new DbRows(database, mapping, null, null);
        if (layout.table() != null
                && options.select() == null
                && options.where() == null
                && options.keyField().isEmpty()
                && stufflets.isEmpty()) {
            database.linkTargets().offer(layout.table().name(), rows);
        }
        return rows;
    }

    /** A query's rows, listing nothing yet. */
    public static TableRows query(DatabaseContext database, @Nullable String name, Sql sql) {
        RowLayout layout =
                database.connections().await(session -> database.layouts().ofQuery(session, sql, List.of()));
        return plain(database, layout, requireNonNullElse(name, layout.name()));
    }

    static TableMapping mapping(DatabaseContext database, RowLayout layout, TableOptions options, Stuff stuff) {
        TableMapping mapping = new TableMapping(
                database.loads(),
                layout,
                options,
                stuff,
                key -> link(database, key, false),
                database.openRows()::failureCheck);
        StoreStuff.restrict(stuff, new TableAccess(mapping));
        database.noteMapping(mapping);
        return mapping;
    }

    /** The link for a foreign key, which its last column has. Its target is opened on first use. */
    static Link link(DatabaseContext database, ForeignKey key, boolean isMany) {
        Supplier<DbRows> open = () -> {
            RowLayout layout = database.layouts().ofTable(database.schema().table(key.target()), List.of(), List.of());
            return plain(database, layout, layout.name());
        };
        // A column's name for scripts differs from the engine's only in letter case, which fields ignore.
        Supplier<DbRows> target = () -> database.linkTargets().get(key.target(), open);
        return key.columns().size() > 1
                ? Link.composite(target, key.columns(), key.targetColumns())
                : new Link(target, key.targetColumns().get(0), null, isMany).toWholeTable();
    }

    /** Whether the rows were opened with all of their table's columns, and so should get new ones. */
    static boolean wantsAllColumns(TableMapping mapping) {
        return requireNonNullElse(mapping.options().select(), "*").strip().equals("*")
                && mapping.options().stufflets().stream()
                        .map(stufflet -> mapping.stuff().find(Stufflet.parse(stufflet).name))
                        .noneMatch(field -> field != null && field.isStored());
    }

    private static DbRows plain(DatabaseContext database, RowLayout layout, String name) {
        return new DbRows(database, mapping(database, layout, TableOptions.NONE, StoreStuff.table(name)), null, null);
    }

    private static Rows linked(DatabaseContext database, String name) {
        TableRows named = database.named(name);
        return named != null ? named : database.name(name, table(database, name, name, TableOptions.NONE));
    }

    private static RowLayout layoutOf(
            DatabaseContext database, Session session, Table table, TableOptions options, List<Stufflet> stufflets)
            throws SQLException {
        Dialect dialect = database.connections().dialect();
        List<Column> wanted = new ArrayList<>();
        String select = requireNonNullElse(options.select(), "*").strip();
        if (!select.equals("*")) {
            List<String> names = Names.split(select);
            if (!names.stream().allMatch(column -> table.find(column) != null)) {
                boolean isWhole = dialect.syntax().lexer().tokens(select).stream()
                        .limit(1)
                        .anyMatch(token -> token.is("select", "with"));
                String query = isWhole
                        ? select
                        : "SELECT " + select + "\nFROM " + dialect.syntax().quote(table.name());
                return database.layouts()
                        .ofQuery(session, SqlRunner.bind(dialect, query, List.of()), options.keyField());
            }
            wanted.addAll(table.columns(names));
        }
        for (Stufflet stufflet : stufflets) {
            if (table.find(stufflet.name) != null || (stufflet.type.isEmpty() && stufflet.link.isEmpty())) {
                wanted.add(table.column(stufflet.name));
            }
        }
        if (!wanted.isEmpty() && options.version() != null) {
            wanted.add(table.column(options.version()));
        }
        return database.layouts().ofTable(table, wanted, options.keyField());
    }
}
