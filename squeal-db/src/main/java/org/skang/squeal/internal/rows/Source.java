package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.schema.Table;
import org.skang.thing.Link;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** A shape with its Stuff and options: what one table's rows, or all the lists of one detail, have in common. */
final class Source {
    final Store store;
    final Shape shape;
    final TableOptions options;
    final Stuff stuff;
    final @Nullable Slot version;
    final @Nullable String readOnlyReason;
    final Loads loads;

    /** The many-to-many fields. */
    final Map<Stuff, ManyField> many = new LinkedHashMap<>();

    /** Counts the writes to these rows. */
    int writes;

    private final List<Stuff> fields = new ArrayList<>();
    private final Map<Stuff, Slot> slots = new HashMap<>();

    /** Declares the columns in the rows' own Stuff, which has no fields yet. */
    Source(Store store, Shape shape, TableOptions options, Stuff stuff) {
        this.store = store;
        this.shape = shape;
        this.options = options;
        this.stuff = stuff;
        loads = new Loads(store, () -> writes);
        for (Slot slot : shape.slots()) {
            fields.add(
                    StoreStuff.column(stuff, slot.name(), attributes(store, shape, slot), new Limits(slot.column())));
            slots.put(fields.get(slot.index()), slot);
        }
        version = options.version() == null ? null : counter(stuff.field(options.version()));
        readOnlyReason = readOnlyReason(store, shape, options);
    }

    Stuff field(Slot slot) {
        return fields.get(slot.index());
    }

    /** Null for a field that is not a column. */
    @Nullable
    Slot slot(Stuff field) {
        return field.isComputed() ? null : slots.get(field);
    }

    /** The column with this name. */
    Slot slot(String name) {
        Slot slot = slots.get(stuff.field(name));
        if (slot == null) {
            throw new IllegalArgumentException("'" + name + "' is not a column of '" + shape.name() + "'");
        }
        return slot;
    }

    /** The column that a field was declared for, even if a script has since given it a formula. */
    @Nullable
    Slot storedSlot(Stuff field) {
        return slots.get(field);
    }

    /** Values for some slots in their types, or null if one cannot be such a value. */
    @Nullable
    List<@Nullable Object> fit(List<Slot> wanted, List<? extends @Nullable Object> values) {
        List<@Nullable Object> fitted = new ArrayList<>(wanted.size());
        for (Slot slot : wanted) {
            Object value = values.get(fitted.size());
            Type type = slot.column().type;
            Object fit = value == null || value instanceof Unparsed
                    ? value
                    : type == Type.STRING ? IsoText.of(value) : type.fit(value);
            if (fit == null && value != null) {
                return null;
            }
            fitted.add(fit);
        }
        return fitted;
    }

    /** The parts of a key. */
    List<? extends @Nullable Object> parts(Object key) {
        List<? extends @Nullable Object> parts = key instanceof List<?> several ? several : List.of(key);
        if (parts.size() != shape.key().size()) {
            throw new IllegalArgumentException(
                    shape.key().isEmpty()
                            ? "'" + shape.name() + "' has no key; name one with the option keyField"
                            : "a key of '" + shape.name() + "' is "
                                    + shape.key().stream().map(Slot::name).collect(Collectors.joining(" and "))
                                    + ", not " + parts.size() + (parts.size() == 1 ? " value" : " values"));
        }
        return parts;
    }

    private Slot counter(Stuff field) {
        if (field.type() != Type.INTEGER) {
            throw new IllegalArgumentException(
                    "version must name a whole-number column, and '" + field.name() + "' is not one");
        }
        field.update(Map.of("isReadOnly", true, "required", false, "isVersion", true));
        return requireNonNull(slots.get(field));
    }

    private static @Nullable String readOnlyReason(Store store, Shape shape, TableOptions options) {
        Table table = shape.table();
        if (store.isReadOnly() || options.readOnly()) {
            return Limits.MESSAGES.get("readOnly.asked", shape.name());
        }
        if (table != null && !shape.key().isEmpty()) {
            return null;
        }
        return Limits.MESSAGES.get(
                table == null || shape.query() != null
                        ? "readOnly.query"
                        : table.isView() ? "readOnly.view" : "readOnly.keyless",
                shape.name());
    }

    private static Map<String, Object> attributes(Store store, Shape shape, Slot slot) {
        Column column = slot.column();
        Table table = shape.table();
        Map<String, Object> attributes = new HashMap<>(Map.of("types", column.type));
        BiConsumer<String, @Nullable Object> set = (name, value) -> {
            if (value != null && !value.equals(false)) {
                attributes.put(name, value);
            }
        };
        set.accept("isKey", shape.key().contains(slot));
        set.accept("isReadOnly", column.isReadOnly || !slot.isStored());
        if (!slot.isStored() || table == null) {
            return attributes;
        }
        set.accept("required", (!column.nullable || table.primaryKey().contains(column)) && !column.isReadOnly);
        set.accept("isGenerated", column.isIdentity || column.isReadOnly);
        set.accept("isUnique", table.uniqueKeys().contains(List.of(column)));
        set.accept("maxLength", column.size >= 0 && column.type != Type.DECIMAL ? (Object) (long) column.size : null);
        set.accept("scale", column.scale >= 0 && column.type == Type.DECIMAL ? (Object) (long) column.scale : null);
        set.accept("choices", column.choices);
        set.accept("min", column.min);
        set.accept("max", column.max);
        set.accept("help", column.comment.isEmpty() ? null : column.comment);
        if (column.defaultValue != null) {
            attributes.put("default", column.defaultValue);
        }
        table.foreignKeys().stream()
                .filter(key -> key.columns().equals(List.of(column.name)))
                .findFirst()
                .ifPresent(key -> attributes.put("link", link(store, key, false)));
        return attributes;
    }

    /** The link that a foreign key of one column makes. */
    static Link link(Store store, ForeignKey key, boolean isMany) {
        // A column's name for scripts differs from the engine's only in letter case, which fields ignore.
        return new Link(() -> store.target(key.target()), key.targetColumns().get(0), null, isMany);
    }
}
