package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Computing;
import org.skang.live.Signal;

/**
 * Rows that a store keeps. This class holds the unsaved changes; a store extends it to list and write rows. The list is
 * the store's rows, less the deleted ones, followed by the added ones.
 *
 * <p>Each unsaved row stays in memory until it is written or reverted. One thread owns the rows.
 */
@Internal
public abstract class StoredRows extends AbstractRows {
    private final Set<StoredRow> unsaved = new LinkedHashSet<>();
    private final List<StoredRow> appended = new ArrayList<>();
    private final Set<StoredRow> kept = new HashSet<>();
    private List<Problem> conflicts = List.of();

    @Nullable
    PendingRows pending;

    /**
     * Rows with this Stuff.
     *
     * @param master the row that these are details of, or null
     * @param detailListeners what the lists of this detail share across all masters, or null
     */
    protected StoredRows(Stuff stuff, @Nullable StoredRow master, @Nullable Listeners detailListeners) {
        super(stuff, master, detailListeners);
    }

    /** A row with no values. */
    protected abstract StoredRow newRow();

    /** Whether the list comes from the store at all. If not, rows that were added stay listed once they are written. */
    protected abstract boolean listsStored();

    /** The number of stored rows listed, less the deleted ones. Unless {@code exact}, only as far as is known. */
    protected abstract int storedSize(boolean exact);

    /** The stored row at a position, or null past the end. */
    protected abstract @Nullable StoredRow storedAt(int index);

    /** A stored row's position, or -1. */
    protected abstract int storedIndexOf(StoredRow row);

    /** A stored row has been deleted, or its deletion undone. */
    protected abstract void setHidden(StoredRow row, boolean hidden);

    /** Where the rows are written. */
    protected abstract RowStore store();

    /** The master that an unsaved change moves a row under, if that is not the master of these rows; else null. */
    protected abstract @Nullable StoredRow otherMaster(StoredRow row);

    /** These rows of this list have been written, or a rollback has taken that back. */
    protected abstract void written(List<StoredRow> rows, boolean addedOrDeleted);

    /** After a write: reads again the rows that the store may have changed along with those that were written. */
    protected abstract void showSideEffects();

    /** Every stored row of one master's details, whatever is being listed. */
    protected abstract List<StoredRow> allStored();

    /** Whether a new row gets this field from its master when it is written. */
    protected abstract boolean isFilledFromMaster(Stuff field);

    /** The values that a new row starts with, whatever its fields' defaults. */
    protected abstract Map<Stuff, Object> givenValues();

    @Override
    public int size() {
        listing.track();
        return storedSize(true) + appended.size();
    }

    @Override
    public int sizeSoFar() {
        listing.track();
        return storedSize(false) + appended.size();
    }

    @Override
    public @Nullable Row at(int index) {
        listing.track();
        Row row = index < 0 ? null : storedAt(index);
        if (row != null || index < 0 || appended.isEmpty()) {
            return row;
        }
        int beyond = index - storedSize(true);
        return beyond >= 0 && beyond < appended.size() ? appended.get(beyond) : null;
    }

    @Override
    public int indexOf(Row row) {
        listing.track();
        if (row.removed || !equals(row.rows)) {
            return -1;
        }
        int added = Collections.binarySearch(appended, row, BY_SEQUENCE);
        return added >= 0 ? storedSize(true) + added : storedIndexOf((StoredRow) row);
    }

    @Override
    public Row add(Map<?, ? extends @Nullable Object> values) {
        checkWritable();
        Map<Stuff, Object> things = new HashMap<>();
        values.forEach(
                (name, value) -> things.put(stuff().field(name.toString()), requireNonNullElse(value, Parent.NULL)));
        StoredRow row = newRow();
        row.isNew = true;
        row.removed = true;
        row.sequence = ++sequence;
        for (Stuff field : stuff().fields.inOrder()) {
            if (things.containsKey(field) && (field.spec.readOnly || field.spec.type.isContainer())) {
                // It may raise, and must do so before the row is listed.
                row.assign(field, things.remove(field));
            } else if (field.isStored() && (field.spec.defaultFunction == null || !things.containsKey(field))) {
                row.store(field, field.newDefault());
            }
        }
        givenValues().forEach(row::store);
        if (!isRestoring()) {
            History.group(() -> NotificationBatch.run(() -> {
                history().record(new PresenceEdit(row));
                setPresent(row, true);
                allListeners().forEach(listeners -> listeners.followNew(row));
                TableContents.assignAll(row, things, false);
            }));
        }
        return row;
    }

