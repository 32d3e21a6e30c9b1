package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Problem;
import org.skang.thing.WriteException;
import org.skang.value.Bytes;
import org.skang.value.Values;

/**
 * The one place that checks what the database holds and did. It reads a write's rows before the statements, under a
 * lock, to find conflicts; judges each update count; and reads the rows back for what the database filled in.
 *
 * <p>Values are compared here and not in a WHERE, where floats and collations would give the wrong answer.
 */
record RowChecker(Session session, Dialect dialect) {
    /** Locks the rows to update or delete, and throws if someone else has changed what this write changes. */
    void checkForConflicts(List<Change> changes) throws SQLException {
        List<RefusedException.Finding> conflicts = new ArrayList<>();
        Map<Change, FetchedRow> merged = new HashMap<>();
        for (List<Change> some : byShape(changes.stream().filter(change -> change.kind != Change.Kind.INSERT))) {
            Set<ColumnSlot> written =
                    some.stream().flatMap(change -> change.written.stream()).collect(Collectors.toSet());
            Map<Object, List<FetchedRow>> stored =
                    read(some, written::contains, dialect.syntax().forUpdate());
            for (Change change : some) {
                List<FetchedRow> found = stored.getOrDefault(identity(change.shape, change.before), List.of());
                if (found.size() > 1) {
                    throw severalRows(change, found.size());
                }
                conflicts.addAll(
                        found.isEmpty()
                                ? List.of(RefusedException.Finding.of(change, null, "conflict.gone"))
                                : differences(change, found.get(0)));
                if (change.hasRules
                        && !found.isEmpty()
                        && change.shape.slots().stream().anyMatch(slot -> differs(slot, change.before, found.get(0)))) {
                    merged.put(change, found.get(0));
                }
            }
        }
        if (!conflicts.isEmpty()) {
            throw new RefusedException(WriteException.Kind.CONFLICT, conflicts, null);
        }
        if (!merged.isEmpty()) {
            throw new StaleRowsException(merged);
        }
    }

    /** The stored rows as they are now, less those that have gone. Large binary values come only if {@code isWhole}. */
    Map<Change, FetchedRow> current(List<Change> changes, boolean locks, boolean isWhole) throws SQLException {
        Map<Change, FetchedRow> rows = new HashMap<>();
        for (List<Change> some : byShape(changes.stream())) {
            Map<Object, List<FetchedRow>> stored =
                    read(some, slot -> isWhole, locks ? dialect.syntax().forUpdate() : "");
            for (Change change : some) {
                // Where keys can repeat, each change gets a row of its own.
                List<FetchedRow> found = stored.getOrDefault(identity(change.shape, change.before), List.of());
                if (!found.isEmpty()) {
                    rows.put(change, found.size() > 1 ? found.remove(0) : found.get(0));
                }
            }
        }
        return rows;
    }

    /** Whether the rows are as a write left them. Locking waits for that write's transaction, if it is still open. */
    boolean showsWritten(List<Change> changes) throws SQLException {
        List<Change> inserted = changes.stream()
                .filter(change -> change.kind == Change.Kind.INSERT)
                .toList();
        boolean isAllWritten = true;
        for (List<Change> some : byShape((inserted.isEmpty() ? changes : inserted).stream())) {
            Map<Object, List<FetchedRow>> stored =
                    read(some, slot -> false, dialect.syntax().forUpdate());
            for (Change change : some) {
                FetchedRow result = change.result;
                List<FetchedRow> found = stored.getOrDefault(
                        identity(change.shape, result == null ? change.before : result.values), List.of());
                boolean isWritten = result == null
                        ? found.isEmpty()
                        : !found.isEmpty()
                                && change.written.stream()
                                        .noneMatch(slot -> differs(slot, result.values, found.get(0)));
                // Nobody else can have been given a generated key, though they may have edited the row since.
                if (!inserted.isEmpty()
                        && (isWritten || (!found.isEmpty() && !change.written.containsAll(change.shape.key())))) {
                    return true;
                }
                isAllWritten &= isWritten && (result == null || !change.written.isEmpty());
            }
        }
        return isAllWritten;
    }

