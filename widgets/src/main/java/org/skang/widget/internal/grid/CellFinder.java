package org.skang.widget.internal.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skang.thing.Entries;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.loop.Formulas;
import org.skang.widget.internal.loop.InputGate;
import org.skang.widget.internal.swing.Texts;

/** Finds and replaces a text in the listed rows. It reads them a page at a time, with progress and Cancel. */
final class CellFinder {
    private static final int ROWS_PER_REPORT = 1000;

    private final GridTable table;
    private final String text;
    private final Pattern pattern;
    private final boolean isWholeCell;
    private final List<Stuff> fields;
    private final Map<List<Object>, Optional<Object>> parsed = new HashMap<>();
    private int locked;

    CellFinder(GridTable table, String text, boolean matchCase, boolean isWholeCell, boolean isOneColumn) {
        this.table = table;
        this.text = text;
        this.isWholeCell = isWholeCell;
        pattern = Pattern.compile(
                text, Pattern.LITERAL | (matchCase ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE));
        fields = (isOneColumn ? List.of(table.field(table.leadColumn())) : table.fields())
                .stream()
                        .filter(field -> !InputKinds.isSecret(field) && !FieldTraits.isFile(field))
                        .toList();
    }

    /** Selects the next cell that has the text, going round from the end to the start. */
    void findNext() {
        if (!goToNext()) {
            table.session.showError(Texts.get("grid.find.none", text));
        }
    }

    /** Replaces in the selected cell if it has the text, and goes to the next. */
    void replaceOne(String replacement) {
        int index = table.leadRow();
        Row row = index < 0 ? null : table.model.rows().at(index);
        Stuff field = table.field(table.leadColumn());
        if (row == null || !fields.contains(field) || !shows(row, field)) {
            findNext();
        } else if (table.mayChangeCells()) {
            CellBatch batch = new CellBatch(table);
            plan(batch, row, field, replacement);
            batch.apply("grid.replaced", locked);
            goToNext();
        }
    }

    /** Replaces in the selection if that is several cells, and otherwise in all listed rows. */
    void replaceAll(String replacement) {
        if (!table.mayChangeCells()) {
            return;
        }
        Rows rows = table.model.rows();
        int[] selected = table.selectedPositions();
        boolean isInSelection = (long) selected.length * table.getSelectedColumnCount() > 1;
        List<Stuff> searched = fields.stream()
                .filter(field -> !isInSelection || table.selectedFields().contains(field))
                .toList();
        Iterator<Row> targets =
                isInSelection ? Arrays.stream(selected).mapToObj(rows::get).iterator() : rows.iterator();
        CellBatch batch = new CellBatch(table);
        try {
            for (int done = 0; targets.hasNext() && !batch.isTooLarge(); done++) {
                progress(done, isInSelection ? selected.length : table.model.size());
                Row row = targets.next();
                searched.forEach(field -> plan(batch, row, field, replacement));
            }
        } finally {
            InputGate.describe(null);
        }
        if (batch.isTooLarge()) {
            table.session.showError(Texts.get("grid.replace.tooMany", CellBatch.MOST_ROWS));
        } else {
            batch.apply(isInSelection ? "grid.replaced.selection" : "grid.replaced", locked);
        }
    }

    private boolean goToNext() {
        Rows rows = table.model.rows();
        int size = rows.size();
        boolean isOnRow = table.leadRow() >= 0 && table.leadRow() < size;
        int start = isOnRow ? table.leadRow() : 0;
        int after = isOnRow ? table.leadColumn() : -1;
        List<Stuff> columns = table.fields();
        try {
            // The first row comes twice: the cells after the selected one, and at last those before it.
            for (int done = 0; size > 0 && done <= size; done++) {
                progress(done, size);
                int index = (start + done) % size;
                Row row = rows.at(index);
                for (int column = done == 0 ? after + 1 : 0; row != null && column < columns.size(); column++) {
                    if (fields.contains(columns.get(column)) && shows(row, columns.get(column))) {
                        table.changeSelection(index, column, false, false);
                        return true;
                    }
                }
            }
            return false;
        } finally {
            InputGate.describe(null);
        }
    }

    private void plan(CellBatch batch, Row row, Stuff field, String replacement) {
        if (!CellBatch.takes(table, field)) {
            // Working out every row's formulas only to count them would cost too much.
            locked += !field.isComputed() && shows(row, field) ? 1 : 0;
            return;
        }
        String before = field.edit(Entries.get(row, field));
        // Part of a link's name, or of "true", is nothing that the cell could hold.
        boolean isWhole =
                isWholeCell || field.link() != null || InputKinds.of(field).has(InputKind.Trait.TOGGLES);
        if (!matches(before, isWhole)) {
            return;
        }
        String after = pattern.matcher(before).replaceAll(Matcher.quoteReplacement(replacement));
        if (after.equals(before)) {
            return;
        }
        if (Permissions.whyNotChange(row, field) != null) {
            locked++;
            return;
        }
        // A link's name costs a query, and repeats.
        Stuff format = Entries.format(field, () -> row);
        batch.add(
                row,
                field,
                parsed.computeIfAbsent(List.of(format, after), any -> Optional.ofNullable(format.parse(after)))
                        .orElse(null));
    }

    private boolean shows(Row row, Stuff field) {
        try {
            Object value = Formulas.value(row, field);
            return matches(field.show(value), isWholeCell) || matches(field.edit(value), isWholeCell);
        } catch (RuntimeException e) {
            if (!field.isComputed() || CellBatch.isCancellation(e)) {
                throw e;
            }
            // A formula that raises says so in its cell, and has no text to find.
            return false;
        }
    }

    private boolean matches(String cell, boolean isWhole) {
        return isWhole ? pattern.matcher(cell).matches() : pattern.matcher(cell).find();
    }

    private static void progress(int done, int all) {
        if (done % ROWS_PER_REPORT == 0) {
            InputGate.describe(Texts.get("grid.find.progress", done, all));
        }
        CellBatch.allowCancel();
    }
}
