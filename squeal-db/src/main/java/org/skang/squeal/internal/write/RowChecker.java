package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Problem;
import org.skang.thing.WriteException;
import org.skang.value.Bytes;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * The one place that checks what the database holds and did. It reads a write's rows before the statements, under a
 * lock, to find conflicts; judges each update count; and reads the rows back for what the database filled in.
 *
 * <p>Values are compared here and not in a WHERE, where floats and collations would give the wrong answer.
 */
record RowChecker(WriteContext context) {
    private static final Set<Type> INEXACT = Set.of(Type.BYTES, Type.NUMBER);

    /** The types that may have no equals operator. */
    private static final Pattern INCOMPARABLE = Pattern.compile("(?i)_?(json|xml|point|polygon)");

    /** Locks the rows to update or delete, and throws if someone else has changed what this write changes. */
    void checkForConflicts(List<Change> changes) throws SQLException {
        List<RefusedException.Finding> conflicts = new ArrayList<>();
        Map<Change, FetchedRow> merged = new HashMap<>();
        for (List<Change> some : byShape(changes.stream().filter(change -> change.kind != Change.Kind.INSERT))) {
            Set<ColumnSlot> written =
                    some.stream().flatMap(change -> change.written.stream()).collect(Collectors.toSet());
            Map<Object, List<FetchedRow>> stored = lock(some, written::contains);
            for (Change change : some) {
                List<FetchedRow> found = stored.getOrDefault(identity(change.shape, change.before), List.of());
                if (found.size() > 1) {
                    throw severalRows(change, found.size());
                }
                change.locked = found.isEmpty() ? null : found.get(0);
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
                    locks ? lock(some, slot -> isWhole) : read(some, slot -> isWhole, "");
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
            Map<Object, List<FetchedRow>> stored = lock(some, slot -> false);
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

    /** Gives each inserted or updated row its result. One that the user cannot see keeps the values that were sent. */
    void readBack(List<Change> changes) throws SQLException {
        for (List<Change> some : byShape(changes.stream().filter(change -> change.kind != Change.Kind.DELETE))) {
            Table table = some.get(0).table();
            Optional<Map<Object, List<FetchedRow>>> stored =
                    context.ifAllowed(table, session -> read(some, slot -> false, ""));
            for (Change change : some) {
                List<FetchedRow> found =
                        stored.isEmpty() ? List.of() : stored.get().get(identity(change.shape, change.after));
                if (found == null) {
                    // The engine may have respelt the key: a UUID in lower case, a time in another zone.
                    found = change.kind == Change.Kind.INSERT
                                    && change.shape.keyIsUnique()
                                    && change.address.stream().allMatch(Objects::isNull)
                            ? List.of()
                            : at(change);
                }
                if (found.size() > 1) {
                    throw severalRows(change, found.size());
                }
                if (found.isEmpty() && context.traits(table).has(WriteTraits.Feature.REPLACES)) {
                    throw new RefusedException(
                            WriteException.Kind.CONSTRAINT,
                            List.of(RefusedException.Finding.of(change, null, "replaced")),
                            null);
                }
                change.result = found.isEmpty() ? new FetchedRow(change.after, null) : found.get(0);
            }
        }
    }

    /** Whether new rows are stored under the keys that they were given, as far as the user can see. */
    boolean areUnderOwnKeys(List<Change> changes) throws SQLException {
        changes.forEach(Change::readdress);
        for (List<Change> some : byShape(changes.stream())) {
            if (context.ifAllowed(
                            some.get(0).table(),
                            session -> read(some, slot -> false, "").size() < some.size())
                    .orElse(false)) {
                return false;
            }
        }
        return true;
    }

    /** The rows at a change's address, with the large values that it writes. */
    List<FetchedRow> at(Change change) throws SQLException {
        return change.shape.key().isEmpty()
                ? List.of()
                : where(
                        change.shape,
                        Change.locate(List.of(change)),
                        slot -> change.kind == Change.Kind.UPDATE && change.written.contains(slot));
    }

    /** Takes the row at a change's address for its own, and returns whether there is one. */
    boolean locate(Change change) throws SQLException {
        List<FetchedRow> found = at(change);
        if (found.size() > 1) {
            throw severalRows(change, found.size());
        }
        found.forEach(change::foundAs);
        return !found.isEmpty();
    }

    /** The rows that have a change's values, apart from the key and those that SQL cannot compare exactly. */
    List<FetchedRow> alike(Change change) throws SQLException {
        List<ColumnSlot> given = (change.kind == Change.Kind.INSERT ? change.written : change.shape.slots())
                .stream()
                        .filter(slot -> slot.isStored()
                                && !change.shape.key().contains(slot)
                                && change.after[slot.index()] != null
                                && !INEXACT.contains(slot.column().type)
                                && !INCOMPARABLE.matcher(slot.column().typeName).matches())
                        .toList();
        if (given.isEmpty()) {
            return List.of();
        }
        Sql condition = Conditions.anyOf(
                change.shape.syntax(),
                given.stream().map(ColumnSlot::column).toList(),
                List.of(RowLayout.pick(given, change.after)));
        return where(change.shape, condition, slot -> false);
    }

    long count(Table table) throws SQLException {
        return context.session.queryLong(new Sql(
                "SELECT COUNT(*) FROM " + context.connections.dialect().syntax().quote(table.name())));
    }

    /** The rows that meet a condition, or none if the user may not read them. */
    private List<FetchedRow> where(RowLayout shape, Sql condition, Predicate<ColumnSlot> isWanted) throws SQLException {
        return context.ifAllowed(requireNonNull(shape.table()), session -> select(shape, condition, isWanted))
                .orElse(List.of());
    }

    /** Throws if a statement's update count says that it changed more than its row. */
    static void checkCount(Change change, long count) {
        if (count > 1 && !change.isLenient) {
            throw severalRows(change, count);
        }
    }

    private static RefusedException severalRows(Change change, long count) {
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
                    ? slot.isStored()
                            && !slot.column().isReadOnly
                            && !change.table().traits().stamped().contains(slot.column().name)
                    : change.written.contains(slot);
            if (matters && differs(slot, change.before, stored)) {
                String message = slot.equals(change.version) ? "conflict.version" : "conflict";
                Object mine = slot.equals(change.version) ? base : change.after[slot.index()];
                differences.add(new RefusedException.Finding(
                        change,
                        slot,
                        caption -> SquealMessages.get(
                                message, caption, RefusedException.Finding.quote(slot.name(), theirs)),
                        new Problem.Conflict(base, mine, theirs)));
            }
        }
        return differences;
    }

    /** Whether the stored row has another value in a slot. Large values that were not fetched count as the same. */
    static boolean differs(ColumnSlot slot, @Nullable Object[] held, FetchedRow stored) {
        Object base = held[slot.index()];
        Object theirs = stored.values[slot.index()];
        boolean isComparable = !(theirs instanceof FetchedRow.Unfetched)
                && !(base instanceof FetchedRow.Unfetched)
                && !(base instanceof Bytes bytes && !bytes.isLoaded());
        return slot.isStored() && isComparable && !Values.same(base, theirs);
    }

    /**
     * Reads rows under a lock where it can. Locking needs the right to update, some views cannot be locked, and row
     * security leaves out the rows that may be read but not updated.
     */
    private Map<Object, List<FetchedRow>> lock(List<Change> changes, Predicate<ColumnSlot> isWanted)
            throws SQLException {
        Table table = changes.get(0).table();
        Dialect dialect = context.connections.dialect();
        Optional<Map<Object, List<FetchedRow>>> locked = context.ifAllowed(
                table, session -> read(changes, isWanted, dialect.syntax().forUpdate()));
        if (locked.isEmpty()) {
            dialect.transactions().takeTurn(context.session, dialect.syntax().quote(table.name()));
            return read(changes, isWanted, "");
        }
        Map<Object, List<FetchedRow>> found = locked.get();
        List<Change> missing = changes.stream()
                .filter(change ->
                        change.kind != Change.Kind.INSERT && !found.containsKey(identity(change.shape, change.before)))
                .toList();
        if (!missing.isEmpty()) {
            read(missing, isWanted, "").forEach(found::putIfAbsent);
        }
        return found;
    }

    private Map<Object, List<FetchedRow>> read(List<Change> changes, Predicate<ColumnSlot> isWanted, String locking)
            throws SQLException {
        RowLayout shape = changes.get(0).shape;
        Sql condition = new Sql("")
                .add(locking.isEmpty() ? Change.locateLoosely(changes) : Change.locate(changes))
                .add(locking);
        Map<Object, List<FetchedRow>> found = new HashMap<>(2 * changes.size());
        for (FetchedRow row : select(shape, condition, isWanted)) {
            found.computeIfAbsent(identity(shape, row.values), key -> new ArrayList<>(1))
                    .add(row);
        }
        return found;
    }

    private List<FetchedRow> select(RowLayout shape, Sql condition, Predicate<ColumnSlot> isWanted)
            throws SQLException {
        Projection projection = Projection.ofTable(shape, isWanted);
        return context.session.list(query(shape, projection, condition), projection::read);
    }

    /** What {@link #readBack} asks first about one change. */
    static Sql readBackQuery(Change change) {
        return query(
                change.shape, Projection.ofTable(change.shape, slot -> false), Change.locateLoosely(List.of(change)));
    }

    private static Sql query(RowLayout shape, Projection projection, Sql condition) {
        String table = shape.syntax().quote(requireNonNull(shape.table()).name());
        return new Sql("SELECT " + projection.list() + " FROM " + table + " WHERE ").add(condition);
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
