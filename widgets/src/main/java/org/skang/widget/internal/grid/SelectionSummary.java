package org.skang.widget.internal.grid;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.loop.Formulas;
import org.skang.widget.internal.swing.Texts;

/** How many cells are selected, and the exact sum of their numbers. */
final class SelectionSummary {
    /** The rows must all fit in the cache of pages at once. */
    private static final int MOST_ROWS = 2000;

    private SelectionSummary() {}

    /** The text for the status line, or '' for a single cell. A reaction follows what it reads. */
    static String of(GridTable table) {
        int[] selected = table.selectedPositions();
        long cells = (long) selected.length * table.getSelectedColumnCount();
        if (cells < 2) {
            return "";
        }
        String count = Texts.get("grid.selected", cells);
        List<Stuff> numbers = table.selectedFields().stream()
                .filter(field -> FieldTraits.isNumber(field) && !InputKinds.isSecret(field))
                .toList();
        if (numbers.isEmpty()) {
            return count;
        }
        Rows rows = table.model.rows();
        boolean isLarge = selected.length > MOST_ROWS;
        if (isLarge && !(selected.length == rows.size() && numbers.stream().allMatch(rows::canQuery))) {
            return Texts.get("grid.selected.tooMany", count, MOST_ROWS);
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (Stuff field : numbers) {
            BigDecimal part = isLarge ? rows.sum(field) : sum(table, selected, field);
            if (part == null) {
                return count;
            }
            sum = sum.add(part);
        }
        String everyDigit = sum.scale() > 0 ? "#,##0." + "0".repeat(sum.scale()) : "#,##0";
        return Texts.get("grid.selected.sum", count, LocaleText.current().show(sum, everyDigit));
    }

    /** Null if some cell has no true number, since leaving that out would give a wrong sum. */
    private static @Nullable BigDecimal sum(GridTable table, int[] selected, Stuff field) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int index : selected) {
            Row row = table.model.rows().at(index);
            Object value = row == null ? null : Formulas.value(row, field);
            if (value instanceof Number number && !(value instanceof Double real && !Double.isFinite(real))) {
                sum = sum.add(new BigDecimal(number.toString()));
            } else if (value != null) {
                return null;
            }
        }
        return sum;
    }
}
