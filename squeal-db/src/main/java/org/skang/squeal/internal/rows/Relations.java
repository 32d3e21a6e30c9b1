package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.dialect.catalog.Grants;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.write.Junction;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** Finds how other tables refer to some rows, and declares details and many-to-many fields from that. */
final class Relations {
    private final TableMapping mapping;
    private final DatabaseContext database;

    Relations(DatabaseContext database, TableMapping mapping) {
        this.database = database;
        this.mapping = mapping;
    }

    TableRows detail(TableRows masters, String name, String tableName, List<String> by) {
        Table table = load(tableName);
        ForeignKey key = reference(table, by);
        key.columns().forEach(column -> table.checkReadable(column, false));
        List<ColumnSlot> referred = referred(key);
        // The field makes each master's list from the detail, whose mapping needs the field.
        AtomicReference<Detail> detail = new AtomicReference<>();
        Stuff field = StoreStuff.supplied(
                mapping.stuff(),
                name,
                Map.of("types", Type.KEYED),
                master -> new DbRows(
                        database, requireNonNull(detail.get()).key().details(), detail.get(), (DbRow) master),
                null);
        TableMapping details = RowsFactory.mapping(
                database,
                database.layouts().ofTable(table, List.of(), List.of()),
                mapping.options().readOnly() ? TableOptions.NONE.asReadOnly() : TableOptions.NONE,
                field);
        List<ColumnSlot> own = table.columns(key.columns()).stream()
                .map(column -> requireNonNull(details.layout().slotOf(column)))
                .toList();
        own.forEach(slot -> details.field(slot).set("isInherited", true));
        Detail made = new Detail(new DetailKey(
                mapping,
                referred.stream().map(mapping::field).toList(),
                details,
                own.stream().map(details::field).toList()));
        detail.set(made);
        return new CurrentDetails(database, masters, made);
    }

    Stuff many(String name, String junctionName, @Nullable String by) {
        Table table = load(junctionName);
        ForeignKey own = reference(table, by == null ? List.of() : List.of(by));
        List<ForeignKey> others = table.foreignKeys().stream()
                .filter(key -> !key.columns().equals(own.columns()))
                .toList();
        if (own.columns().size() != 1
                || others.size() != 1
                || others.get(0).columns().size() != 1) {
            throw new IllegalArgumentException(
                    "'" + table.shown() + "' is not a junction table: that has two foreign keys, of one column each");
        }
        Junction junction = new Junction(
                mapping.layout().dialect(),
                table,
                table.column(own.columns().get(0)),
                referred(own).get(0),
                table.column(others.get(0).columns().get(0)));
        return mapping.declareManyToMany(name, junction, RowsFactory.link(database, others.get(0), true));
    }

    List<TableRows.Referrer> referrers() {
        Table table = mapping.layout().table();
        return table == null
                ? List.of()
                : database.connections().await(session -> {
                    List<ForeignKey> keys = new ArrayList<>();
                    for (ForeignKey key : database.schema().visibleReferrers(session, table.name())) {
                        Grants grants = database.schema().user().grants(session);
                        if (grants.on(session, key.table()).allows(Privilege.SELECT, key.columns())
                                && table.rights().allows(Privilege.SELECT, key.targetColumns())) {
                            keys.add(key);
                        }
                    }
                    database.schema()
                            .readTogether(
                                    session,
                                    keys.stream().map(ForeignKey::table).toList());
                    List<TableRows.Referrer> found = new ArrayList<>();
                    for (ForeignKey key : keys) {
                        Table child = database.schema().table(session, key.table());
                        found.add(new TableRows.Referrer(
                                child.shown(),
                                child.columns(key.columns()).stream()
                                        .map(column -> column.shown)
                                        .toList(),
                                isJunction(child)));
                    }
                    return found;
                });
    }

