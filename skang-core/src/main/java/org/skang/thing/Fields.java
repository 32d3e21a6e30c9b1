package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The children of one Stuff: in declaration order, by every name, and each with its slot in a parent's values. */
final class Fields {
    private final Map<String, Stuff> byName = new LinkedHashMap<>();
    private final Map<String, Stuff> byFoldedName = new HashMap<>();
    private List<Stuff> inOrder = List.of();
    private List<Stuff> listed = List.of();
    /** Whether a store's columns have changed, so that some are no longer at their fields' slots. */
    private boolean isRearranged;

    private int slots;

    /** Null unless they are a store's. */
    @Nullable
    Access access;

    /** Null unless they are a store's. */
    @Nullable
    ServerFields server;

    /** The paths through links that have been named. */
    final Map<LinkPath, Stuff> paths = new HashMap<>();

    final Set<Stuff> shownPaths = new LinkedHashSet<>();

    List<Stuff> inOrder() {
        return inOrder;
    }

    /** The fields, less those of dropped columns that hold nothing. */
    List<Stuff> listed() {
        return listed;
    }

    /** A row's values by slot, from the values of a store's columns. It may be the same array. */
    @Nullable
    Object[] bySlot(@Nullable Object[] columns) {
        if (!isRearranged) {
            return columns;
        }
        @Nullable Object[] values = new Object[slots];
        for (Stuff field : inOrder) {
            values[field.slot] = field.column == null ? null : field.column.valueIn(columns);
        }
        return values;
    }

    /** The values of a store's columns by name, leaving out NULLs. A renamed one is under its former names too. */
    Map<String, Object> named(Function<Stuff, @Nullable Object> columns) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Stuff field : inOrder) {
            Object value = field.column == null ? null : columns.apply(field);
            if (value != null) {
                values.put(field.name(), value);
                requireNonNull(field.column).formerNames.forEach(name -> values.put(name, value));
            }
        }
        return Collections.unmodifiableMap(values);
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

    void checkReadable(String name, boolean mustExist) {
        if (access != null) {
            access.checkReadable(name, mustExist);
        }
    }

    boolean hides(String name, boolean mustExist) {
        return access != null && access.hides(name, mustExist);
    }

    void add(Stuff field) {
        inOrder = Stream.concat(inOrder.stream(), Stream.of(field)).toList();
        listed = isRearranged ? Stream.concat(listed.stream(), Stream.of(field)).toList() : inOrder;
        index(field);
    }

    /** Puts a field after another, or with null first. Call {@link #reindex} afterwards. */
    void moveAfter(Stuff field, @Nullable Stuff before) {
        List<Stuff> order = new ArrayList<>(inOrder);
        order.remove(field);
        order.add(order.indexOf(before) + 1, field);
        inOrder = List.copyOf(order);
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
        isRearranged = inOrder.stream().anyMatch(field -> field.column != null && field.column.index != field.slot);
        listed = inOrder.stream()
                .filter(field -> field.column == null
                        || !field.column.isDropped()
                        || field.column.holdsEdits
                        || field.isComputed())
                .toList();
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
