package org.skang.squeal.internal.transfer;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;

/** Pairs records with the rows of a table that has no key: each with one row that is equal to it throughout. */
final class KeylessMatcher {
    private final MergeTable target;
    private final MergePlan plan;
    private final List<ColumnSlot> compared;
    private final KeyCounter stored = new KeyCounter();
    private long leftOver;
    private boolean isEmptied;

    KeylessMatcher(MergeTable target, MergePlan plan) {
        this.target = target;
        this.plan = plan;
        RowLayout shape = plan.backing().shape();
        compared = shape.slots().stream()
                .filter(slot -> plan.mapping().column(slot.index()) >= 0)
                .toList();
        leftOver = target.run(session -> plan.scope().walk(session, true, row -> {
            stored.countUp(RowLayout.pick(compared, row.values));
            return true;
        }));
    }

    void pair(List<PendingRow> batch) {
        for (PendingRow incoming : batch) {
            List<@Nullable Object> values = RowLayout.pick(compared, incoming.values);
            values.replaceAll(value -> value instanceof DataRecord.Mark ? null : value);
            if (!isEmptied && !incoming.isBad && stored.countDown(values)) {
                Arrays.fill(incoming.values, DataRecord.Mark.ABSENT);
                incoming.stored = new FetchedRow(new Object[incoming.values.length], null);
                leftOver--;
            }
        }
    }

    /** How many rows no record is equal to. */
    long leftOver() {
        return leftOver;
    }

    /** SQL cannot delete one of two equal rows, so the table is emptied, to be filled again. Throws if that would lose data. */
    void empty() {
        boolean isWhole = target.table.columns().stream()
                .allMatch(column -> column.isReadOnly
                        || compared.stream().anyMatch(slot -> slot.column().name.equals(column.name)));
        if (!isWhole
                || plan.hasRules()
                || plan.scope().isNarrowed()
                || !target.run(session -> target.store.schema().referrers(session, target.table.name()))
                        .isEmpty()) {
            throw TransferMessages.error("key.noneToDelete", target.table.shown());
        }
        target.execute(session -> target.writer.deleteAll(target.table));
        isEmptied = true;
    }
}