    /** Declares the details that cascade, and theirs. The tables {@code above} end a circle. */
    void declareOwned(TableRows rows, List<String> above) {
        List<String> path = Stream.concat(
                        above.stream(), Stream.of(mapping.layout().name()))
                .toList();
        for (TableRows.Referrer referrer : referrers()) {
            String name =
                    (referrer.table() + " by " + String.join(" ", referrer.by())).replaceAll("[^\\p{L}\\p{N}]", "_");
            boolean isOwned = !path.contains(referrer.table())
                    && mapping.stuff().find(name) == null
                    && load(referrer.table()).foreignKeys().stream()
                            .anyMatch(key -> key.cascades() && isKeyOf(referrer, key));
            if (isOwned
                    && detail(rows, name, referrer.table(), referrer.by()) instanceof ForwardingRows made
                    && made.anyDelegate() instanceof DbRows list) {
                new Relations(database, list.mapping).declareOwned(made, path);
            }
        }
    }

    private boolean isKeyOf(TableRows.Referrer referrer, ForeignKey key) {
        Table child = load(referrer.table());
        return key.columns().equals(Column.names(child.columns(referrer.by())))
                && key.target().equals(requireNonNull(mapping.layout().table()).name())
                && child.foreignKeys().stream()
                                .filter(other -> other.target().equals(key.target())
                                        && other.columns().containsAll(key.columns()))
                                .count()
                        == 1;
    }

    private static boolean isJunction(Table table) {
        List<Column> pair = table.columns(table.foreignKeys().stream()
                .flatMap(key -> key.columns().stream())
                .distinct()
                .toList());
        // Where a pair can repeat, its time is what tells the rows apart.
        boolean isUnique = table.uniqueKeys().stream().anyMatch(key -> key.size() == 2 && key.containsAll(pair));
        return table.foreignKeys().size() == 2
                && table.foreignKeys().stream().allMatch(key -> key.columns().size() == 1)
                && table.links().size() == 2
                && table.rights().allows(Privilege.SELECT, Column.names(pair))
                && pair.size() == 2
                && table.columns().stream()
                        .allMatch(column ->
                                pair.contains(column) || column.isIdentity || (isUnique && Junction.isStamp(column)));
    }

    private Table load(String name) {
        return database.connections()
                .await(session ->
                        database.schema().withLinks(session, database.schema().table(session, name)));
    }

    /** The child's foreign key to these rows. Columns that a script names need not be declared as one. */
    private ForeignKey reference(Table child, List<String> by) {
        Table table = mapping.layout().table();
        List<String> named =
                child.columns(by).stream().map(column -> column.name).toList();
        List<ForeignKey> keys = child.foreignKeys().stream()
                .filter(key -> table != null
                        && key.target().equals(table.name())
                        && key.columns().containsAll(named))
                .toList();
        if (keys.size() == 1) {
            return keys.get(0);
        }
        if (!named.isEmpty() && named.size() == mapping.layout().key().size()) {
            return new ForeignKey(
                    child.name(),
                    named,
                    new TableName("", mapping.layout().name()),
                    mapping.layout().key().stream()
                            .map(slot -> slot.column().name)
                            .toList(),
                    "NO ACTION");
        }
        String columns = keys.stream()
                .map(key -> child.column(key.columns().get(0)).shown)
                .collect(Collectors.joining(" and "));
        throw new IllegalArgumentException("'" + child.shown() + "' has "
                + (keys.isEmpty() ? "no foreign key" : keys.size() + " foreign keys (" + columns + ")") + " to '"
                + mapping.layout().name() + "'; name the column that refers with {by = 'column'}");
    }

    private List<ColumnSlot> referred(ForeignKey key) {
        return key.targetColumns().stream()
                .map(name -> mapping.layout().slots().stream()
                        .filter(slot -> slot.column().name.equals(name))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("these rows leave out '" + name + "', which '"
                                + key.table().name() + "' refers to")))
                .toList();
    }
}
