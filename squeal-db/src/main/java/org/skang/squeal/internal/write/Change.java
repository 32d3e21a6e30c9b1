package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;
import org.skang.value.Values;

/** What is to happen to one row, in plain values. The writer fills in what the database decides. */
public final class Change {
    /** In the order that they run unless a foreign key says otherwise, so that a unique value is freed before it is used. */
    public enum Kind {
        DELETE,
        UPDATE,
        INSERT;

        Privilege privilege() {
            return Privilege.valueOf(name());
        }
    }

    /** What a change that was not refused turned out to do. */
    public enum Effect {
        /** What it said. */
        DONE,
        /** A trigger or rule changed the row instead of deleting it. */
        KEPT_CHANGED,
        /** Nothing: a trigger gave the row the values that it had, or kept it as it was. */
        NONE
    }

    final Kind kind;
    final RowLayout shape;

    /** The row's values by slot, as they were read. All null for an insert. */
    final @Nullable Object[] before;

    /** The row's values by slot, as they are to be. */
    final @Nullable Object[] after;

    /** The slots that the statement sets. Many changes may share one list, so it is replaced and never changed. */
    List<ColumnSlot> written;

    List<Members> members = List.of();

    /** The key by which the statement finds the row, as the engine spells it. */
    List<@Nullable Object> address;

    /** Whether finding no row, or several, is as good as finding one. */
    boolean isLenient;

    boolean hasRules;

    boolean keepsKey;

    @Nullable
    ColumnSlot version;

    @Nullable
    Inheritance inheritance;

    @Nullable
    FetchedRow result;

    /** The row as it was when it was locked. */
    @Nullable
    FetchedRow locked;

    /** The table's own key, if history needs to know it for a new row. */
    List<ColumnSlot> historyKey = List.of();

    Effect effect = Effect.DONE;
    boolean isPermanent;

    /** Slots that take their values from slots of a master, once that is written. */
    record Inheritance(Change master, List<ColumnSlot> from, List<ColumnSlot> into) {}

    /**
     * A change to a many-to-many field.
     *
     * @param removed null for all
     */
    public record Members(
            Junction junction, List<Object> added, @Nullable List<Object> removed) {}

    /** Keeps the arrays. The address of a row to insert is ignored. */
    public Change(
            Kind kind,
            RowLayout shape,
            List<@Nullable Object> address,
            @Nullable Object[] before,
            @Nullable Object[] after,
            List<ColumnSlot> written) {
        this.kind = kind;
        this.shape = shape;
        this.address = address;
        this.before = before;
        this.after = after;
        this.written = List.copyOf(written);
    }

    /** Sets some slots of the row at an address, whose other values are not known. */
    public static Change update(
            RowLayout shape, List<@Nullable Object> address, List<ColumnSlot> slots, List<@Nullable Object> values) {
        @Nullable Object[] before = new Object[shape.slots().size()];
        @Nullable Object[] after = before.clone();
        for (int i = 0; i < slots.size(); i++) {
            after[slots.get(i).index()] = values.get(i);
        }
        return new Change(Kind.UPDATE, shape, address, before, after, slots);
    }

    /** Lets the statement find any number of rows at the address, none included. Returns this. */
    public Change lenient() {
        isLenient = true;
        return this;
    }

    /** With true, a new row must end up under the key that it is given, whichever one a trigger chooses. Returns this. */
    public Change keepingKey(boolean keeps) {
        keepsKey = keeps && kind == Kind.INSERT && written.containsAll(shape.key());
        return this;
    }

    /** Counts up a column with this write, and makes any change to it by someone else a conflict. */
    public void countIn(ColumnSlot counter) {
        version = counter;
        if (kind == Kind.UPDATE || (kind == Kind.INSERT && after[counter.index()] == null)) {
            set(counter, before[counter.index()] instanceof Long count ? count + 1 : 1L);
        }
    }

    /** Notes which slot counts the row's changes, where its value has been set already. Returns this. */
    public Change countedIn(@Nullable ColumnSlot counter) {
        version = counter;
        return this;
    }

    /** Asks to be {@link StaleRowsException} if someone else has changed another of the row's fields. */
    public void checkMerges() {
        hasRules = true;
    }

