package org.skang.squeal.internal.rows.mapping;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.load.FailureCheck;
import org.skang.squeal.internal.rows.load.LoadContext;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.schema.ColumnLimits;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Junction;
import org.skang.thing.Link;
import org.skang.thing.Reshaping;
import org.skang.thing.StoreStuff;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Pairs each column of a table or query with a field. All the lists of one detail share a mapping. */
public final class TableMapping {
    private final LoadContext context;
    private final Function<ForeignKey, Link> links;
    private final FailureCheck check;
    private final TableOptions options;
    private final Stuff stuff;

    private final Loader loader;
    private final List<Stuff> fields = new ArrayList<>();
    private final Map<Stuff, ColumnSlot> slots = new HashMap<>();
    private final Map<Stuff, ManyToMany> manyToMany = new LinkedHashMap<>();
    private final DerivedColumns derived = new DerivedColumns(this);
    private final @Nullable Stuff version;
    private RowLayout layout;
    private int writes;

    /**
     * Declares the columns as fields.
     *
     * @param stuff the rows' own Stuff, which has no fields yet
     * @param links makes the link for a foreign key, which its last column gets
     * @param checks makes the check for this mapping's failed statements
     */
    public TableMapping(
            LoadContext context,
            RowLayout layout,
            TableOptions options,
            Stuff stuff,
            Function<ForeignKey, Link> links,
            Function<TableMapping, FailureCheck> checks) {
        this.context = context;
        this.links = links;
        check = failure -> checks.apply(this).of(failure);
        this.layout = layout;
        this.options = options;
        this.stuff = stuff;
        loader = newLoader();
        StoreStuff.serve(stuff, derived);
        for (ColumnSlot slot : layout.slots()) {
            fields.add(StoreStuff.column(
                    stuff, slot.name(), ColumnAttributes.of(layout, slot, links), limits(layout, slot)));
            slots.put(fields.get(slot.index()), slot);
        }
        version = options.version() == null ? null : declareVersion(stuff.field(options.version()));
    }

    /** The database. */
    public LoadContext context() {
        return context;
    }

    /** The table or query, and its columns, until the next {@link #reshape}. */
    public RowLayout layout() {
        return layout;
    }

    /** The options that the rows were opened with. */
    public TableOptions options() {
        return options;
    }

    /** The Stuff that has the fields. */
    public Stuff stuff() {
        return stuff;
    }

    /** The column that each write counts up, or null. */
    public @Nullable ColumnSlot version() {
        ColumnSlot slot = slots.get(version);
        return slot != null && slot.column().type == Type.INTEGER ? slot : null;
    }

    /** The loader for queries that outlive any one list. */
    public Loader loader() {
        return loader;
    }

    /** A loader whose queries can be cancelled without affecting others. */
    public Loader newLoader() {
        return new Loader(context, () -> writes, check);
    }

    /** Makes the loaders drop the results of queries that began before now. */
    public void noteWrite() {
        writes++;
    }

    /** The many-to-many fields. */
    public Map<Stuff, ManyToMany> manyToMany() {
        return Collections.unmodifiableMap(manyToMany);
    }

    /** Declares a field that lists the keys that a junction table pairs each row with. */
    public Stuff declareManyToMany(String name, Junction junction, Link link) {
        ManyToMany many = new ManyToMany(loader, junction, field(junction.referred()));
        Stuff field = StoreStuff.supplied(stuff, name, Map.of("types", Type.LIST, "link", link), many, many);
        manyToMany.put(field, many);
        return field;
    }

    /**
     * Moves the fields over to other columns.
     *
     * @param renamed the table's new column names, by their old ones
     * @param then runs once the mapping is whole again, and before any formula does
     */
    public void reshape(RowLayout next, Map<String, String> renamed, Reshaping reshaping, Runnable then) {
        List<Reshaping.Column> columns = new ArrayList<>();
        for (ColumnSlot slot : next.slots()) {
            ColumnSlot before = predecessor(slot, renamed);
            columns.add(new Reshaping.Column(
                    before == null ? null : field(before),
                    requireNonNullElse(before, slot).name(),
                    slot.name(),
                    ColumnAttributes.of(next, slot, links),
                    limits(next, slot)));
        }
        reshaping.apply(columns, adopted -> {
            layout = next;
            fields.clear();
            fields.addAll(adopted);
            slots.clear();
            next.slots().forEach(slot -> slots.put(field(slot), slot));
            List.copyOf(manyToMany.keySet())
                    .forEach(field -> rejoin(
                            field,
                            requireNonNull(manyToMany.get(field)).junction().table(),
                            Map.of(),
                            reshaping));
            noteWrite();
            then.run();
        });
    }

    /** Moves a many-to-many field over to its junction table as that is now, or drops it if a column has gone. */
    public void rejoin(Stuff field, Table table, Map<String, String> renamed, Reshaping reshaping) {
        if (!requireNonNull(manyToMany.get(field)).follow(table, renamed, slots::get)) {
            manyToMany.remove(field);
            reshaping.drop(field);
        }
        noteWrite();
    }

    private @Nullable ColumnSlot predecessor(ColumnSlot slot, Map<String, String> renamed) {
        ColumnSlot sameName = null;
        for (ColumnSlot old : layout.slots()) {
            String name = old.isStored() ? renamed.get(old.column().name) : null;
            if (slot.isStored() && slot.column().name.equals(name)) {
                return old;
            }
            sameName = name == null && old.name().equals(slot.name()) ? old : sameName;
        }
        return sameName;
    }

