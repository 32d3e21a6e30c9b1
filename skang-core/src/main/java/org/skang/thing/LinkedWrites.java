package org.skang.thing;

import java.util.List;
import org.skang.internal.Messages;

/** Writes the new rows that other rows link to, so that their keys are known when those are written. */
final class LinkedWrites {
    private LinkedWrites() {}

    /** Whether any of the rows links to a row that has not been saved. */
    static boolean areNeeded(List<StoredRow> rows) {
        return rows.stream()
                .anyMatch(row -> row.waitsForOthers() && !waiting(row).isEmpty());
    }

    /** Returns how many rows it wrote. It must run in the transaction of the rows' own write. */
    static int writeBefore(List<StoredRow> rows) {
        int count = 0;
        for (StoredRow row : rows) {
            for (Stuff field : row.waitsForOthers() ? waiting(row) : List.<Stuff>of()) {
                for (PendingKey key : PendingKey.in(row.slotValue(field)).toList()) {
                    count += write(row, field, key, rows);
                }
            }
        }
        return count;
    }

    private static int write(StoredRow row, Stuff field, PendingKey key, List<StoredRow> together) {
        PendingRows.Entry entry = key.target;
        StoredRow target = entry.row;
        boolean hasKey = !(PendingKey.resolve(key) instanceof PendingKey);
        if (!target.isNew || key.isLost() || (hasKey && (entry.isBeingWritten || together.contains(target)))) {
            return 0;
        }
        if (entry.isBeingWritten) {
            WriteException.refuseIfAny(
                    List.of(new Problem(row, field, "link", Messages.CORE.get("link.circle", field.label()))));
        }
        entry.isBeingWritten = true;
        try {
            return target.rows.write(target);
        } catch (WriteException e) {
            throw target.isProposed && e.saved().isEmpty() ? atLink(e, row, field, target) : e;
        } finally {
            entry.isBeingWritten = false;
        }
    }

    /** No list shows a proposed row, so what is wrong with it is shown at the link, where it can be changed. */
    private static WriteException atLink(WriteException failure, StoredRow row, Stuff field, StoredRow target) {
        List<Problem> problems = failure.problems().stream()
                .map(problem -> target.equals(problem.parent())
                        ? new Problem(
                                row,
                                field,
                                problem.rule(),
                                Messages.CORE.get("link.refused", field.label(), problem.message()))
                        : problem)
                .toList();
        return problems.isEmpty() ? failure : new WriteException(failure.kind(), problems, failure.getCause());
    }

    private static List<Stuff> waiting(StoredRow row) {
        return row.stuff().fields.inOrder().stream()
                .filter(field ->
                        field.isStored() && PendingKey.in(row.slotValue(field)).anyMatch(key -> key.target.row.isNew))
                .toList();
    }
}
