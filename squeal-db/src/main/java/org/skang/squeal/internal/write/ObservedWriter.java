package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.value.IsoText;
import org.skang.value.Values;

/**
 * Makes one change at a time, and reads the row before and after to learn what the statement really did. It costs
 * several queries for each row, so it serves only where a batch's counts cannot be trusted, or were not as expected.
 */
final class ObservedWriter {
    private static final Pattern MOMENT = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");
    private static final int TO_THE_MINUTE = "2000-01-01T00:00".length();

    private final WriteContext context;
    private final RowChecker checker;

    ObservedWriter(WriteContext context) {
        this.context = context;
        checker = new RowChecker(context);
    }

    /**
     * Makes the change, or returns why not. In a merge, a change that would leave its row as it is gets the effect
     * NONE, and is taken back with whatever its triggers did.
     */
    @Nullable
    SQLException write(Change change, boolean isMerge) throws SQLException {
        WriteTraits traits = context.traits(change.table());
        List<@Nullable Object> address = change.address;
        @Nullable Object[] wanted = change.after.clone();
        change.effect = Change.Effect.DONE;
        change.result = null;
        SQLException error = context.attempt(change.table(), session -> {
            boolean isDone =
                    switch (change.kind) {
                        case INSERT -> new ObservedInsert(context, change, isMerge).run() && restoreKey(change, wanted);
                        case UPDATE -> update(change, traits, isMerge);
                        case DELETE -> delete(change);
                    };
            if (!isDone) {
                throw NoEffectException.of(change.kind, traits);
            }
        });
        change.isPermanent |= error == null && !traits.rollsBack();
        if (change.isPermanent && change.result == null && change.kind != Change.Kind.DELETE) {
            change.result = new FetchedRow(change.after, null);
        }
        if (error != null && !change.isPermanent) {
            change.address = address;
            System.arraycopy(wanted, 0, change.after, 0, wanted.length);
        }
        if (isMerge
                && change.kind == Change.Kind.DELETE
                && error instanceof NoEffectException kept
                && !kept.isDenied()) {
            change.effect = Change.Effect.NONE;
        }
        return error instanceof NoEffectException && change.effect == Change.Effect.NONE ? null : error;
    }

    /** Gives a new row back the key that it must keep, unless a trigger has only respelt that. Throws if it cannot. */
    private boolean restoreKey(Change change, @Nullable Object[] wanted) throws SQLException {
        List<@Nullable Object> key = change.shape.keyOf(wanted);
        if (!change.keepsKey
                || change.result == null
                || IsoText.of(key)
                        .strip()
                        .equalsIgnoreCase(
                                IsoText.of(change.shape.keyOf(change.after)).strip())) {
            return true;
        }
        Change move = Change.update(change.shape, change.address, change.shape.key(), key);
        // A key is not unique across tables that inherit, so the one that was drawn may be in use.
        boolean isMoved = send(move) == 1;
        change.address = key;
        if (!isMoved || !checker.locate(change)) {
            change.isPermanent = !context.traits(change.table()).rollsBack();
            throw new NoEffectException("keyReplaced", false);
        }
        return true;
    }

    private boolean update(Change change, WriteTraits traits, boolean isMerge) throws SQLException {
        @Nullable Object[] wanted = change.after.clone();
        List<FetchedRow> before = change.isLenient ? List.of() : checker.at(change);
        long count;
        try {
            count = send(change);
        } catch (SQLException e) {
            // A trigger that fails after the row has changed does not change it back in such a table.
            if (!traits.rollsBack() && !before.isEmpty() && context.isRefusal(e) && checker.locate(change)) {
                change.isPermanent = !changed(change.written, before.get(0), requireNonNull(change.result))
                        .isEmpty();
            }
            throw e;
        }
        if (before.isEmpty()) {
            change.readdress();
            return change.isLenient || count > 0;
        }
        if (!follow(change, traits, count)) {
            return true;
        }
        FetchedRow old = before.get(0);
        FetchedRow now = requireNonNull(change.result);
        List<ColumnSlot> changed = changed(change.written, old, now);
        boolean isDropped =
                changed.isEmpty() && change.written.stream().anyMatch(slot -> RowChecker.differs(slot, wanted, now));
        // SQLite counts nothing for a view, so a trigger that stores what is there already looks like one that does
        // nothing.
        boolean mayBeUpToDate = isMerge && change.table().isView() && traits.mayReplace(Privilege.UPDATE);
        if (isDropped && count == 0 && !mayBeUpToDate) {
            return false;
        }
        if (isMerge && (changed.isEmpty() || (traits.rollsBack() && areServers(change, changed, old, now)))) {
            change.effect = Change.Effect.NONE;
            return false;
        }
        return !(isDropped && traits.mayReplace(Privilege.UPDATE));
    }