    @Override
    public void delete(Row row) {
        checkWritable();
        if (!own(row).removed && !isRestoring()) {
            ((StoredRow) row).checkUnlocked(null);
            History.group(() -> change(row, false));
            settle();
        }
    }

    @Override
    public List<Row> unsaved() {
        track();
        return List.copyOf(unsaved);
    }

    @Override
    public boolean isDirty() {
        track();
        return !unsaved.isEmpty();
    }

    @Override
    public List<Problem> problems() {
        return unsaved().stream().flatMap(row -> row.problems().stream()).toList();
    }

    @Override
    public int write() {
        store().settleDoubt();
        return master() instanceof StoredRow master && master.isNew && isDirty()
                ? master.rows.write(master)
                : write(this::inWritingOrder);
    }

    @Override
    public int write(Row row) {
        store().settleDoubt();
        StoredRow one = (StoredRow) own(row);
        return master() instanceof StoredRow master && master.isNew
                ? master.rows.write(master)
                : write(() -> one.isUnsaved() ? List.of(one) : List.of());
    }

    @Override
    public void revert() {
        History.group(() -> List.copyOf(unsaved).forEach(this::revert));
    }

    @Override
    public void revert(Row row) {
        StoredRow one = (StoredRow) own(row);
        if (!one.isUnsaved()) {
            return;
        }
        History.group(() -> history().whileRestoring(() -> {
            if (one.isNew || one.removed) {
                change(one, !one.isNew);
            }
            if (!one.isNew) {
                NotificationBatch.run(one::revertFields);
                one.details().forEach(StoredRows::revert);
            }
        }));
    }

    @Override
    public void resolve(Side side, @Nullable Problem problem) {
        if (problem == null) {
            conflicts.forEach(each -> resolve(side, each));
        } else if (problem.parent() instanceof StoredRow row && problem.rule().equals("conflict")) {
            row.history().whileRestoring(() -> ((StoredRows) row.rows).settleConflict(row, problem, side == Side.MINE));
            conflicts =
                    conflicts.stream().filter(other -> !other.equals(problem)).toList();
        } else {
            throw new IllegalArgumentException("that problem is not a conflict");
        }
    }

