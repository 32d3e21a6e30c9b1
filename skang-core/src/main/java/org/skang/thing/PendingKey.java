package org.skang.thing;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * What a link holds when it leads to a row that has not been saved. The field reads as that row's key as soon as there
 * is one, and as this until then. So a write, its rollback and undo have no links to bring up to date.
 */
@Internal
public final class PendingKey {
    final PendingRows.Entry target;
    private final @Nullable String keyField;

    PendingKey(PendingRows.Entry target, @Nullable String keyField) {
        this.target = target;
        this.keyField = keyField;
    }

    /** A value with the keys that are known by now in place of pending ones. */
    public static Object resolve(Object value) {
        if (value instanceof PendingKey pending) {
            StoredRow row = pending.target.row;
            row.track();
            Object key =
                    pending.keyField == null ? row.key() : row.get(row.stuff().field(pending.keyField));
            return key == null || key instanceof Unparsed || pending.isLost() ? pending : key;
        }
        return value instanceof List<?> items && in(items).findAny().isPresent()
                ? items.stream().map(PendingKey::resolve).toList()
                : value;
    }

    /** How a field reads, given what its slot holds. */
    static Object read(Stuff field, Object slot) {
        return slot instanceof PendingKey || field.spec.type == Type.LIST ? known(field, slot) : slot;
    }

    /** Those that a value is or holds. */
    static Stream<PendingKey> in(@Nullable Object value) {
        return (value instanceof List<?> items ? items.stream() : Stream.ofNullable(value))
                .filter(PendingKey.class::isInstance)
                .map(PendingKey.class::cast);
    }

    /** Whether its row was deleted before it was saved. */
    boolean isLost() {
        target.row.track();
        return target.row.isNew && target.row.removed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PendingKey key && target.equals(key.target) && Objects.equals(keyField, key.keyField);
    }

    @Override
    public int hashCode() {
        return target.hashCode();
    }

    @Override
    public String toString() {
        return Messages.CORE.get("row.new") + " " + target.row.sequence;
    }

    private static Object known(Stuff field, Object slot) {
        Object value = resolve(slot);
        return slot instanceof PendingKey ? field.coerce(value) : value;
    }
}
