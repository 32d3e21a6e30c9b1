package org.skang.thing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Values;

/** Operations on the whole contents of a table or Keyed Thing: creating, replacing, copying, and adopting plain keys. */
final class TableContents {

    private TableContents() {}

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
        ThingNode made = field.spec.type == Type.TABLE ? new Parent(field, parent) : new Keyed(field, parent);
        parent.store(field, made);
        Object preset = field.spec.defaultValue;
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
        Object present = parents.stream()
                .flatMap(parent -> names.stream().map(parent.plainOrEmpty()::get))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (present != null && own.find(names.get(0)) == null && given.get("default") == null) {
            given.put("types", typesAdopting(present, given.get("types")));
        }
        Stuff field = own.declare(names, given);
        for (Parent parent : parents) {
            for (String name : field.names()) {
                Object found = parent.plainOrEmpty().get(name);
                if (found != null) {
                    if (found instanceof ThingNode table && field.spec.type.isContainer()) {
                        copyDeclarations(table.stuff(), field);
                    }
                    fill(parent, field, found, false);
                    parent.plain().remove(name);
                    parent.fire();
                    parent.reportIfInvalid(field);
                }
            }
        }
        return field;
    }

    /** A table that had Things before it became a Thing itself keeps them, with their rules. */
    private static void copyDeclarations(Stuff from, Stuff to) {
        if (to.spec.rule == null && from.spec.rule != null) {
            to.rule(from.spec.rule);
        }
        for (Stuff field : from.fields.inOrder()) {
            if (to.find(field.name()) == null) {
                copyDeclarations(field, to.add(field.names(), field.spec.attributes));
            }
        }
    }

    /** A value that was there first decides the type as a default would: beside a function, types are its arguments'. */
    private static Object typesAdopting(Object present, @Nullable Object given) {
        if (given == null) {
            return present instanceof Number ? Type.NUMBER : Type.of(present);
        }
        List<String> types = Spec.stringList("types", given instanceof Type ? given.toString() : given);
        boolean areArguments = present instanceof Command
                && !types.isEmpty()
                && !List.of("function", "any").contains(types.get(0));
        return areArguments
                ? Stream.concat(Stream.of("function"), types.stream()).toList()
                : given;
    }

    /** Assigns a table or Keyed Thing. Its watchers are notified once. */
    static void replace(Parent parent, Stuff field, @Nullable Object value) {
        ThingNode target = (ThingNode) requireNonNull(parent.get(field));
        if (target.equals(value)) {
            return;
        }
        Object contents =
                value != null ? value : requireNonNullElse(Values.deepCopy(field.spec.defaultValue), Map.of());
        if (target instanceof StoredRows) {
            throw new IllegalStateException("'" + target.path() + "' are rows of a table; use add and delete on them");
        }
        OldContents.keep(target, true);
        if (target instanceof Keyed keyed) {
            Map<Object, Object> rows = entries(keyed, contents);
            rows.forEach((key, row) -> checkShape(field, row, ThingNode.join(keyed.path(), IsoText.of(key))));
            NotificationBatch.run(() -> keyed.replace(rows));
        } else {
            replace((Parent) target, contents);
        }
    }

    static void replace(Parent target, Object contents) {
        if (!target.equals(contents)) {
            NotificationBatch.run(replacement(target, contents));
        }
    }

    /** The work of replacing a parent's contents. A mistake in them raises here, before anything has changed. */
    static Runnable replacement(Parent target, Object contents) {
        Map<Stuff, Object> things = new HashMap<>();
        Map<Object, Object> plain = new LinkedHashMap<>();
        entries(target, contents).forEach((key, value) -> {
            Stuff field = fieldFor(target.stuff(), key);
            if (field == null) {
                plain.put(key, value);
            } else if (field.spec.readOnly) {
                if (!(contents instanceof Parent) && !Values.same(field.coerce(value), target.get(field))) {
                    throw target.readOnly(field);
                }
            } else if (things.putIfAbsent(field, value) != null && !Values.same(things.get(field), value)) {
                throw new IllegalArgumentException(
                        "'" + ThingNode.join(target.path(), field.name()) + "' is given twice, under two of its names");
            } else if (field.spec.type.isContainer()) {
                checkInner(field, value, ThingNode.join(target.path(), field.name()));
                things.put(field, value.equals(target.slotValue(field)) ? value : detached(field, value, target));
            }
        });
        return () -> {
            if (!plain.equals(target.plainOrEmpty()) && !target.isRestoring()) {
                target.beforeChange();
                target.plain().clear();
                target.plain().putAll(plain);
                target.fire();
                target.notifyOwner();
            }
            assignAll(target, things, true);
        };
    }

    /** Contents with copies in place of the tables that are inside the target, and so about to be overwritten. */
    private static Object detached(Stuff own, Object contents, ThingNode target) {
        boolean isInside = contents instanceof ThingNode table
                && Stream.iterate(table, Objects::nonNull, each -> each.owner).anyMatch(target::equals);
        if (!isInside && !(contents instanceof Map)) {
            return contents;
        }
        Map<Object, Object> entries = entries(own, contents, own::name);
        entries.replaceAll((key, value) -> {
            Stuff inner = own.spec.type == Type.KEYED && !(contents instanceof Row) ? own : fieldFor(own, key);
            return inner != null
                            && inner.spec.type.isContainer()
                            && (value instanceof ThingNode || inner.spec.type == Type.TABLE)
                    ? detached(inner, value, target)
                    : value;
        });
        return entries;
    }

    /** Throws unless the contents are a table wherever the Stuff describes one. */
    private static void checkShape(Stuff own, Object contents, String path) {
        entries(own, contents, () -> path).forEach((key, value) -> {
            Stuff field = fieldFor(own, key);
            if (field != null && field.spec.type.isContainer() && !field.spec.readOnly) {
                checkInner(field, value, ThingNode.join(path, field.name()));
            }
        });
    }

    private static void checkInner(Stuff field, Object value, String path) {
        if (field.spec.type == Type.TABLE) {
            checkShape(field, value, path);
        } else {
            entries(field, value, () -> path)
                    .forEach((key, row) -> checkShape(field, row, ThingNode.join(path, IsoText.of(key))));
        }
    }

    /** Assigns in declaration order and then checks, so that a rule may look at the other fields. */
    static void assignAll(Parent target, Map<Stuff, Object> things, boolean clearOthers) {
        List<Stuff> fields = target.stuff().fields.inOrder();
        List<Stuff> touched = new ArrayList<>();
        // Clearing comes first, so that what a watcher then fills in is kept.
        for (Stuff field : fields) {
            if (clearOthers
                    && !things.containsKey(field)
                    && !field.spec.readOnly
                    && field.source == null
                    && target.slotValue(field) != null) {
                target.assign(field, null);
                touched.add(field);
            }
        }
        for (Stuff field : fields) {
            Object value = things.get(field);
            if (value != null) {
                target.assign(field, value == Parent.NULL ? null : value);
                touched.add(field);
            }
        }
        NotificationBatch.afterwards(() -> touched.forEach(target::reportIfInvalid));
    }

    /** Fills a new table or Keyed with a deep copy, without notifying anyone. */
    static void copy(Object source, ThingNode target) {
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
            ThingNode inner = field.spec.type == Type.TABLE ? new Parent(field, parent) : new Keyed(field, parent);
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
    static Map<Object, Object> entries(ThingNode target, Object contents) {
        return entries(target.stuff(), contents, target::path);
    }

    private static Map<Object, Object> entries(Stuff target, Object contents, Supplier<String> path) {
        Map<Object, Object> entries = new LinkedHashMap<>();
        if (contents instanceof Parent parent) {
            for (Stuff field : parent.stuff().fields.inOrder()) {
                Object value = carried(parent, field, target);
                if (value != null && value != Parent.NULL) {
                    entries.put(field.name(), value);
                }
            }
            entries.putAll(parent.plainOrEmpty());
        } else if (contents instanceof Rows rows) {
            (rows instanceof Keyed keyed ? keyed.all() : rows)
                    .forEach(row -> entries.put(requireNonNullElse(row.key(), entries.size() + 1L), row));
        } else if (contents instanceof Map<?, ?> map) {
            map.forEach((key, value) -> entries.compute(key, (same, old) -> value));
        } else if (contents instanceof List<?> items) {
            items.forEach(item -> entries.put(entries.size() + 1L, item));
        } else {
            String kind =
                    contents instanceof Number ? "number" : Type.of(contents).toString();
            throw new IllegalArgumentException("'" + path.get() + "' holds a table, not a " + kind);
        }
        return entries;
    }

    /** The value to copy. A target with different Stuff has other defaults and formulas, so it gets their results. */
    private static @Nullable Object carried(Parent from, Stuff field, Stuff target) {
        boolean isShared = from.stuff().equals(target);
        if (field.source != null
                || (field.isComputed() && (isShared || target.fields.find(field.name(), target.isRecord) == null))) {
            return null;
        }
        return isShared ? from.slotValue(field) : from.hasValue(field) ? from.get(field) : null;
    }
}
