package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.live.Computing;
import org.skang.live.Subscription;

/** Applies {@link RowLock}s. Nothing is remembered, so an answer is never out of date. */
final class LockChecker {
    private LockChecker() {}

    static Subscription add(Stuff own, RowLock lock) {
        if (!own.isRecord) {
            throw new IllegalArgumentException(
                    "only a table's rows can be locked, and '" + own.name() + "' is in memory");
        }
        lock.except().forEach(own::field);
        own.locks = Stream.concat(own.locks.stream(), Stream.of(lock)).toList();
        own.signal.fire();
        return () -> {
            own.locks = own.locks.stream().filter(other -> !other.equals(lock)).toList();
            own.signal.fire();
        };
    }

    /** Why a field of a row cannot change, or with null why the row cannot be deleted; null if it can. */
    static @Nullable String reason(StoredRow row, @Nullable Stuff field) {
        Stuff own = row.stuff();
        own.signal.track();
        String reason = own.locks.isEmpty() ? null : reason(own, WriteScope.lockedBy(row), field);
        return reason != null ? reason : ofMaster(row.rows);
    }

    /** Why the row that these rows are details of keeps them from changing, or null. */
    static @Nullable String ofMaster(AbstractRows details) {
        return details.owner instanceof StoredRow master ? reason(master, details.stuff()) : null;
    }

    /** As {@link #reason(StoredRow, Stuff)}, from a row's stored values and by its own table's locks alone. */
    static @Nullable String reason(Stuff own, @Nullable Map<String, Object> stored, @Nullable Stuff field) {
        for (RowLock lock : own.locks) {
            boolean isExcepted = field != null && lock.except().stream().anyMatch(name -> field.equals(own.find(name)));
            if (stored != null && !isExcepted && Computing.get(() -> lock.when().test(stored))) {
                return requireNonNullElse(lock.message(), Messages.CORE.get("row.locked"));
            }
        }
        return null;
    }

    /** Whether a lock could concern these rows: their own, a master's or a detail's. */
    static boolean concerns(Stuff own) {
        return hasLocksBelow(own)
                || Stream.iterate(own.owner, Objects::nonNull, above -> above.owner)
                        .anyMatch(above -> !above.locks.isEmpty());
    }

    /** The rows with locks that decide whether a row may be written: itself, its masters, and details that go with it. */
    static Stream<StoredRow> deciding(StoredRow row) {
        return Stream.of(Stream.of(row), masters(row).map(Master::row), cascade(row, row.removed))
                .flatMap(rows -> rows)
                .filter(each -> !each.stuff().locks.isEmpty());
    }

    /** What stops a row's unsaved change, or null. */
    static @Nullable Problem problem(StoredRow row) {
        List<@Nullable Stuff> changed =
                row.removed ? Collections.singletonList(null) : new ArrayList<>(row.fieldsToWrite());
        for (Stuff field : changed) {
            String reason = reason(row.stuff(), lockedBy(row), field);
            if (reason != null) {
                return new Problem(row, field, "readOnly", reason);
            }
        }
        return Stream.concat(
                        masters(row).map(master -> reason(master.row.stuff(), lockedBy(master.row), master.detail)),
                        cascade(row, row.removed).map(detail -> reason(detail.stuff(), lockedBy(detail), null)))
                .filter(Objects::nonNull)
                .findFirst()
                .map(reason -> new Problem(row, null, "readOnly", reason))
                .orElse(null);
    }

    /** The stored details, at any depth, that have locks and would go with a row if it {@code isDeleted}. */
    static Stream<StoredRow> cascade(StoredRow row, boolean isDeleted) {
        return !isDeleted
                ? Stream.empty()
                : row.stuff().fields.inOrder().stream()
                        .filter(LockChecker::hasLocksBelow)
                        .flatMap(field -> row.get(field) instanceof StoredRows details
                                ? details.allStored().stream()
                                : Stream.empty())
                        .flatMap(detail -> Stream.concat(Stream.of(detail), cascade(detail, true)));
    }

    /** A row above another, with the detail that leads down to it. */
    private record Master(StoredRow row, Stuff detail) {}

    /** The rows above a row, and those that it is being moved under. */
    private static Stream<Master> masters(StoredRow row) {
        StoredRows list = (StoredRows) row.rows;
        return list.owner instanceof StoredRow master
                ? Stream.concat(Stream.of(master), Stream.ofNullable(list.otherMaster(row)))
                        .flatMap(above -> Stream.concat(Stream.of(new Master(above, list.stuff())), masters(above)))
                : Stream.empty();
    }

    private static @Nullable Map<String, Object> lockedBy(StoredRow row) {
        return row.stuff().locks.isEmpty() ? null : WriteScope.lockedBy(row);
    }

    private static boolean hasLocksBelow(Stuff own) {
        return own.isRecord
                && (!own.locks.isEmpty() || own.fields.inOrder().stream().anyMatch(LockChecker::hasLocksBelow));
    }
}
