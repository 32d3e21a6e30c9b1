package org.skang.widget.internal.grid;

import java.util.List;
import org.skang.thing.Entries;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Values;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.swing.Texts;

/** Copies the first selected row's cells to the other selected rows. A single row is filled from the one above. */
final class FillDown {
    private FillDown() {}

    static void run(GridTable table) {
        CellBatch.runOrCancel(table, () -> fill(table));
    }

    private static void fill(GridTable table) {
        int[] selected = table.selectedPositions();
        if (!table.mayChangeCells()) {
            return;
        }
        if (selected.length == 0 || (selected.length == 1 && selected[0] == 0)) {
            table.session.showObstacle(Texts.get("grid.fill.nothing"));
            return;
        }
        int firstTarget = selected.length == 1 ? 0 : 1;
        if (selected.length - firstTarget > CellBatch.MOST_ROWS) {
            table.session.showObstacle(Texts.get("grid.fill.tooMany", CellBatch.MOST_ROWS));
            return;
        }
        Rows rows = table.model.rows();
        Row source = rows.get(selected[0] + firstTarget - 1);
        List<Stuff> fields = table.selectedFields().stream()
                .filter(field -> CellBatch.takes(table, field))
                .toList();
        CellBatch batch = new CellBatch(table);
        for (int i = firstTarget; i < selected.length; i++) {
            CellBatch.allowCancel();
            Row row = rows.get(selected[i]);
            for (Stuff field : fields) {
                Object value = Entries.get(source, field);
                if (Values.same(value, Entries.get(row, field))) {
                    continue;
                }
                String obstacle = Permissions.whyNotChange(row, field);
                if (obstacle != null) {
                    table.session.showObstacle(Texts.get("grid.fill.locked", obstacle));
                    return;
                }
                batch.add(row, field, Values.deepCopy(value));
            }
        }
        batch.apply("grid.filled", (table.getSelectedColumnCount() - fields.size()) * (selected.length - firstTarget));
    }
}
