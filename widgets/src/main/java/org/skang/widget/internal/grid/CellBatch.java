package org.skang.widget.internal.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.FieldEdit;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.loop.InputGate;
import org.skang.widget.internal.swing.Texts;

/** Changes to many cells. They are gathered first, so that an obstacle or Cancel leaves everything as it was. */
final class CellBatch {
    /** Each changed row stays in memory, and in the draft journal, until it is saved. */
    static final int MOST_ROWS = 10_000;

    private final GridTable table;
    private final List<Change> changes = new ArrayList<>();
    private final Set<Row> rows = new HashSet<>();

    private record Change(Row row, Stuff field, @Nullable Object value) {}

    CellBatch(GridTable table) {
        this.table = table;
    }

    /** Whether a column's cells may be changed many at a time. A secret is never read, and a generated key is left. */
    static boolean takes(GridTable table, Stuff field) {
        return table.model.isEditable(field) && !FieldTraits.isAutomatic(field) && !InputKinds.isSecret(field);
    }

    /** For a long loop to call at each row. It shows progress, and throws once the user has cancelled. */
    static void allowCancel() {
        AtomicBoolean isCancelled = new AtomicBoolean();
        InputGate.tick(() -> isCancelled.set(true));
        if (isCancelled.get()) {
            throw new CancellationException(Texts.get("grid.cancelled"));
        }
    }

    /** Runs an action that the user may cancel, and says so if they do. */
    static void runOrCancel(GridTable table, Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            if (!isCancellation(e)) {
                throw e;
            }
            table.session.inform(Texts.get("grid.cancelled"));
        }
    }

    static boolean isCancellation(RuntimeException e) {
        return e instanceof CancellationException || e.getCause() instanceof CancellationException;
    }

    void add(Row row, Stuff field, @Nullable Object value) {
        changes.add(new Change(row, field, value));
        rows.add(row);
    }

    boolean isTooLarge() {
        return rows.size() > MOST_ROWS;
    }

    /** Makes the changes. The message gets how many cells were changed, need correcting and were passed over. */
    void apply(String messageKey, int passedOver) {
        for (Change change : changes) {
            FieldEdit.assign(change.row, change.field, change.value);
            table.session.problemTracker().fieldLeft(change.row, change.field);
        }
        long bad = changes.stream()
                .filter(change -> change.row.problem(change.field) != null)
                .count();
        String report = Texts.get(messageKey, changes.size()) + Texts.get("grid.batch.rest", bad, passedOver);
        if (bad > 0) {
            table.session.showError(report);
        } else {
            table.session.inform(report);
        }
    }
}
