package org.skang.thing;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The children of one Stuff: in declaration order, by every name, and each with its slot in a parent's values. */
final class Fields {
    private final Map<String, Stuff> byName = new LinkedHashMap<>();
    private final Map<String, Stuff> byFoldedName = new HashMap<>();
    private List<Stuff> inOrder = List.of();
    private int slots;

    List<Stuff> inOrder() {
        return inOrder;
    }

    int slots() {
        return slots;
    }

    Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    @Nullable
    Stuff find(String name, boolean anyCase) {
        Stuff exact = byName.get(name);
        return exact != null || !anyCase ? exact : byFoldedName.get(fold(name));
    }

    /** Throws if one of the names belongs to a field other than {@code self}. */
    void checkFree(List<String> names, @Nullable Stuff self) {
        for (String name : names) {
            Stuff node = byName.get(name);
            if (node != null && !node.equals(self)) {
                throw new IllegalArgumentException("'" + name + "' cannot be a name of '" + names.get(0)
                        + "': it belongs to '" + node.name() + "'");
            }
        }
    }

    int nextSlot() {
        return slots++;
    }

    void add(Stuff field) {
        inOrder = Stream.concat(inOrder.stream(), Stream.of(field)).toList();
        index(field);
    }

    /** Its slot is not used again, since parents may still hold a value there. */
    void remove(Stuff field) {
        inOrder = inOrder.stream().filter(other -> !other.equals(field)).toList();
        reindex();
    }

    void reindex() {
        byName.clear();
        byFoldedName.clear();
        inOrder.forEach(this::index);
    }

    private void index(Stuff field) {
        for (String name : field.names()) {
            // Names from scripts are interned too, so a look-up need not compare letters.
            byName.put(name.intern(), field);
            byFoldedName.putIfAbsent(fold(name), field);
        }
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
