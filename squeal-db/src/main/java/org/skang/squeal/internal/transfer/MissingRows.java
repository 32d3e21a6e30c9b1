package org.skang.squeal.internal.transfer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.value.IsoText;

/** Deletes the stored rows whose keys no record has. */
final class MissingRows implements AutoCloseable {
    private static final int MOST_HELD = 5000;
    private static final int FEW_HELD = 100;

    private final MergeTable target;
    private final MergePlan plan;
    private final DeferredLinks deferred;
    private final BadRecords badRecords;

    /** Each row's key, and then its address. They are noted first, so that no row written now can be among them. */
    private final SpillFile before = new SpillFile();

    private final SpillFile missing = new SpillFile();
    private final List<DataRecord> held = new ArrayList<>();

    /** The rows whose turn came while memory was full of waiting ones. */
    private SpillFile postponed = new SpillFile();

    private int mostHeld = MOST_HELD;

    private final Map<Change.Effect, Long> effects = new EnumMap<>(Change.Effect.class);

    MissingRows(MergeTable target, MergePlan plan, DeferredLinks deferred, BadRecords badRecords) {
        this.target = target;
        this.plan = plan;
        this.deferred = deferred;
        this.badRecords = badRecords;
        target.run(session -> plan.scope().keyedBy(target.shape.key()).walk(session, false, row -> {
            List<@Nullable Object> cells = target.shape.keyOf(row.values);
            cells.addAll(target.address(row));
            before.add(0, cells);
            return true;
        }));
    }

    /** How many deletes had this effect. A merge that writes nothing takes all of them to be done. */
    long count(Change.Effect effect) {
        return plan.mode().writes()
                ? effects.getOrDefault(effect, 0L)
                : effect == Change.Effect.DONE ? missing.count() : 0;
    }

    /** Settles which rows go, and cuts the links among them. */
    void choose(KeyMatcher keyMatcher, MergeRules rules) {
        before.scan(row -> {
            if (!keyMatcher.saw(key(row))) {
                missing.add(0, row.cells());
            }
            return true;
        });
        if (plan.hasRules()) {
            missing.inPieces(
                    rows -> rules.checkDeletes(rows.stream().map(this::deletion).toList()));
        }
        // A row that may be kept after all must keep its links.
        if (plan.mode().writes() && target.traits.rollsBack() && !target.traits.mayCancel(Privilege.DELETE)) {
            // A rule may forbid a missing link. The row then keeps it, and waits for its turn.
            missing.inPieces(rows -> target.write(
                    rows.stream()
                            .flatMap(row -> deferred.unlink(address(row)).stream())
                            .toList(),
                    Change::lenient,
                    (change, error) -> {}));
        }
    }

    /** Refusals are slow, and the rows of a circle get nothing else while the checks are on. */
    void setGivesUpEarly(boolean givesUpEarly) {
        mostHeld = givesUpEarly ? FEW_HELD : MOST_HELD;
    }

    void run() {
        if (plan.mode().writes()) {
            deleteAll(missing, false);
        }
    }

    /** Whether rows are waiting for others to go. */
    boolean isWaiting() {
        return waiting() > 0;
    }

    /** Tries again the rows that were still referred to, and returns whether any went. */
    boolean retry(boolean isLast) {
        long atFirst = waiting();
        List<DataRecord> again = new ArrayList<>(held);
        held.clear();
        Collections.reverse(again);
        again.forEach(row -> delete(List.of(row), isLast));
        if (held.size() < mostHeld) {
            try (SpillFile rest = postponed) {
                postponed = new SpillFile();
                deleteAll(rest, isLast);
            }
        }
        return waiting() < atFirst;
    }

    @Override
    public void close() {
        before.close();
        missing.close();
        postponed.close();
    }

    private long waiting() {
        return held.size() + postponed.count();
    }

    private void deleteAll(SpillFile file, boolean isLast) {
        file.inPieces(rows -> {
            if (held.size() < mostHeld) {
                delete(rows, isLast);
            } else {
                rows.forEach(row -> postponed.add(0, row.cells()));
            }
        });
    }

    private void delete(List<DataRecord> rows, boolean isLast) {
        target.write(
                rows,
                this::deletion,
                (row, error) -> {
                    if (!isLast && !target.isLost) {
                        held.add(row);
                        return;
                    }
                    badRecords.noteRefusal(target.writer.kindOf(error));
                    badRecords.addStored(
                            IsoText.of(key(row)),
                            target.explain(deletion(row), error).words().apply(SquealMessages.get("row")));
                    if (badRecords.isFull() && !target.isLost) {
                        badRecords.refuse();
                    }
                },
                (row, effect) -> effects.merge(effect, 1L, Long::sum));
    }

    private Change deletion(DataRecord row) {
        @Nullable Object[] values = new Object[target.shape.slots().size()];
        for (int i = 0; i < plan.key().size(); i++) {
            values[plan.key().get(i)] = row.cell(i);
        }
        return new Change(Change.Kind.DELETE, target.shape, address(row), values, values, List.of()).lenient();
    }

    private List<@Nullable Object> key(DataRecord row) {
        return row.cells().subList(0, plan.key().size());
    }

    private List<@Nullable Object> address(DataRecord row) {
        return row.cells().subList(plan.key().size(), row.cells().size());
    }
}
