package org.skang.thing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One call of {@code write}: runs the {@code beforeWrite} handlers, validates, has the store write, and marks the rows saved. */
final class WriteOperation {
    private final StoredRows rows;
    private final Supplier<List<StoredRow>> chosen;

    WriteOperation(StoredRows rows, Supplier<List<StoredRow>> chosen) {
        this.rows = rows;
        this.chosen = chosen;
    }

    int run() {
        List<StoredRow> involved = announce();
        List<Problem> problems = new ArrayList<>();
        chosen.get().forEach(row -> problems.addAll(row.problems()));
        WriteException.refuseIfAny(problems);
        List<StoredRow> toWrite =
                involved.stream().filter(StoredRow::needsWriting).toList();
        if (toWrite.isEmpty()) {
            return 0;
        }
        List<@Nullable Object @Nullable []> stored = rows.store(toWrite);
        Map<StoredRows, List<StoredRow>> byList = toWrite.stream()
                .collect(Collectors.groupingBy(row -> (StoredRows) row.rows, LinkedHashMap::new, Collectors.toList()));
        Set<Rows> reshaped = toWrite.stream()
                .filter(row -> row.isNew || row.removed)
                .map(Row::rows)
                .collect(Collectors.toSet());
        Runnable finish = () -> byList.forEach((list, its) -> list.afterWriting(its, reshaped.contains(list)));

        List<Runnable> unsave = new ArrayList<>();
        for (int i = 0; i < toWrite.size(); i++) {
            unsave.add(toWrite.get(i).saved(stored.get(i)));
        }
        finish.run();
        // A row that was added and deleted again is not written, but undo could still bring it back.
        Set<ThingNode> settled = new HashSet<>(involved);
        rows.history().forget(node -> settled.contains(node) || (node.equals(rows) && !rows.isDirty()));
        rows.ifRolledBack(() -> {
            unsave.forEach(Runnable::run);
            finish.run();
        });
        involved.forEach(row -> row.rows.trigger("afterWrite", row));
        return toWrite.size();
    }

    /** Handlers may change more rows, and those are announced in turn. */
    private List<StoredRow> announce() {
        Set<StoredRow> announced = new HashSet<>();
        while (true) {
            List<StoredRow> involved = new ArrayList<>();
            chosen.get().forEach(row -> collect(row, false, involved));
            boolean asked = false;
            for (StoredRow row : involved) {
                for (Listeners listeners : row.rows.allListeners()) {
                    asked |= listeners.events().has("beforeWrite") && !announced.contains(row);
                }
                if (asked && announced.add(row)) {
                    row.rows
                            .allListeners()
                            .forEach(listeners -> listeners.events().ask("beforeWrite", row));
                }
            }
            if (!asked) {
                return involved;
            }
        }
    }

    private static void collect(StoredRow row, boolean masterIsDeleted, List<StoredRow> involved) {
        if (row.isNew && masterIsDeleted) {
            return;
        }
        involved.add(row);
        for (StoredRows detail : row.details()) {
            detail.inWritingOrder().forEach(child -> collect(child, row.removed, involved));
        }
    }
}
