package org.skang.thing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.Bytes;
import org.skang.value.Values;

/** A row that a store keeps. It remembers the stored value of each field that has changed. For stores to extend. */
@Internal
public abstract class StoredRow extends Row {
    private final StoredRows home;

    /** By slot: null if unchanged, else the stored value or {@link #NULL}. Null as a whole if nothing has changed. */
    private @Nullable Object @Nullable [] base;

    boolean isNew;
    boolean gone;
    /** Made for the handlers of a bulk write, and never listed. */
    boolean isDetached;

    /** Added from a link's list. While it is new, it is not listed: see {@link PendingRows}. */
    boolean isProposed;

    int unsavedDetails;

    /** How often it has been written in a way that no rollback takes back. */
    int permanentWrites;

    /** A row with its columns' values, in declaration order. It keeps the array. */
    protected StoredRow(StoredRows rows, @Nullable Object[] columns) {
        super(rows, rows.stuff().fields.bySlot(columns));
        home = rows;
    }

    /** Whether the store does not have it yet. */
    public final boolean isNew() {
        return isNew;
    }

    /** Whether it is off the list. */
    public final boolean isDeleted() {
        return removed;
    }

    /** Whether its deletion has been written. */
    public final boolean isGone() {
        return gone;
    }

    /** A field's value as it was read from the store. */
    public final @Nullable Object storedValue(Stuff field) {
        Object before = baseOf(field);
        return before == null ? getUntracked(field) : before == NULL ? null : before;
    }

    /** The stored fields to write: in a new row those that were given a value or NULL, else those that changed. */
    public final List<Stuff> fieldsToWrite() {
        List<Stuff> fields = new ArrayList<>();
        for (Stuff field : stuff().fields.inOrder()) {
            if (field.isStored() && differs(field)) {
                fields.add(field);
            }
        }
        return fields;
    }

    /** The details that have been opened in this row. */
    public final List<StoredRows> details() {
        List<StoredRows> details = new ArrayList<>();
        for (Object value : values) {
            if (value instanceof StoredRows detail) {
                details.add(detail);
            }
        }
        return details;
    }

    @Override
    public final State state() {
        track();
        return removed ? State.DELETED : isNew ? State.NEW : isUnsaved() ? State.CHANGED : State.SAVED;
    }

    @Override
    public final boolean isChanged(Stuff field) {
        track();
        return field.isStored() && differs(field);
    }

    @Override
    public final @Nullable Map<String, Object> stored() {
        track();
        return isNew ? null : stuff().fields.named(this::storedValue);
    }

    @Override
    public final @Nullable String lockReason(@Nullable Stuff field) {
        return field == null || field.isStored() || field.source != null ? LockChecker.reason(this, field) : null;
    }

    /** Columns that come in the order of their declaration, by name. */
    static Map<String, Object> named(Stuff own, @Nullable Object[] columns) {
        return own.fields.named(field -> requireNonNull(field.column).valueIn(columns));
    }

    @Override
    public final void set(Stuff field, @Nullable Object value) {
        History.group(() -> super.set(field, Entries.spread(this, field, value)));
    }

    @Override
    public final void replace(Object contents) {
        History.group(() -> super.replace(contents));
    }

    @Override
    public final List<Problem> problems() {
        return removed ? List.of() : super.problems();
    }

    /** What is wrong with every field, changed or not, and with the rule across fields. */
    public final List<Problem> allProblems() {
        List<Problem> problems = new ArrayList<>();
        for (Stuff field : stuff().fields.inOrder()) {
            problems.addAll(
                    field.spec.type.isContainer()
                            ? problems(field)
                            : Stream.ofNullable(RuleChecker.field(this, field)).toList());
        }
        return problems.isEmpty()
                ? Stream.ofNullable(RuleChecker.crossField(this)).toList()
                : problems;
    }

    /** Notes what it holds now, for {@link StoredRows#markWritten}. */
    public final SentRow asSent() {
        return new SentRow(this, values.clone());
    }

    /** Takes newly read values into the fields that have no unsaved change. */
    public final void load(@Nullable Object[] columns) {
        history()
                .whileRestoring(() -> NotificationBatch.run(() -> {
                    for (Stuff field : stuff().fields.inOrder()) {
                        if (field.column != null && baseOf(field) == null) {
                            take(field, field.column.valueIn(columns));
                        } else if (field.source != null
                                && field.isStored()
                                && baseOf(field) == null
                                && slotValue(field) != null) {
                            store(field, null);
                            fire();
                        }
                    }
                }));
    }

    /** This new row has been put on the list, or one of its fields has changed. */
    protected abstract void newRowChanged();

    /** Whether it has unsaved changes of its own, apart from those in its details. */
    final boolean needsWriting() {
        return removed ? !isNew && !gone : isNew || base != null;
    }

    /** Whether it is to be written with a link to a row that was new when it was chosen. */
    final boolean waitsForOthers() {
        return !removed && Arrays.stream(values).anyMatch(slot -> slot instanceof PendingKey || slot instanceof List);
    }

    final boolean isUnsaved() {
        return needsWriting() || (!removed && unsavedDetails > 0);
    }

    /** Puts back the stored values, recording each so that it can be undone. */
    final void revertFields() {
        for (Stuff field : fieldsToWrite()) {
            history().record(new ValueEdit(this, field, slotValue(field)));
            put(field, baseOf(field));
        }
    }

    /** Accepts that the store now holds {@code theirs}, and either keeps my change on top or drops it. */
    final void rebase(Stuff field, @Nullable Object theirs, boolean keepMine) {
        boolean stillMine = keepMine && baseOf(field) != null && !Values.same(getUntracked(field), theirs);
        setBase(field, stillMine ? slotFor(theirs) : null);
        if (!stillMine) {
            take(field, theirs);
        }
        home.updateUnsaved(this);
        fire();
    }

