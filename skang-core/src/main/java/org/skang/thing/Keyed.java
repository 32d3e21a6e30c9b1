package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.live.Computing;
import org.skang.live.Reaction;
import org.skang.value.Folding;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * Rows in memory, each under a key of any kind, in insertion order. Putting, finding and removing a row take constant
 * time. There is nowhere to write them, so they are never unsaved, and {@link #write} only validates.
 */
public final class Keyed extends MemoryRows {
    private final RowsByKey byKey = new RowsByKey();
    private final List<Row> inOrder = new ArrayList<>();

    /** Where removed rows were in the view, for undo. */
    private final Map<Row, Integer> removedAt = new WeakHashMap<>();

    private boolean hasRemovedRows;
    private @Nullable List<Row> viewed;
    private @Nullable List<Row> unsearched;
    private long lastNumber;

    /** An empty table that no parent holds. Declare its fields on its {@link #stuff()}. */
    public Keyed(String name) {
        this(new Stuff(name, Type.KEYED), null);
    }

    Keyed(Stuff stuff, @Nullable Parent master) {
        super(stuff, master);
    }

    /** Makes the row with this key, or replaces its contents with those of a map or parent. */
    public Row put(Object key, Object contents) {
        checkWritable();
        KeyedRow old = (KeyedRow) byKey.get(key);
        // Swapping, shifting and sorting still hold the old row, and must find its values unchanged.
        boolean isMove = contents instanceof KeyedRow sibling && equals(sibling.rows) && !sibling.equals(old);
        if (old != null && (!isMove || isRestoring())) {
            old.replace(contents);
            return old;
        }
        KeyedRow row = new KeyedRow(this, key, old == null ? ++sequence : old.sequence);
        Runnable fill = TableContents.replacement(row, contents);
        if (!isRestoring()) {
            NotificationBatch.run(() -> {
                if (old == null) {
                    change(row, true);
                } else {
                    supersede(old, row);
                }
                allListeners().forEach(listeners -> listeners.followNew(row));
                fill.run();
            });
        }
        return row;
    }

    /** A new table with the same Stuff and its own deep copy of the rows. The name appears in messages. */
    public Keyed copy(String name) {
        Keyed copy = new Keyed(stuff(), null);
        copy.extras().name = name;
        TableContents.copy(this, copy);
        return copy;
    }

    /** Removes the row with this key, if there is one. */
    public void remove(Object key) {
        Row row = byKey.get(key);
        if (row != null) {
            delete(row);
        }
    }

    /** Every row in insertion order, whatever the view: a snapshot. */
    public List<Row> all() {
        listing.track();
        return List.copyOf(compacted());
    }

    /** How many rows there are, whatever the view. */
    public int count() {
        listing.track();
        return byKey.size();
    }

    @Override
    public int size() {
        return view().equals(View.ALL) && !ignoresSearch() ? byKey.size() : listed().size();
    }

    @Override
    public int indexOf(Row row) {
        List<Row> listed = listed();
        if (row.removed || !equals(row.rows)) {
            return -1;
        }
        return viewed != null || unsearched != null
                ? listed.indexOf(row)
                : Collections.binarySearch(listed, row, BY_SEQUENCE);
    }

    @Override
    public @Nullable Row find(Object key) {
        listing.track();
        return byKey.get(key);
    }

    @Override
    public @Nullable Row findBy(Stuff field, Object value) {
        Object wanted = field.coerce(value);
        return all().stream()
                .filter(row -> Values.same(row.get(field), wanted))
                .findFirst()
                .orElse(null);
    }

    @Override
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return lookUp(all(), text, shown, whole, limit);
    }

    static List<Row> lookUp(Collection<Row> rows, String text, @Nullable Stuff shown, boolean whole, int limit) {
        return rows.stream()
                .map(row -> Map.entry(row.name(shown), row))
                .filter(named -> whole ? named.getKey().equalsIgnoreCase(text) : Folding.contains(named.getKey(), text))
                .sorted(Map.Entry.comparingByKey(String.CASE_INSENSITIVE_ORDER))
                .limit(limit)
                .map(Map.Entry::getValue)
                .toList();
    }

    @Override
    public @Nullable String readOnlyReason() {
        return stuff().is("isReadOnly") ? Messages.CORE.get("readOnly", stuff().label()) : null;
    }

    /** Its key is the next whole number that is free. */
    @Override
    public Row add(Map<?, ? extends @Nullable Object> values) {
        do {
            lastNumber = Math.max(lastNumber, byKey.size()) + 1;
        } while (byKey.get(lastNumber) != null);
        return put(lastNumber, values);
    }

    @Override
    public void delete(Row row) {
        checkWritable();
        if (!own(row).removed && !isRestoring()) {
            change(row, false);
            settle();
        }
    }

    @Override
    public List<Problem> problems() {
        List<Problem> problems =
                all().stream().flatMap(row -> row.problems().stream()).toList();
        // The rows share their Stuff, so a valid last row would hide the errors of the others.
        stuff().errors = problems.stream().map(Problem::message).toList();
        for (Stuff field : stuff().fields()) {
            if (!field.spec.type.isContainer()) {
                field.errors = problems.stream()
                        .filter(problem -> field.equals(problem.field()))
                        .map(Problem::message)
                        .toList();
            }
        }
        return problems;
    }

    @Override
    public int write() {
        WriteException.refuseIfAny(problems());
        return 0;
    }

    @Override
    public int write(Row row) {
        WriteException.refuseIfAny(own(row).problems());
        return 0;
    }

    @Override
    public void refresh() {
        relist();
    }

    @Override
    protected void relist() {
        viewed = null;
        unsearched = null;
        super.relist();
    }

    /** Keys that stay keep their rows. */
    void replace(Map<Object, Object> rows) {
        Set<Object> kept = rows.keySet().stream().map(Values::hashKey).collect(Collectors.toSet());
        all().stream()
                .filter(row -> !kept.contains(Values.hashKey(requireNonNull(row.key()))))
                .forEach(this::delete);
        rows.forEach(this::put);
    }

    /** Adds an empty row without notifying anyone. */
    Row insert(Object key) {
        KeyedRow row = new KeyedRow(this, key, ++sequence);
        row.removed = false;
        byKey.put(row);
        inOrder.add(row);
        return row;
    }

    /** How many rows there are at most, without listing them. */
    int roughSize() {
        return inOrder.size();
    }

    @Override
    Collection<? extends Row> inMemory() {
        return all();
    }

    @Override
    void setPresent(Row row, boolean present) {
        if (present && byKey.get(requireNonNull(row.key())) != null) {
            return;
        }
        int index = !present && isCurrent(row) ? Computing.outside(() -> indexOf(row)) : -1;
        beforeChange();
        if (present) {
            boolean comesBack = row.sequence <= (inOrder.isEmpty() ? 0 : inOrder.get(inOrder.size() - 1).sequence);
            int at = comesBack ? -1 - Collections.binarySearch(compacted(), row, BY_SEQUENCE) : inOrder.size();
            byKey.put(row);
            inOrder.add(at, row);
        } else {
            byKey.remove(row);
            hasRemovedRows = true;
        }
        row.removed = !present;
        unsearched = null;
        if (viewed != null && present) {
            viewed.add(placeInView(row, viewed), row);
        } else if (viewed != null) {
            int at = viewed.indexOf(row);
            removedAt.put(row, at);
            if (at >= 0) {
                viewed.remove(at);
            }
        }
        if (inOrder.size() > 2 * byKey.size() + 16) {
            compacted();
        }
        presenceChanged(row, index);
    }

    private void checkWritable() {
        if (stuff().spec.readOnly) {
            throw new IllegalStateException("'" + this + "' is read-only");
        }
    }

    private void supersede(KeyedRow old, KeyedRow row) {
        int index = isCurrent(old) ? Computing.outside(() -> indexOf(old)) : -1;
        if (History.isInUserStep()) {
            history().record(new PresenceEdit(old));
            history().record(new PresenceEdit(row));
        }
        beforeChange();
        List<Row> rows = compacted();
        rows.set(Collections.binarySearch(rows, old, BY_SEQUENCE), row);
        byKey.put(row);
        unsearched = null;
        old.removed = true;
        row.removed = false;
        if (viewed != null) {
            int at = viewed.indexOf(old);
            removedAt.put(old, at);
            if (at >= 0) {
                viewed.set(at, row);
            }
        }
        presenceChanged(old, index);
    }

    private void change(Row row, boolean present) {
        if (History.isInUserStep()) {
            history().record(new PresenceEdit(row));
        }
        setPresent(row, present);
    }

    /** A new row goes to the end, and one that undo brings back goes where it was. */
    private int placeInView(Row row, List<Row> listed) {
        int was = removedAt.getOrDefault(row, -1);
        return was < 0 ? listed.size() : Math.min(was, listed.size());
    }

    @Override
    List<Row> listed() {
        View view = view();
        if (ignoresSearch()) {
            if (unsearched == null) {
                Reaction.untracked(() -> unsearched = unsearchedView().apply(stuff(), compacted()));
            }
            return requireNonNull(unsearched);
        }
        if (view.equals(View.ALL)) {
            return compacted();
        }
        if (viewed == null) {
            // Edits do not move rows, so the list does not depend on what it reads here.
            Reaction.untracked(() -> viewed = view.apply(stuff(), compacted()));
        }
        return requireNonNull(viewed);
    }

    /** Removed rows stay in the list until someone needs positions, which keeps removal constant in time. */
    private List<Row> compacted() {
        if (hasRemovedRows) {
            inOrder.removeIf(row -> row.removed);
            hasRemovedRows = false;
        }
        return inOrder;
    }

    private static final class KeyedRow extends Row {
        /** Null for a key that fits in {@link #number}, as most do, which spares an object for each row. */
        private final @Nullable Object key;

        private final int number;

        KeyedRow(Keyed rows, Object key, int sequence) {
            super(rows, new Object[rows.stuff().fields.slots()]);
            number = key instanceof Long whole ? whole.intValue() : 0;
            this.key = key instanceof Long whole && whole == number ? null : key;
            this.sequence = sequence;
            removed = true;
        }

        @Override
        public Object key() {
            return key != null ? key : (Object) (long) number;
        }

        @Override
        boolean assign(Stuff field, @Nullable Object value) {
            ((Keyed) rows).checkWritable();
            return super.assign(field, value);
        }
    }
}