    /** Marks rows saved by a commit whose outcome was in doubt. What has been changed in them since stays unsaved. */
    public static void markWritten(List<SentRow> rows, List<@Nullable Object @Nullable []> stored) {
        Map<StoredRows, List<StoredRow>> byList = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            StoredRow row = rows.get(i).savedLate(stored.get(i));
            byList.computeIfAbsent((StoredRows) row.rows, list -> new ArrayList<>())
                    .add(row);
        }
        byList.forEach((list, its) -> {
            list.history().forget(new HashSet<ThingNode>(its)::contains);
            list.afterWriting(its, true);
        });
    }

    /** Why a lock on their master, or on a row above that, keeps these rows from changing; else null. */
    protected final @Nullable String masterLockReason() {
        return LockChecker.ofMaster(this);
    }

    /** The signal of the list, which a store fires when more of it has loaded. */
    protected final Signal listSignal() {
        return listing;
    }

    /** Makes the running reaction follow the values of every row. */
    protected final void trackValues() {
        track();
    }

    /** The rows with unsaved changes. */
    protected final Collection<StoredRow> unsavedRows() {
        return Collections.unmodifiableSet(unsaved);
    }

    /** The rows listed after the stored ones. */
    protected final List<StoredRow> appendedRows() {
        return Collections.unmodifiableList(appended);
    }

    @Override
    protected void relist() {
        if (listsStored()) {
            appended.removeIf(row -> !row.isNew);
        }
        super.relist();
    }

    final void checkWritable() {
        String reason = readOnlyReason();
        if (reason != null) {
            throw new WriteException(WriteException.Kind.READ_ONLY, reason, null);
        }
    }

    /** Keeps a row in memory because it has a value in a field that is not stored. */
    final void keep(StoredRow row) {
        kept.add(row);
    }

    /** Brings the set of unsaved rows up to date for one row, and so on up through its masters. */
    final void updateUnsaved(StoredRow row) {
        boolean wasDirty = !unsaved.isEmpty();
        if (PendingRows.isProposed(row) || !(row.isUnsaved() ? unsaved.add(row) : unsaved.remove(row))) {
            return;
        }
        if (wasDirty == unsaved.isEmpty() && owner instanceof StoredRow master) {
            master.unsavedDetails += wasDirty ? -1 : 1;
            ((StoredRows) master.rows).updateUnsaved(master);
            master.fire();
        }
        if (wasDirty == unsaved.isEmpty()) {
            fire();
        }
    }

    @Override
    Collection<? extends Row> inMemory() {
        return Stream.concat(unsaved.stream(), Stream.ofNullable(currentIfKnown()))
                .toList();
    }

    @Override
    final void setPresent(Row any, boolean present) {
        StoredRow row = (StoredRow) any;
        int index = !present && isCurrent(row) ? Computing.outside(() -> indexOf(row)) : -1;
        beforeChange();
        row.removed = !present;
        if (row.isNew || (row.sequence > 0 && !listsStored())) {
            append(row, present);
            if (present && row.isNew) {
                row.newRowChanged();
            }
        } else {
            setHidden(row, !present);
        }
        updateUnsaved(row);
        presenceChanged(row, index);
    }

    /** Ends a write, or its rollback, for some rows of this list. */
    final void afterWriting(List<StoredRow> rows, boolean addedOrDeleted) {
        for (StoredRow row : rows) {
            if (row.isNew && !row.isProposed) {
                append(row, !row.removed);
            }
            updateUnsaved(row);
        }
        written(rows.stream().filter(row -> !row.isDetached).toList(), addedOrDeleted);
        fire();
    }

    final List<StoredRow> inWritingOrder() {
        return unsaved.stream().sorted(BY_SEQUENCE).toList();
    }

    private int write(Supplier<List<StoredRow>> chosen) {
        conflicts = List.of();
        try {
            return WriteOperation.write(this, chosen);
        } catch (WriteException e) {
            conflicts = e.kind() == WriteException.Kind.CONFLICT ? e.problems() : List.of();
            throw e;
        }
    }

    private void change(Row row, boolean present) {
        history().record(new PresenceEdit(row));
        setPresent(row, present);
        row.beforeChange();
    }

    private void append(StoredRow row, boolean present) {
        boolean isLatest = appended.isEmpty() || appended.get(appended.size() - 1).sequence < row.sequence;
        int index = isLatest ? -1 - appended.size() : Collections.binarySearch(appended, row, BY_SEQUENCE);
        if (present && index < 0) {
            appended.add(-1 - index, row);
        } else if (!present && index >= 0) {
            appended.remove(index);
        }
    }

    private void settleConflict(StoredRow row, Problem problem, boolean keepMine) {
        Stuff field = problem.field();
        Problem.Conflict conflict = problem.conflict();
        history().forget(row::equals);
        if (field != null && conflict != null) {
            row.rebase(field, conflict.theirs(), keepMine);
            if (row.removed && !keepMine) {
                setPresent(row, true);
            }
        } else if (!row.isNew && !row.gone) {
            if (keepMine && !row.removed) {
                row.becomeNew();
                row.sequence = ++sequence;
            } else {
                setPresent(row, false);
                row.gone = true;
            }
            afterWriting(List.of(row), true);
        }
    }
}
