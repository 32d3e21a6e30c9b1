package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/**
 * The locks and {@code write} handlers of some rows, for an import or sync that writes them without listing them. Only
 * the thread that owns the Things may use it. Values come in the order of the columns' declaration.
 */
@Internal
public final class BulkRules {
    private final StoredRows rows;
    private @Nullable WriteScope scope;

    /** For one import or sync. */
    public BulkRules(StoredRows rows) {
        this.rows = rows;
    }

    /** Whether a lock could forbid a change. */
    public boolean hasLocks() {
        return LockChecker.concerns(rows.stuff());
    }

    /** Whether anyone listens to the {@code write} event. */
    public boolean hasHandlers() {
        return rows.hasHandlers("write");
    }

    /** Runs the bulk write in a transaction that the handlers' own writes join. It throws if the master is locked. */
    public <T> T inTransaction(Supplier<T> body) {
        return WriteScope.run(rows.store(), true, opened -> {
            scope = opened;
            new WriteOperation(rows, List::of, opened).checkMasters();
            return body.get();
        });
    }

    /** Why a stored row's fields cannot change, or with no fields why it cannot be deleted; null if no lock says so. */
    public @Nullable String lockReason(@Nullable Object[] old, List<Stuff> fields) {
        Map<String, Object> stored = StoredRow.named(rows.stuff(), old);
        Stream<@Nullable String> reasons = fields.isEmpty()
                ? Stream.concat(
                        Stream.of(LockChecker.reason(rows.stuff(), stored, null)),
                        LockChecker.cascade(detached(old), true)
                                .map(detail -> LockChecker.reason(detail.stuff(), detail.stored(), null)))
                : fields.stream().map(field -> LockChecker.reason(rows.stuff(), stored, field));
        return reasons.filter(Objects::nonNull).findFirst().orElse(null);
    }

    /** A row with these values that no list has. */
    public StoredRow detached(@Nullable Object[] values) {
        StoredRow row = rows.newRow();
        row.values = rows.stuff().fields.bySlot(values.clone());
        row.isDetached = true;
        return row;
    }

    /**
     * Runs the handlers for a row that has been written, and writes what they assign to it.
     *
     * @param old null for an insert
     * @param isSkippable whether the caller goes on after a refusal, so that what the handlers did must be taken back
     */
    public void announce(
            StoredRow row,
            RowChange.Kind kind,
            List<Stuff> fields,
            @Nullable Object @Nullable [] old,
            boolean isSkippable) {
        RowChange change = new RowChange(
                kind,
                fields.stream().map(Stuff::name).toList(),
                old == null ? null : StoredRow.named(rows.stuff(), old));
        if (kind == RowChange.Kind.DELETE) {
            row.removed = true;
            row.gone = true;
        }
        requireNonNull(scope)
                .withStart(
                        row,
                        change.old(),
                        () -> WriteScope.run(rows.store(), isSkippable, inner -> {
                            WriteOperation writing =
                                    new WriteOperation(rows, () -> row.isUnsaved() ? List.of(row) : List.of(), inner);
                            writing.announceWritten(row, change);
                            return row.isUnsaved() ? writing.run() : 0;
                        }));
    }
}