    /** Finds a row after its update: under its new key, its old one, or one that a trigger gave it. It may be out of sight. */
    private boolean follow(Change change, WriteTraits traits, long count) throws SQLException {
        List<@Nullable Object> old = change.address;
        change.readdress();
        List<@Nullable Object> wanted = change.address;
        // With no count, a row that has the new key may be another one that had it all along.
        for (List<@Nullable Object> address : count == 0 ? List.of(old, wanted) : List.of(wanted, old)) {
            change.address = address;
            if (checker.locate(change)) {
                return true;
            }
        }
        change.address = wanted;
        boolean mayBeRekeyed = !change.table().isView()
                && (traits.mayRewrite(change.table().name())
                        || change.shape.key().stream()
                                .anyMatch(slot -> traits.mayFill(Privilege.UPDATE, slot.column())));
        List<FetchedRow> moved = mayBeRekeyed ? checker.alike(change) : List.of();
        if (moved.size() == 1) {
            change.foundAs(moved.get(0));
        }
        return false;
    }

    private boolean delete(Change change) throws SQLException {
        List<FetchedRow> before = checker.at(change);
        try {
            send(change);
        } catch (SQLException e) {
            change.isPermanent = !context.traits(change.table()).rollsBack()
                    && !before.isEmpty()
                    && context.isRefusal(e)
                    && checker.at(change).isEmpty();
            throw e;
        }
        List<FetchedRow> after = checker.at(change);
        if (after.isEmpty() || before.isEmpty()) {
            return after.isEmpty();
        }
        FetchedRow old = before.get(0);
        // A row that was marked as deleted before may get a new time each time.
        boolean isMarked = changed(change.shape.slots(), old, after.get(0)).stream()
                .anyMatch(slot -> !isMoment(old.values[slot.index()]) || !isMoment(after.get(0).values[slot.index()]));
        change.effect = isMarked ? Change.Effect.KEPT_CHANGED : Change.Effect.DONE;
        return isMarked;
    }

    /**
     * Whether the server sets these columns whatever it is sent, to the time or to one more than before. Sending the
     * old values again shows that, and is taken back.
     */
    private boolean areServers(Change change, List<ColumnSlot> changed, FetchedRow old, FetchedRow now)
            throws SQLException {
        List<ColumnSlot> own =
                changed.stream().filter(slot -> !slot.equals(change.version)).toList();
        for (ColumnSlot slot : own) {
            Object value = now.values[slot.index()];
            if (!RowChecker.differs(slot, change.after, now) || !(isMoment(value) || value instanceof Long)) {
                return false;
            }
        }
        if (own.isEmpty()) {
            return true;
        }
        Change back = Change.update(change.shape, change.address, own, RowLayout.pick(own, old.values));
        List<FetchedRow> again = new ArrayList<>();
        context.attempt(change.table(), session -> {
            send(back);
            again.addAll(checker.at(back));
            throw NoEffectException.of(back.kind, WriteTraits.NONE);
        });
        return again.size() == 1
                && own.stream()
                        .allMatch(slot -> movesOn(
                                old.values[slot.index()], now.values[slot.index()], again.get(0).values[slot.index()]));
    }

    private static boolean movesOn(@Nullable Object first, @Nullable Object second, @Nullable Object third) {
        if (first instanceof Long one && second instanceof Long two && third instanceof Long three) {
            return two == one + 1 && three == two + 1;
        }
        if (first == null || second == null || third == null || !isMoment(second) || Values.same(first, third)) {
            return false;
        }
        String time = IsoText.of(second);
        return time.regionMatches(0, IsoText.of(third), 0, Math.min(TO_THE_MINUTE, time.length()));
    }

    private static boolean isMoment(@Nullable Object value) {
        return value instanceof TemporalAccessor
                || (value instanceof String text && MOMENT.matcher(text).matches());
    }

    private static List<ColumnSlot> changed(List<ColumnSlot> slots, FetchedRow old, FetchedRow now) {
        return slots.stream()
                .filter(slot -> RowChecker.differs(slot, old.values, now))
                .toList();
    }

    /** Sends an update or a delete, and returns its count. A rule's count may be of another table's rows. */
    private long send(Change change) throws SQLException {
        long count = context.session.execute(ChangeBatch.statement(change));
        if (!change.shape.keyIsUnique()) {
            RowChecker.checkCount(change, count);
        }
        return count;
    }
}
