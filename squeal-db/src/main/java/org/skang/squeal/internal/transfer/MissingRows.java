package org.skang.squeal.internal.transfer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.write.Change;
import org.skang.value.IsoText;

/** Deletes the stored rows whose keys no record has. */
final class MissingRows implements AutoCloseable {
    private static final int MOST_HELD = 5000;

    private final MergeTable bulk;
    private final MergePlan plan;
    private final DeferredLinks late;
    private final BadRecords findings;

    /** Each row's key, and then its address. They are noted first, so that no row written now can be among them. */
    private final SpillFile before = new SpillFile();

    private final SpillFile doomed = new SpillFile();
    private final List<DataRecord> held = new ArrayList<>();

    MissingRows(MergeTable bulk, MergePlan plan, DeferredLinks late, BadRecords findings) {
        this.bulk = bulk;
        this.plan = plan;
        this.late = late;
        this.findings = findings;
        bulk.run(session -> plan.scope().keyedBy(bulk.shape.key()).walk(session, false, row -> {
            List<@Nullable Object> cells = bulk.shape.keyOf(row.values);
            cells.addAll(bulk.address(row));
            before.add(0, cells);
            return true;
        }));
    }

    long count() {
        return doomed.count();
    }

    /** Settles which rows go, and cuts the links among them. */
    void choose(KeyMatcher pairing) {
        before.scan(row -> {
            if (!pairing.saw(key(row))) {
                doomed.add(0, row.cells());
            }
            return true;
        });
        if (plan.mode().writes()) {
            // A rule may forbid a missing link. The row then keeps it, and waits for its turn.
            doomed.inPieces(rows -> bulk.attemptAll(
                    rows,
                    some -> session -> bulk.change(
                            some.stream()
                                    .flatMap(row -> late.unlink(address(row)).stream())
                                    .toList(),
                            false),
                    (row, error) -> {}));
        }
    }

    void run() {
        if (plan.mode().writes()) {
            doomed.inPieces(rows -> delete(rows, false));
        }
    }

    /** Tries again the rows that were still referred to, and returns whether any went. */
    boolean retry(boolean isLast) {
        List<DataRecord> again = new ArrayList<>(held);
        held.clear();
        Collections.reverse(again);
        again.forEach(row -> delete(List.of(row), isLast));
        return held.size() < again.size();
    }

    @Override
    public void close() {
        before.close();
        doomed.close();
    }

    private void delete(List<DataRecord> rows, boolean isLast) {
        bulk.attemptAll(
                rows,
                some -> session -> bulk.change(
                        some.stream().map(row -> bulk.delete(address(row))).toList(), false),
                (row, error) -> {
                    if (!isLast && held.size() < MOST_HELD) {
                        held.add(row);
                        return;
                    }
                    @Nullable Object[] values = new Object[bulk.shape.slots().size()];
                    for (int i = 0; i < plan.key().size(); i++) {
                        values[plan.key().get(i)] = row.cell(i);
                    }
                    Change change = new Change(Change.Kind.DELETE, bulk.shape, address(row), values, values, List.of());
                    findings.addStored(
                            IsoText.of(key(row)),
                            bulk.explain(change, error).words().apply(Limits.MESSAGES.get("row")));
                    if (findings.isFull()) {
                        findings.refuse();
                    }
                });
    }

    private List<@Nullable Object> key(DataRecord row) {
        return row.cells().subList(0, plan.key().size());
    }

    private List<@Nullable Object> address(DataRecord row) {
        return row.cells().subList(plan.key().size(), row.cells().size());
    }
}
