package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.Junction;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.thing.Storage;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;
import org.skang.value.Values;

/** A many-to-many field: supplies a row's stored keys, and says what has to be written when they change. */
final class ManyField implements Computation, Storage {
    final Junction junction;
    private final Source source;
    private final Answers<List<Object>> stored;

    ManyField(Source source, Junction junction) {
        this.source = source;
        this.junction = junction;
        stored = new Answers<>(source.loads, true);
    }

    @Override
    public Object compute(Parent parent) {
        Object key = keyOf((DbRow) parent);
        return key == null
                ? List.of()
                : stored.get(List.of(this, Values.hashKey(key)), session -> junction.read(session, key), List::copyOf);
    }

    @Override
    public boolean fillsIn() {
        return false;
    }

    @Override
    public @Nullable String refusal(Object value) {
        return items(value).stream()
                .filter(item -> junction.other().type.fit(item) == null)
                .findFirst()
                .map(item -> Limits.MESSAGES.get("limit.member", IsoText.of(item)))
                .orElse(null);
    }

    Change.Members change(DbRow row, Stuff field) {
        if (row.isDeleted()) {
            return new Change.Members(junction, List.of(), null);
        }
        List<Object> before = row.isNew() ? List.of() : keys(row.storedValue(field));
        List<Object> after = keys(row.get(field));
        return new Change.Members(junction, without(after, before), without(before, after));
    }

    /** Keeps showing what was just written until it has been read back. */
    void written(DbRow row, Stuff field, @Nullable Object[] values) {
        Object key = values[junction.referred().index()];
        if (key != null) {
            stored.expect(List.of(this, Values.hashKey(key)), keys(row.get(field)));
        }
    }

    private @Nullable Object keyOf(DbRow row) {
        return row.isNew() ? null : row.storedValue(source.field(junction.referred()));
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