    /** A column's field. */
    public Stuff field(ColumnSlot slot) {
        return slot.isDerived() ? stuff.field(slot.name()) : fields.get(slot.index());
    }

    /** A field's column, or null if it is computed or has none. */
    public @Nullable ColumnSlot slot(Stuff field) {
        return field.isComputed() ? null : slots.get(field);
    }

    /** The column with this name. Throws if there is none. */
    public ColumnSlot slot(String name) {
        ColumnSlot slot = slots.get(stuff.field(name));
        if (slot == null) {
            throw new IllegalArgumentException("'" + name + "' is not a column of '" + layout.name() + "'");
        }
        return slot;
    }

    /** What a query can select, sort and filter for a field: its column, or the one that is derived for it. Else null. */
    public @Nullable ColumnSlot querySlot(Stuff field) {
        return !field.isComputed() ? slots.get(field) : stuff.equals(field.owner()) ? derived.slot(field) : null;
    }

    /** As {@link #slot(String)}, for a query. */
    public ColumnSlot querySlot(String name) {
        ColumnSlot slot = querySlot(stuff.field(name));
        return slot != null ? slot : slot(name);
    }

    /** What the database has in a row for a {@link #querySlot}. */
    public @Nullable Object storedValue(StoredRow row, ColumnSlot slot) {
        return slot.isDerived() ? derived.stored(row, field(slot)) : row.storedValue(field(slot));
    }

    /** The column that a field was declared for, even if a script has since given it a formula. */
    public @Nullable ColumnSlot storedSlot(Stuff field) {
        return slots.get(field);
    }

    /** The columns that a link to these rows refers to, one for each of its fields; or none if they are not all columns. */
    public List<ColumnSlot> referredBy(Link link) {
        List<Stuff> referred = link.keyFields();
        if (referred.isEmpty()) {
            return layout.key().size() == 1 ? layout.key() : List.of();
        }
        List<ColumnSlot> found =
                referred.stream().map(this::slot).filter(Objects::nonNull).toList();
        return found.size() == referred.size() ? found : List.of();
    }

    /** A row's values as the database has them; in a new row, as it will get them. */
    public List<@Nullable Object> storedValues(StoredRow row, List<ColumnSlot> wanted) {
        List<@Nullable Object> values = new ArrayList<>(wanted.size());
        for (ColumnSlot slot : wanted) {
            values.add(row.storedValue(field(slot)));
        }
        return values;
    }

    /** The values of a fetched row, with large binary ones set to load on first use. It reuses the row's array. */
    public @Nullable Object[] valuesOf(FetchedRow fetched) {
        @Nullable Object[] values = fetched.values;
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof FetchedRow.Unfetched large) {
                values[i] = Bytes.deferred(
                        large.length(),
                        new LazyBlob(loader, layout, layout.slots().get(i), fetched.address(layout)));
            }
        }
        return values;
    }

    /** Converts values to the types of some columns. Null if one cannot be converted. */
    public @Nullable List<@Nullable Object> fit(List<ColumnSlot> wanted, List<? extends @Nullable Object> values) {
        List<@Nullable Object> fitted = new ArrayList<>(wanted.size());
        for (ColumnSlot slot : wanted) {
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

    /** A script's key as one value for each key column. Throws if it has the wrong number of them. */
    public List<? extends @Nullable Object> keyParts(Object key) {
        List<? extends @Nullable Object> parts = key instanceof List<?> several ? several : List.of(key);
        if (parts.size() != layout.key().size()) {
            throw new IllegalArgumentException(
                    layout.key().isEmpty()
                            ? "'" + layout.name() + "' has no key; name one with the option keyField"
                            : "a key of '" + layout.name() + "' is "
                                    + layout.key().stream()
                                            .map(ColumnSlot::name)
                                            .collect(Collectors.joining(" and ")) + ", not " + parts.size()
                                    + (parts.size() == 1 ? " value" : " values"));
        }
        return parts;
    }

    /** Why the rows cannot be changed, or null. */
    public @Nullable String readOnlyReason(boolean isDatabaseReadOnly) {
        Table table = layout.table();
        if (isDatabaseReadOnly || options.readOnly()) {
            return SquealMessages.get("readOnly.asked", layout.name());
        }
        if (table != null && table.traits().has(WriteTraits.Feature.INNER)) {
            return SquealMessages.get("readOnly.inner", layout.name());
        }
        if (table != null && !layout.key().isEmpty()) {
            return null;
        }
        if (table != null && !table.key().stream().allMatch(table::offers)) {
            return SquealMessages.get("denied.key", stuff.label());
        }
        return SquealMessages.get(
                table == null || layout.query() != null
                        ? "readOnly.query"
                        : table.isView() ? "readOnly.view" : "readOnly.keyless",
                layout.name());
    }

    private static Stuff declareVersion(Stuff field) {
        if (field.type() != Type.INTEGER) {
            throw new IllegalArgumentException(
                    "version must name a whole-number column, and '" + field.name() + "' is not one");
        }
        field.update(Map.of("isReadOnly", true, "required", false, "isVersion", true));
        return field;
    }

    private static ColumnLimits limits(RowLayout layout, ColumnSlot slot) {
        Table table = layout.table();
        return new ColumnLimits(slot.column(), table == null ? WriteTraits.NONE : table.traits());
    }
}
