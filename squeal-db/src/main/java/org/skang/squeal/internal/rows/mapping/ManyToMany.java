package org.skang.squeal.internal.rows.mapping;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.rows.load.ResultCache;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.Junction;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.thing.PendingKey;
import org.skang.thing.Storage;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;
import org.skang.value.Values;

/** A many-to-many field. It reads a row's keys from the junction table with one query, and says what to write when they change. */
public final class ManyToMany implements Computation, Storage {

    private final Stuff referred;
    private final ResultCache<List<Object>> stored;
    private Junction junction;

    ManyToMany(Loader loader, Junction junction, Stuff referred) {
        this.junction = junction;
        this.referred = referred;
        stored = new ResultCache<>(loader, true);
    }

    /** The table that holds the pairs. */
    public Junction junction() {
        return junction;
    }

    @Override
    public Object compute(Parent parent) {
        Object key = keyOf((StoredRow) parent);
        Junction pairs = junction;
        return key == null
                ? List.of()
                : stored.get(List.of(this, Values.hashKey(key)), session -> pairs.read(session, key), List::copyOf);
    }

    /** Finds its three columns again after a change to either table. Returns false if one has gone. */
    boolean follow(Table table, Map<String, String> renamed, Function<Stuff, @Nullable ColumnSlot> slots) {
        Column own = table.find(renamed.getOrDefault(junction.own().name, junction.own().name));
        Column other = table.find(renamed.getOrDefault(junction.other().name, junction.other().name));
        ColumnSlot slot = slots.apply(referred);
        if (own == null || other == null || slot == null) {
            return false;
        }
        junction = new Junction(junction.dialect(), table, own, slot, other);
        return true;
    }

    @Override
    public boolean fillsIn() {
        return false;
    }

    @Override
    public @Nullable String refusal(Object value) {
        return items(value).stream()
                .filter(item ->
                        !(item instanceof PendingKey) && junction.other().type.fit(item) == null)
                .findFirst()
                .map(item -> SquealMessages.get("limit.member", IsoText.of(item)))
                .orElse(null);
    }

    /** The pairs to add and remove for a row. */
    public Change.Members change(StoredRow row, Stuff field) {
        if (row.isDeleted()) {
            return new Change.Members(junction, List.of(), null);
        }
        List<Object> before = row.isNew() ? List.of() : keys(row.storedValue(field));
        List<Object> after = keys(row.get(field));
        return new Change.Members(junction, without(after, before), without(before, after));
    }

    /** Keeps showing what was just written until it has been read back. */
    public void written(StoredRow row, Stuff field, @Nullable Object[] values) {
        Object key = values[junction.referred().index()];
        if (key != null) {
            stored.expect(List.of(this, Values.hashKey(key)), keys(row.get(field)));
        }
    }

    private @Nullable Object keyOf(StoredRow row) {
        return row.isNew() ? null : row.storedValue(referred);
    }

    private List<Object> keys(@Nullable Object value) {
        return items(value).stream()
                .map(item -> requireNonNullElse(junction.other().type.fit(item), item))
                .toList();
    }

    private static List<Object> items(@Nullable Object value) {
        return value instanceof List<?> items ? List.copyOf(items) : List.of();
    }

    private static List<Object> without(List<Object> all, List<Object> some) {
        Set<Object> left = some.stream().map(Values::hashKey).collect(Collectors.toSet());
        return all.stream().filter(key -> !left.contains(Values.hashKey(key))).toList();
    }
}
