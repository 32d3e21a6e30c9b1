package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.write.Junction;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** Finds how other tables refer to some rows, and declares details and many-to-many fields from that. */
final class Relations {
    private final Source source;
    private final Store store;

    Relations(Source source) {
        this.source = source;
        store = source.store;
    }

    TableRows detail(TableRows masters, String name, String tableName, List<String> by) {
        Table table = load(tableName);
        ForeignKey key = reference(table, by);
        List<Slot> referred = referred(key);
        AtomicReference<Relation> relation = new AtomicReference<>();
        Stuff field = StoreStuff.supplied(
                source.stuff,
                name,
                Map.of("types", Type.KEYED),
                master -> new DbRows(requireNonNull(relation.get()).details, relation.get(), (DbRow) master),
                null);
        Source details = new Source(
                store,
                store.shapes().ofTable(table, List.of(), List.of()),
                source.options.readOnly() ? TableOptions.NONE.asReadOnly() : TableOptions.NONE,
                field);
        List<Slot> own = table.columns(key.columns()).stream()
                .map(column -> requireNonNull(details.shape.slotOf(column)))
                .toList();
        own.forEach(slot -> details.field(slot).set("isInherited", true));
        Relation made = new Relation(source, referred, details, own);
        relation.set(made);
        return new CurrentDetails(masters, field, made);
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
                source.shape.dialect(),
                table,
                table.column(own.columns().get(0)),
                referred(own).get(0),
                table.column(others.get(0).columns().get(0)));
        ManyField many = new ManyField(source, junction);
        Stuff field = StoreStuff.supplied(
                source.stuff,
                name,
                Map.of("types", Type.LIST, "link", Source.link(store, others.get(0), true)),
                many,
                many);
        source.many.put(field, many);
        return field;
    }

    List<TableRows.Referrer> referrers() {
        Table table = source.shape.table();
        return table == null
                ? List.of()
                : store.connections().await(session -> {
                    List<TableRows.Referrer> found = new ArrayList<>();
                    for (ForeignKey key : store.schema().referrers(session, table.name()).stream()
                            .distinct()
                            .toList()) {
                        Table child = store.schema().table(session, key.table());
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

    private static boolean isJunction(Table table) {
        List<String> referring = table.foreignKeys().stream()
                .flatMap(key -> key.columns().stream())
                .distinct()
                .toList();
        return table.foreignKeys().size() == 2
                && referring.size() == 2
                && table.columns().stream().allMatch(column -> referring.contains(column.name) || column.isIdentity);
    }

    private Table load(String name) {
        return store.connections()
                .await(session ->
                        store.schema().withLinks(session, store.schema().table(session, name)));
    }

    /** The child's foreign key to these rows. Columns that a script names need not be declared as one. */
    private ForeignKey reference(Table child, List<String> by) {
        Table table = source.shape.table();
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
        if (!named.isEmpty() && named.size() == source.shape.key().size()) {
            return new ForeignKey(
                    child.name(),
                    named,
                    new TableName("", source.shape.name()),
                    source.shape.key().stream().map(slot -> slot.column().name).toList(),
                    "NO ACTION");
        }
        String columns = keys.stream()
                .map(key -> child.column(key.columns().get(0)).shown)
                .collect(Collectors.joining(" and "));
        throw new IllegalArgumentException("'" + child.shown() + "' has "
                + (keys.isEmpty() ? "no foreign key" : keys.size() + " foreign keys (" + columns + ")") + " to '"
                + source.shape.name() + "'; name the column that refers with {by = 'column'}");
    }

    private List<Slot> referred(ForeignKey key) {
        return key.targetColumns().stream()
                .map(name -> source.shape.slots().stream()
                        .filter(slot -> slot.column().name.equals(name))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("these rows leave out '" + name + "', which '"
                                + key.table().name() + "' refers to")))
                .toList();
    }
}
