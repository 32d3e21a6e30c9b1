package org.skang.widget.internal.reload;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Values;
import org.skang.widget.internal.swing.Texts;

/**
 * What has changed in a parent or a Keyed table since this was made. Things in memory are never unsaved, so only a
 * comparison tells the user's values from the script's.
 */
final class MemoryEdits {
    private final Object holder;
    private final Contents start;

    /** By field name or row key: an {@link Optional} value, or the contents of a table or row. */
    private record Contents(Map<Object, Object> parts) {}

    MemoryEdits(Object holder) {
        this.holder = holder;
        start = contents(holder);
    }

    /** What the holder is known by from one run of its script to the next. */
    String name() {
        return holder instanceof Keyed table
                ? "rows " + table.stuff().name()
                : ((Parent) holder).stuff().name();
    }

    /** Makes the same changes in another holder, and notes each value that has no place there. */
    void repeatIn(@Nullable MemoryEdits other, List<String> notes) {
        repeat(start, contents(holder), other == null ? null : other.holder, notes);
    }

    private static Contents contents(Object holder) {
        Map<Object, Object> parts = new LinkedHashMap<>();
        if (holder instanceof Keyed table) {
            table.all().forEach(row -> parts.put(Objects.requireNonNull(row.key()), contents(row)));
        } else if (holder instanceof Parent parent) {
            for (Stuff field : parent.stuff().fields()) {
                if (!field.isComputed() && field.type() != Type.FUNCTION && field.type() != Type.WIDGET) {
                    Object value = parent.get(field);
                    if (value != null && field.type().isContainer()) {
                        parts.put(field.name(), contents(value));
                    } else if (field.type() != Type.ANY || !(value instanceof Map)) {
                        parts.put(field.name(), Optional.ofNullable(value));
                    }
                }
            }
        }
        return new Contents(parts);
    }

    private static void repeat(Contents before, Contents now, @Nullable Object target, List<String> notes) {
        if (target instanceof Keyed table) {
            before.parts.keySet().stream()
                    .filter(key -> !now.parts.containsKey(key))
                    .forEach(table::remove);
        }
        now.parts.forEach((name, part) -> {
            Object was = before.parts.get(name);
            if (part instanceof Contents inner && !inner.equals(was)) {
                Contents innerBefore = was instanceof Contents known ? known : new Contents(Map.of());
                repeat(innerBefore, inner, inside(target, name), notes);
            } else if (part instanceof Optional<?> value
                    && !Values.same(value.orElse(null), was instanceof Optional<?> old ? old.orElse(null) : null)) {
                assign(target, name.toString(), value.orElse(null), notes);
            }
        });
    }

    private static @Nullable Object inside(@Nullable Object target, Object name) {
        if (target instanceof Keyed table) {
            Row row = table.find(name);
            return row != null ? row : table.put(name, Map.of());
        }
        return target instanceof Parent parent && parent.stuff().find(name.toString()) != null
                ? parent.get(name.toString())
                : null;
    }

    private static void assign(@Nullable Object target, String name, @Nullable Object value, List<String> notes) {
        Stuff field = target instanceof Parent parent ? parent.stuff().find(name) : null;
        if (field != null && !field.is("isReadOnly") && !field.type().isContainer()) {
            ((Parent) Objects.requireNonNull(target)).set(field, value);
        } else if (value != null && !value.equals("")) {
            notes.add(Texts.get("reload.noField", name, IsoText.of(value)));
        }
    }
}
