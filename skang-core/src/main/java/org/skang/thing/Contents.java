package org.skang.thing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;
import org.skang.value.Type;
import org.skang.value.Values;

/** Whole tables at a time: making, replacing, copying and adopting them. */
final class Contents {
    private static final ThreadLocal<Map<Holder, Boolean>> REPLACING = ThreadLocal.withInitial(IdentityHashMap::new);

    private Contents() {}

    /** The table or rows in a slot, made on first use from the default. */
    static Object container(Parent parent, Stuff field, @Nullable Object inSlot) {
        if (field.spec.type == Type.TABLE ? inSlot instanceof Parent : inSlot instanceof Rows) {
            return requireNonNull(inSlot);
        }
        if (field.source != null) {
            Object made = requireNonNull(field.source.compute(parent));
            parent.store(field, made);
            return made;
        }
        Holder made = field.spec.type == Type.TABLE ? new Parent(field, parent) : new Keyed(field, parent);
        parent.store(field, made);
        Object preset = field.spec.fallback;
        if (preset != null) {
            Reaction.untracked(() -> copy(preset, made));
        }
        return made;
    }

    /** Declares a field, and moves plain keys of its names into it. */
    static Stuff declare(
            Stuff own,
            Collection<? extends Parent> parents,
            List<String> names,
            Map<String, ? extends @Nullable Object> attributes) {
        Map<String, @Nullable Object> given = new LinkedHashMap<>(attributes);
        if (!names.isEmpty()
                && own.find(names.get(0)) == null
                && given.get("types") == null
                && given.get("default") == null) {
            parents.stream()
                    .map(parent -> parent.plainIfAny().get(names.get(0)))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(found -> given.put("types", found instanceof Number ? Type.NUMBER : Type.of(found)));
        }
        Stuff field = own.declare(names, given);
        for (Parent parent : parents) {
            for (String name : field.names()) {
                Object found = parent.plainIfAny().get(name);
                if (found != null) {
                    parent.plain().remove(name);
                    fill(parent, field, found, false);
                    parent.fire();
                    parent.report(field);
                }
            }
        }
        return field;
    }

    /** Assigns a table or Keyed Thing. Its watchers hear of it once. */
    static void replace(Parent parent, Stuff field, @Nullable Object value) {
        Holder target = (Holder) requireNonNull(parent.get(field));
        if (target.equals(value)) {
            return;
        }
        Object contents = value != null ? value : requireNonNullElse(Values.deepCopy(field.spec.fallback), Map.of());
        if (target instanceof StoredRows) {
            throw new IllegalStateException("'" + target.path() + "' are rows of a table; use add and delete on them");
        }
        if (REPLACING.get().putIfAbsent(target, false) != null) {
            throw new IllegalStateException("'" + target.path() + "' cannot be assigned while it is being assigned");
        }
        boolean changed;
        try {
            if (target instanceof Keyed keyed) {
                keyed.replace(entries(keyed, contents));
            } else {
                replace((Parent) target, contents);
            }
        } finally {
            changed = Boolean.TRUE.equals(REPLACING.get().remove(target));
        }
        if (changed) {
            parent.tell(field, target, target);
        }
    }

    /** Notes a change inside a table that is being replaced, to be told at the end. */
    static boolean isBeingReplaced(Holder holder) {
        return REPLACING.get().replace(holder, true) != null;
    }

    static void replace(Parent target, Object contents) {
        if (target.equals(contents)) {
            return;
        }
        Map<Stuff, Object> things = new HashMap<>();
        Map<Object, Object> plain = new LinkedHashMap<>();
        entries(target, contents).forEach((key, value) -> {
            Stuff field = fieldFor(target.stuff(), key);
            if (field == null) {
                plain.put(key, value);
            } else if (!field.spec.readOnly) {
                things.put(field, value);
            } else if (!(contents instanceof Parent) && !Values.same(field.coerce(value), target.get(field))) {
                target.assign(field, value);
            }
        });
        if (!plain.equals(target.plainIfAny())) {
            target.plain().clear();
            target.plain().putAll(plain);
            target.fire();
            target.bubble();
        }
        assignAll(target, things, true);
    }

    /** Assigns in declaration order and then checks, so that a rule may look at the other fields. */
    static void assignAll(Parent target, Map<Stuff, Object> things, boolean clearOthers) {
        List<Stuff> fields = target.stuff().fields.inOrder();
        // Clearing comes first, so that what a watcher then fills in is kept.
        for (Stuff field : fields) {
            if (clearOthers
                    && !things.containsKey(field)
                    && !field.spec.readOnly
                    && field.source == null
                    && target.raw(field) != null) {
                target.assign(field, null);
            }
        }
        for (Stuff field : fields) {
            Object value = things.get(field);
            if (value != null) {
                target.assign(field, value == Parent.NULL ? null : value);
            }
        }
        for (Stuff field : fields) {
            if (things.containsKey(field)) {
                target.report(field);
            }
        }
    }

    /** Fills a new table or Keyed with a deep copy, and tells nobody. */
    static void copy(Object source, Holder target) {
        entries(target, source).forEach((key, value) -> {
            if (target instanceof Keyed keyed) {
                copy(value, keyed.insert(key));
                return;
            }
            Parent parent = (Parent) target;
            Stuff field = fieldFor(parent.stuff(), key);
            if (field == null) {
                parent.plain().put(key, requireNonNull(Values.deepCopy(value)));
            } else if (!field.isComputed()) {
                fill(parent, field, value, true);
            }
        });
    }

    private static void fill(Parent parent, Stuff field, Object value, boolean copy) {
        if (!field.spec.type.isContainer()) {
            parent.store(field, field.coerce(copy ? requireNonNull(Values.deepCopy(value)) : value));
        } else if (field.source == null) {
            Holder inner = field.spec.type == Type.TABLE ? new Parent(field, parent) : new Keyed(field, parent);
            copy(value, inner);
            parent.store(field, inner);
        }
    }

    private static @Nullable Stuff fieldFor(Stuff own, Object key) {
        if (own.isRecord) {
            return own.field(key.toString());
        }
        return key instanceof String name ? own.fields.find(name, false) : null;
    }

    /** A snapshot, since the source may be part of what is about to change. */
    static Map<Object, Object> entries(Holder target, Object contents) {
        Map<Object, Object> entries = new LinkedHashMap<>();
        if (contents instanceof Parent parent) {
            for (Stuff field : parent.stuff().fields.inOrder()) {
                Object value = parent.raw(field);
                if (value != null && value != Parent.NULL && field.source == null && !field.isComputed()) {
                    entries.put(field.name(), value);
                }
            }
            entries.putAll(parent.plainIfAny());
        } else if (contents instanceof Rows rows) {
            (rows instanceof Keyed keyed ? keyed.all() : rows)
                    .forEach(row -> entries.put(requireNonNullElse(row.key(), entries.size() + 1L), row));
        } else if (contents instanceof Map<?, ?> map) {
            map.forEach((key, value) -> entries.compute(key, (same, old) -> value));
        } else if (contents instanceof List<?> items) {
            items.forEach(item -> entries.put(entries.size() + 1L, item));
        } else {
            throw new IllegalArgumentException("'" + target.path() + "' holds a table, not a " + Type.of(contents));
        }
        return entries;
    }
}
