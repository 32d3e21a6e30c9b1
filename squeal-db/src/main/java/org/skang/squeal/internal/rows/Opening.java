package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.connect.SqlRunner;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Link;
import org.skang.thing.ListName;
import org.skang.thing.Rows;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** Makes rows from a table's name and options, or from a query. */
public final class Opening {
    private Opening() {}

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
    public static TableRows table(Store store, @Nullable String name, String table, TableOptions options) {
        List<Stufflet> stufflets =
                options.stufflets().stream().map(Stufflet::parse).toList();
        Shape shape = store.connections()
                .await(session -> shape(
                        store,
                        session,
                        store.schema().withLinks(session, store.schema().table(session, table)),
                        options,
                        stufflets));
        Source source = new Source(store, shape, options, StoreStuff.table(requireNonNullElse(name, shape.name())));
        for (Stufflet stufflet : stufflets) {
            Stuff known = source.stuff.find(stufflet.name);
            Stuff field = known != null ? known : source.stuff.declare(List.of(stufflet.name), stufflet.attributes());
            if (!stufflet.link.isEmpty()) {
                field.set("link", new Link(() -> linked(store, stufflet.link), null, null, false));
            }
        }
        if (options.listName() != null) {
            source.stuff.set("listName", options.listName());
            ListName.fields(source.stuff);
        }
        DbRows rows = new DbRows(source);
        if (shape.table() != null
                && options.select() == null
                && options.where() == null
                && options.keyField().isEmpty()
                && stufflets.isEmpty()) {
            store.offerAsTarget(shape.table(), rows);
        }
        return rows;
    }

    /** A query's rows, listing nothing yet. */
    public static TableRows query(Store store, @Nullable String name, Sql sql) {
        Shape shape = store.connections().await(session -> store.shapes().ofQuery(session, sql, List.of()));
        return new DbRows(
                new Source(store, shape, TableOptions.NONE, StoreStuff.table(requireNonNullElse(name, shape.name()))));
    }

    private static Rows linked(Store store, String name) {
        TableRows named = store.named(name);
        return named != null ? named : store.name(name, table(store, name, name, TableOptions.NONE));
    }

    private static Shape shape(
            Store store, Session session, Table table, TableOptions options, List<Stufflet> stufflets)
            throws SQLException {
        Dialect dialect = store.connections().dialect();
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
                return store.shapes().ofQuery(session, SqlRunner.bind(dialect, query, List.of()), options.keyField());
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
        return store.shapes().ofTable(table, wanted, options.keyField());
    }
}
