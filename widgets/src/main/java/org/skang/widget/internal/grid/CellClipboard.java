package org.skang.widget.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Entries;
import org.skang.thing.Place;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.FieldEdit;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** Copies, pastes and clears the selected cells. */
final class CellClipboard {
    private final GridTable table;

    CellClipboard(GridTable table) {
        this.table = table;
    }

    /** Copies in full and not in the display format, so that pasting it back changes nothing. */
    void copy() {
        List<Stuff> fields = table.selectedFields();
        List<List<String>> cells = Arrays.stream(table.selectedPositions())
                .mapToObj(table.model.rows()::get)
                .map(row -> fields.stream().map(field -> text(row, field)).toList())
                .toList();
        Screen.copy(Tsv.write(cells));
    }

    void cut() {
        copy();
        clear();
    }

    void clear() {
        if (table.mayChangeCells()) {
            List<Stuff> fields = table.selectedFields().stream()
                    .filter(table.model::isEditable)
                    .toList();
            List<Row> rows = selectedRows();
            if (isAllowed("grid.clear.locked", Permissions.whyNotChangeAll(rows, fields))) {
                rows.forEach(row -> fields.forEach(field -> enter(row, field, field.parse(""))));
            }
        }
    }

    /** Pastes from the first selected cell on, adding rows past the end. One cell fills the whole selection. */
    void paste() {
        List<List<String>> block = Tsv.read(Screen.clipboardText());
        if (block.isEmpty() || table.getSelectedRow() < 0 || table.getSelectedColumn() < 0 || !table.mayChangeCells()) {
            return;
        }
        List<Stuff> fields = table.fields().subList(table.getSelectedColumn(), table.getColumnCount());
        int width = block.stream().mapToInt(List::size).max().orElse(0);
        if (width > fields.size()) {
            table.session.showError(Texts.get("grid.paste.tooWide", width, fields.size()));
        } else if (block.size() == 1 && width == 1 && table.selectedPositions().length > 0) {
            List<Row> targets = selectedRows();
            List<String> line = Collections.nCopies(
                    table.getSelectedColumnCount(), block.get(0).get(0));
            List<List<String>> lines = Collections.nCopies(targets.size(), line);
            if (mayPaste(targets::get, fields, lines)) {
                fill(targets, fields, lines);
            }
        } else if (mayPaste(i -> table.model.rows().at(table.getSelectedRow() + i), fields, block)) {
            fill(rowsFrom(table.getSelectedRow(), block.size()), fields, block);
        }
    }

    /** A paste is all or nothing. A locked cell that already has the pasted text is no obstacle. */
    private boolean mayPaste(IntFunction<@Nullable Row> targets, List<Stuff> fields, List<List<String>> block) {
        for (int i = 0; i < block.size(); i++) {
            Row row = targets.apply(i);
            if (row == null) {
                return mayAdd(fields, block.subList(i, block.size()));
            }
            List<String> line = block.get(i);
            List<Stuff> changing = IntStream.range(0, line.size())
                    .filter(j -> table.model.isEditable(fields.get(j))
                            && !line.get(j).equals(text(row, fields.get(j))))
                    .mapToObj(fields::get)
                    .toList();
            if (!isAllowed("grid.paste.locked", Permissions.whyNotChangeAll(List.of(row), changing))) {
                return false;
            }
        }
        return true;
    }

    private boolean mayAdd(List<Stuff> fields, List<List<String>> lines) {
        Rows rows = table.model.rows();
        String reason = lines.stream()
                .flatMap(line -> IntStream.range(0, line.size())
                        .filter(j -> !line.get(j).isEmpty())
                        .mapToObj(fields::get))
                .distinct()
                .filter(table.model::isEditable)
                .map(field -> Permissions.whyNotAdd(rows, field))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Permissions.whyNotAdd(rows));
        return isAllowed("grid.paste.locked", reason);
    }

    private boolean isAllowed(String messageKey, @Nullable String obstacle) {
        if (obstacle != null) {
            table.session.showObstacle(Texts.get(messageKey, obstacle));
        }
        return obstacle == null;
    }

    private List<Row> rowsFrom(int first, int count) {
        Rows rows = table.model.rows();
        List<Row> targets = new ArrayList<>();
        boolean isPastEnd = false;
        for (int i = 0; i < count; i++) {
            Row listed = isPastEnd ? null : rows.at(first + i);
            isPastEnd = listed == null;
            targets.add(listed == null ? rows.add(Map.of()) : listed);
        }
        rows.setCurrent(targets.get(0));
        return targets;
    }

    private void fill(List<Row> targets, List<Stuff> fields, List<List<String>> block) {
        Map<List<Object>, Optional<Object>> parsed = new HashMap<>();
        List<Place> entered = new ArrayList<>();
        int locked = 0;
        for (int i = 0; i < targets.size(); i++) {
            Row row = targets.get(i);
            for (int j = 0; j < block.get(i).size(); j++) {
                Stuff field = fields.get(j);
                String text = block.get(i).get(j);
                if (!table.model.isEditable(field)) {
                    locked += text.isEmpty() ? 0 : 1;
                } else if (!text.equals(text(row, field))) {
                    // A link's name costs a query, and tends to repeat.
                    Stuff format = Entries.format(field, () -> row);
                    Optional<Object> value = parsed.computeIfAbsent(
                            List.of(field, Entries.parsing(format), text),
                            any -> Optional.ofNullable(format.parse(text)));
                    enter(row, field, value.orElse(null));
                    entered.add(new Place(row, field));
                }
            }
        }
        long bad = entered.stream()
                .filter(cell -> cell.parent().problem(cell.field()) != null)
                .count();
        String report = Texts.get("grid.pasted", targets.size(), bad, locked);
        if (bad > 0) {
            table.session.showError(report);
        } else {
            table.session.inform(report);
        }
    }

    private void enter(Row row, Stuff field, @Nullable Object value) {
        FieldEdit.assign(row, field, value);
        table.session.problemTracker().fieldLeft(row, field);
    }

    private List<Row> selectedRows() {
        return Arrays.stream(table.selectedPositions())
                .mapToObj(table.model.rows()::get)
                .toList();
    }

    private static String text(Row row, Stuff field) {
        return InputKinds.isSecret(field) ? "" : field.edit(Entries.get(row, field));
    }
}
