package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.query.ScriptQuery;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.rows.refresh.RenameFinder;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;

/**
 * Has open rows take in their tables' columns as they are now. For each mapping it works out the renames and the new
 * layout, which may wait, and then switches the fields, rows and lists over without waiting, so that a widget never
 * sees half of it.
 */
final class Reshaper {
    private final DatabaseContext database;
    private final Map<TableName, Table> tables = new HashMap<>();

    /** The new names of tables by their old ones. */
    private final Map<TableName, TableName> moved;

    Reshaper(DatabaseContext database) {
        this(database, Map.of());
    }

    Reshaper(DatabaseContext database, Map<TableName, TableName> moved) {
        this.database = database;
        this.moved = moved;
    }

    /** For a refresh. A formula must not change what it is computed from, and a write may be using the old columns. */
    void refresh(AbstractDbRows rows) {
        if (!Signal.isTracking() && !database.connections().isInTransaction()) {
            takeIn(database.openRows().around(rows.mapping), Map.of());
        }
    }

    /** {@code known} has the renames in those tables for which they need not be worked out. */
    void takeIn(List<DbRows> open, Map<TableName, Map<String, String>> known) {
        List<TableName> names = open.stream()
                .flatMap(rows -> OpenRows.uses(rows.mapping))
                .map(use -> use.table().name())
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            tables.putAll(database.connections().await(session -> read(session, names)));
        }
        List<AbstractDbRows> changed = new ArrayList<>();
        for (DbRows rows : open) {
            rejoin(rows, known);
            if (reshape(rows, known)) {
                changed.addAll(rows.siblings());
            }
            rows.releaseFields();
        }
        changed.forEach(AbstractDbRows::reloadHeld);
    }

    /** A change to one table may alter the keys that refer to it, so all are checked before any is taken. */
    private Map<TableName, Table> read(Session session, List<TableName> names) throws SQLException {
        database.schema().recheckRights(session);
        List<TableName> existing = new ArrayList<>();
        for (TableName name : names) {
            if (database.schema().current(session, moved.getOrDefault(name, name)) != null) {
                existing.add(name);
            }
        }
        Map<TableName, Table> found = new HashMap<>();
        for (TableName name : existing) {
            found.put(
                    name,
                    database.schema()
                            .withLinks(session, database.schema().table(session, moved.getOrDefault(name, name))));
        }
        return found;
    }

    /** The table as it is now if that is different, else null. */
    private @Nullable Table changed(@Nullable Table before) {
        Table now = before == null ? null : tables.get(before.name());
        return before == null
                        || now == null
                        || (now.isLike(before) && now.name().equals(before.name()))
                ? null
                : now;
    }

    private void rejoin(DbRows rows, Map<TableName, Map<String, String>> known) {
        for (Stuff field : List.copyOf(rows.mapping.manyToMany().keySet())) {
            Table before = requireNonNull(rows.mapping.manyToMany().get(field))
                    .junction()
                    .table();
            Table now = changed(before);
            if (now != null) {
                Map<String, String> renamed = known.getOrDefault(now.name(), RenameFinder.bySchema(before, now));
                rows.mapping.rejoin(field, now, renamed, rows.reshaping());
                database.touch();
            }
        }
    }

    private boolean reshape(DbRows rows, Map<TableName, Map<String, String>> known) {
        TableMapping mapping = rows.mapping;
        RowLayout before = mapping.layout();
        ScriptQuery query = before.query();
        Table now = changed(before.table());
        if (now == null && (query == null || !query.hasStar())) {
            return false;
        }
        Map<String, String> renamed = now == null
                ? Map.of()
                : known.containsKey(now.name()) ? requireNonNull(known.get(now.name())) : renames(rows, now);
        RowLayout next = query != null ? ofQuery(mapping, query) : ofTable(mapping, requireNonNull(now), renamed);
        if (next == null || (now == null && facts(next.slots()).equals(facts(before.slots())))) {
            return false;
        }
        database.connections().forgetResultTypes();
        mapping.reshape(next, renamed, rows.reshaping(), () -> {
            if (rows.detail != null) {
                rows.detail.columnsChanged();
            }
            boolean hasOtherKey = !facts(next.key()).equals(facts(before.key()));
            rows.siblings().forEach(list -> list.columnsChanged(hasOtherKey));
            database.touch();
        });
        return true;
    }

    private Map<String, String> renames(DbRows rows, Table now) {
        return new RenameFinder(rows.mapping, now)
                .find(database.layouts(), rows.siblings().stream().flatMap(list -> list.identities.held().stream()));
    }

    /** Null if the query no longer runs. Reading its rows then says why. */
    private @Nullable RowLayout ofQuery(TableMapping mapping, ScriptQuery query) {
        List<String> key = mapping.options().keyField();
        try {
            return database.connections().await(session -> database.layouts().ofQuery(session, query.sql(), key));
        } catch (WriteException | IllegalArgumentException namesWhatHasGone) {
            return null;
        }
    }

    private RowLayout ofTable(TableMapping mapping, Table now, Map<String, String> renamed) {
        RowLayout before = mapping.layout();
        Collection<Column> kept = successors(before.slots(), now, renamed).toList();
        List<Column> wanted = RowsFactory.wantsAllColumns(mapping)
                ? List.of()
                : now.columns().stream()
                        .filter(now::offers)
                        .filter(column ->
                                kept.contains(column) || mapping.stuff().find(column.shown) != null)
                        .toList();
        List<String> key = Column.names(successors(before.key(), now, renamed).toList());
        boolean keepsNamedKey = !mapping.options().keyField().isEmpty()
                && key.size() == before.key().size();
        return database.layouts().ofTable(now, wanted, keepsNamedKey ? key : List.of());
    }

    private static Stream<Column> successors(List<ColumnSlot> slots, Table now, Map<String, String> renamed) {
        return slots.stream()
                .map(slot -> now.find(renamed.getOrDefault(slot.column().name, slot.column().name)))
                .filter(Objects::nonNull);
    }

    private static List<List<@Nullable Object>> facts(List<ColumnSlot> slots) {
        return slots.stream().map(slot -> slot.column().facts()).toList();
    }
}