    /** Takes values from a master that is written first. */
    public void inherit(Change master, List<ColumnSlot> from, List<ColumnSlot> into) {
        inheritance = new Inheritance(master, from, into);
        for (int i = 0; i < into.size(); i++) {
            set(into.get(i), master.after[from.get(i).index()]);
        }
    }

    /** Also changes a many-to-many field. */
    public void add(Members change) {
        members = Stream.concat(members.stream(), Stream.of(change)).toList();
    }

    /** The row as it is stored after the write; null if it was deleted. */
    public @Nullable FetchedRow result() {
        return result;
    }

    /** What it did, once it has been written. */
    public Effect effect() {
        return effect;
    }

    /** Whether it has been made in a table that cannot roll back. */
    public boolean isPermanent() {
        return isPermanent;
    }

    /** The table that it is to. */
    public Table table() {
        return requireNonNull(shape.table());
    }

    /** Notes where the row is, once it has been written. */
    void readdress() {
        if (kind == Kind.INSERT || !Collections.disjoint(written, shape.key())) {
            address = shape.keyOf(after);
        }
    }

    /** After a rollback, drops the key that the engine gave a new row. */
    void forgetGeneratedKey() {
        if (kind == Kind.INSERT) {
            shape.key().stream().filter(slot -> !written.contains(slot)).forEach(slot -> after[slot.index()] = null);
        }
    }

    /** Notes that the row turned out to be this one. */
    void foundAs(FetchedRow row) {
        result = row;
        address = row.address(shape);
        shape.key().forEach(slot -> after[slot.index()] = row.values[slot.index()]);
    }

    /** Also writes this slot. */
    public void set(ColumnSlot slot, @Nullable Object value) {
        after[slot.index()] = value;
        if (!written.contains(slot)) {
            written = Stream.concat(written.stream(), Stream.of(slot)).toList();
        }
    }

    boolean lacksHistoryKey() {
        return !written.containsAll(historyKey);
    }

    boolean touches(List<Column> columns) {
        return kind == Kind.INSERT
                || written.stream()
                        .anyMatch(slot -> columns.stream().anyMatch(column -> column.name.equals(slot.column().name)));
    }

    /** The values of some columns, or null if one is NULL or is not among the rows' columns. */
    @Nullable
    List<@Nullable Object> valuesOf(List<Column> columns, @Nullable Object[] values) {
        List<@Nullable Object> picked = new ArrayList<>(columns.size());
        for (Column column : columns) {
            ColumnSlot slot = shape.slotOf(column);
            if (slot == null || values[slot.index()] == null) {
                return null;
            }
            picked.add(values[slot.index()]);
        }
        return picked;
    }

    /** As {@link #locate}, but it may find others too. Keys that count up are asked for as a range, which is quicker. */
    static Sql locateLoosely(List<Change> changes) {
        RowLayout shape = changes.get(0).shape;
        if (changes.size() == 1
                || shape.key().size() != 1
                || !(changes.get(0).address.get(0) instanceof Long first)) {
            return locate(changes);
        }
        long last = first;
        for (Change change : changes.subList(1, changes.size())) {
            if (!(change.address.get(0) instanceof Long key) || key <= last || key != last + 1) {
                return locate(changes);
            }
            last = key;
        }
        Column column = shape.key().get(0).column();
        String name = shape.syntax().quote(column.name);
        return Sql.all(List.of(
                Conditions.compare(name, column, " >= ", first), Conditions.compare(name, column, " <= ", last)));
    }

    /** The condition that finds these rows, all of one shape, in their table. */
    static Sql locate(List<Change> changes) {
        RowLayout shape = changes.get(0).shape;
        return Conditions.anyOf(
                shape.syntax(),
                shape.key().stream().map(ColumnSlot::column).toList(),
                changes.stream().map(change -> change.address).toList());
    }

    /** Once it has been read back: the columns that do not hold the values that it gave them. */
    public List<Column> storedDifferently() {
        FetchedRow stored = result;
        return written.stream()
                .filter(slot -> stored != null
                        && slot.column().type != Type.BYTES
                        && !Values.same(after[slot.index()], stored.values[slot.index()]))
                .map(ColumnSlot::column)
                .toList();
    }
}