    /** Gives each inserted or updated row its result. */
    void readBack(List<Change> changes) throws SQLException {
        for (List<Change> some : byShape(changes.stream().filter(change -> change.kind != Change.Kind.DELETE))) {
            Map<Object, List<FetchedRow>> stored = read(some, slot -> false, "");
            for (Change change : some) {
                List<FetchedRow> found = stored.get(identity(change.shape, change.after));
                if (found == null) {
                    // The engine may have respelt the key: a UUID in lower case, a time in another zone.
                    found = read(List.of(change), slot -> false, "").values().stream()
                            .flatMap(List::stream)
                            .toList();
                }
                if (found.size() > 1) {
                    throw severalRows(change, found.size());
                }
                change.result = found.isEmpty() ? new FetchedRow(change.after, null) : found.get(0);
            }
        }
    }

    /** Throws unless a statement's update count says that it changed just its row. */
    static void checkCount(Change change, int count) {
        if (count > 1 && !change.isLenient) {
            throw severalRows(change, count);
        }
        // A view's triggers report no count, and a row to delete may have gone with another in a cascade.
        if (count == 0
                && !change.isLenient
                && change.kind == Change.Kind.UPDATE
                && !change.table().isView()) {
            throw untouched(change);
        }
    }

    static RefusedException untouched(Change change) {
        return new RefusedException(
                WriteException.Kind.CONSTRAINT, List.of(RefusedException.Finding.of(change, null, "untouched")), null);
    }

    private static RefusedException severalRows(Change change, int count) {
        return new RefusedException(
                WriteException.Kind.CONSTRAINT,
                List.of(RefusedException.Finding.of(change, null, "severalRows", count)),
                null);
    }

    private static List<RefusedException.Finding> differences(Change change, FetchedRow stored) {
        List<RefusedException.Finding> differences = new ArrayList<>();
        for (ColumnSlot slot : change.shape.slots()) {
            Object base = change.before[slot.index()];
            Object theirs = stored.values[slot.index()];
            // Deleting a row throws away a change to any of its fields.
            boolean matters = change.kind == Change.Kind.DELETE
                    ? slot.isStored() && !slot.column().isReadOnly
                    : change.written.contains(slot);
            if (matters && differs(slot, change.before, stored)) {
                String message = slot.equals(change.version) ? "conflict.version" : "conflict";
                Object mine = slot.equals(change.version) ? base : change.after[slot.index()];
                differences.add(new RefusedException.Finding(
                        change,
                        slot,
                        caption -> SquealMessages.get(message, caption, RefusedException.Finding.quote(theirs)),
                        new Problem.Conflict(base, mine, theirs)));
            }
        }
        return differences;
    }

    private static boolean differs(ColumnSlot slot, @Nullable Object[] held, FetchedRow stored) {
        Object base = held[slot.index()];
        Object theirs = stored.values[slot.index()];
        boolean isComparable =
                !(theirs instanceof FetchedRow.Unfetched) && !(base instanceof Bytes bytes && !bytes.isLoaded());
        return slot.isStored() && isComparable && !Values.same(base, theirs);
    }

    private Map<Object, List<FetchedRow>> read(List<Change> changes, Predicate<ColumnSlot> isWanted, String locking)
            throws SQLException {
        RowLayout shape = changes.get(0).shape;
        Projection projection = Projection.ofTable(shape, isWanted);
        Sql query = new Sql("SELECT " + projection.list() + " FROM "
                        + dialect.syntax().quote(changes.get(0).table().name()) + " WHERE ")
                .add(locking.isEmpty() ? Change.locateLoosely(changes) : Change.locate(changes))
                .add(locking);
        Map<Object, List<FetchedRow>> found = new HashMap<>(2 * changes.size());
        for (FetchedRow row : session.list(query, projection::read)) {
            found.computeIfAbsent(identity(shape, row.values), key -> new ArrayList<>(1))
                    .add(row);
        }
        return found;
    }

    private static Object identity(RowLayout shape, @Nullable Object[] values) {
        return requireNonNullElse(shape.identityOf(values), List.of());
    }

    private static List<List<Change>> byShape(Stream<Change> changes) {
        IdentityHashMap<RowLayout, List<Change>> groups = new IdentityHashMap<>();
        changes.forEach(change ->
                groups.computeIfAbsent(change.shape, shape -> new ArrayList<>()).add(change));
        // Writers that lock tables in the same order do not deadlock.
        return groups.values().stream()
                .sorted(Comparator.comparing(group -> group.get(0).shape.name()))
                .flatMap(group -> Conditions.pieces(group).stream())
                .toList();
    }
}