    /** Changes a field as a draft says, from the value that the change was first made to. */
    final void restore(Stuff field, @Nullable Object original, @Nullable Object value) {
        home.checkWritable();
        Object mine = value == null ? null : field.coerce(value);
        if (isNew || !Values.same(getUntracked(field), mine)) {
            history().whileRestoring(() -> put(field, slotFor(mine)));
            if (!isNew && differs(field)) {
                setBase(field, slotFor(original == null ? null : field.coerce(original)));
            }
        }
    }

    /** Makes a row that someone else deleted a new one, with the same values. */
    final void becomeNew() {
        for (Stuff field : stuff().fields.inOrder()) {
            if (field.isStored() && field.source == null) {
                store(field, field.spec.readOnly ? null : slotFor(getUntracked(field)));
            }
        }
        base = null;
        isNew = true;
        isProposed = false;
        fire();
    }

    /** Marks it written. Returns what undoes that, in case the transaction is rolled back later. */
    final Runnable saved(@Nullable Object @Nullable [] columns) {
        @Nullable Object[] before = values.clone();
        @Nullable Object[] baseBefore = base;
        boolean wasNew = isNew;
        base = null;
        isNew = false;
        gone = removed;
        if (columns != null) {
            load(columns);
        }
        fire();
        return () -> unsave(before, baseBefore, wasNew);
    }

    @Override
    final void edit(Stuff field, @Nullable Object now) {
        if (!field.isStored()) {
            home.keep(this);
            super.edit(field, now);
            return;
        }
        home.checkWritable();
        if (gone) {
            throw new IllegalStateException("'" + path() + "' has been deleted, and cannot be changed");
        }
        Object before = getUntracked(field);
        if (before instanceof Bytes bytes && !bytes.isLoaded()) {
            // The conflict check needs the old content, and it must be read before someone else changes it.
            bytes.toArray();
        }
        if (isNew || !Values.same(before, now == NULL ? null : now)) {
            checkUnlocked(field);
            history().record(new ValueEdit(this, field, slotValue(field)));
            put(field, now);
        }
    }

    @Override
    final void slotChanged(Stuff field, @Nullable Object before, @Nullable Object now) {
        if (field.isStored() && !isNew) {
            Object original = requireNonNullElse(baseOf(field), slotFor(before));
            setBase(field, Values.same(original == NULL ? null : original, now) ? null : original);
            home.updateUnsaved(this);
        } else if (isNew) {
            newRowChanged();
        }
    }

    /** Old data never blocks an edit: in a stored row, only what has changed is checked. */
    @Override
    final boolean isChecked(Stuff field) {
        track();
        if (field.equals(stuff()) || field.isComputed()) {
            return isUnsaved() && (!field.isComputed() || field.spec.isCheckedFormula());
        }
        return isNew || (field.isStored() ? differs(field) : slotValue(field) != null);
    }

    @Override
    final boolean isFilledLater(Stuff field) {
        Storage storage = field.storage;
        boolean isStoreFilled = storage != null && (isNew ? storage.fillsIn() : storage.refills());
        return isStoreFilled || (isNew && home.isFilledFromMaster(field));
    }

    /** Its master's locks are not looked at, since they make its whole list read-only. */
    final void checkUnlocked(@Nullable Stuff field) {
        String reason = stuff().locks.isEmpty() ? null : LockChecker.reason(stuff(), WriteScope.lockedBy(this), field);
        if (reason != null) {
            throw new WriteException(WriteException.Kind.READ_ONLY, reason, null);
        }
    }

    private boolean differs(Stuff field) {
        return isNew ? slotValue(field) != null : baseOf(field) != null;
    }

    @Nullable
    Object baseOf(Stuff field) {
        return base == null || field.slot >= base.length ? null : base[field.slot];
    }

    void setBase(Stuff field, @Nullable Object original) {
        @Nullable
        Object[] changed = Arrays.copyOf(
                base == null ? new Object[0] : base, stuff().fields.slots());
        changed[field.slot] = original;
        base = original != null || Arrays.stream(changed).anyMatch(Objects::nonNull) ? changed : null;
    }

    /** Sets a field to the value that the store has. That is not an edit, and cannot be undone. */
    private void take(Stuff field, @Nullable Object fresh) {
        Object before = getUntracked(field);
        if (before instanceof Bytes && before == fresh) {
            return;
        }
        // Comparing content that is not loaded would fetch it.
        boolean unloaded = isUnloaded(before) || isUnloaded(fresh);
        boolean changed = !unloaded && !Values.same(before, fresh);
        if (changed) {
            beforeChange();
        }
        store(field, fresh);
        if (changed || unloaded) {
            fire();
        }
        if (changed) {
            notifyWatchers(field, fresh, before);
        }
    }

    private void unsave(@Nullable Object[] before, @Nullable Object @Nullable [] baseBefore, boolean wasNew) {
        for (Stuff field : stuff().fields.inOrder()) {
            if (field.isStored() && field.slot < before.length) {
                boolean editedSince = baseOf(field) != null;
                Object original = baseBefore == null || field.slot >= baseBefore.length ? null : baseBefore[field.slot];
                if (!editedSince) {
                    store(field, before[field.slot]);
                }
                setBase(
                        field,
                        wasNew ? null : original == null && editedSince ? slotFor(before[field.slot]) : original);
            }
        }
        isNew = wasNew;
        gone = false;
        fire();
    }

    static boolean isUnloaded(@Nullable Object value) {
        return value instanceof Bytes bytes && !bytes.isLoaded();
    }

    static Object slotFor(@Nullable Object value) {
        return requireNonNullElse(value, NULL);
    }
}
