package org.skang.widget.internal.grid;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A filter box under each column's header. */
final class FilterRow extends JPanel {
    private final GridTable table;
    private final Map<Stuff, QueryField> boxes = new LinkedHashMap<>();
    private final Map<Stuff, List<View.Filter>> applied = new HashMap<>();

    FilterRow(GridTable table) {
        super(null);
        this.table = table;
        setVisible(false);
    }

    /** Makes a box for each column that can be filtered. */
    void offer(List<Stuff> fields) {
        if (fields.equals(List.copyOf(boxes.keySet()))) {
            return;
        }
        removeAll();
        boxes.clear();
        applied.clear();
        for (Stuff field : fields) {
            String name = Texts.get("grid.filter.name", field.label());
            QueryField box = new QueryField(Texts.get("grid.filter"), name, table, text -> apply(field, text));
            explain(box, null);
            Focus.setStop(box, true);
            boxes.put(field, box);
            add(box);
        }
        revalidate();
    }

    /** Shows the filters in force, which a script may have changed. */
    void showCurrent(View view) {
        boxes.forEach((field, box) -> {
            List<View.Filter> own = view.filters().stream()
                    .filter(filter -> filter.field().equals(field))
                    .toList();
            if (!own.equals(applied.getOrDefault(field, List.of()))) {
                applied.put(field, own);
                box.showCurrent(new FilterText(field).describe(own));
                explain(box, null);
            }
        });
    }

    void enter(Stuff field, String text) {
        QueryField box = boxes.get(field);
        if (box == null) {
            throw new IllegalStateException("the column '" + field.name() + "' has no filter");
        }
        box.enter(text);
    }

    void clear() {
        List.copyOf(boxes.values()).forEach(box -> box.enter(""));
    }

    @Override
    public Dimension getPreferredSize() {
        int height = boxes.values().stream()
                .findAny()
                .map(box -> box.getPreferredSize().height)
                .orElse(0);
        return new Dimension(table.getColumnModel().getTotalColumnWidth(), height + Theme.scale(4));
    }

    @Override
    public void doLayout() {
        int gap = Theme.scale(2);
        boxes.forEach((field, box) -> box.setVisible(table.fields().contains(field)));
        for (int column = 0; column < table.getColumnCount(); column++) {
            QueryField box = boxes.get(table.field(column));
            Rectangle header = table.frozen.uncovered(column);
            if (box != null) {
                box.setBounds(header.x + gap, gap, header.width - 2 * gap, getHeight() - 2 * gap);
            }
        }
    }

    private void apply(Stuff field, String text) {
        table.session.act(() -> {
            QueryField box = requireNonNull(boxes.get(field));
            List<View.Filter> own;
            try {
                own = new FilterText(field).parse(text);
            } catch (IllegalArgumentException e) {
                explain(box, e.getMessage());
                table.session.showError(String.valueOf(e.getMessage()));
                return;
            }
            explain(box, null);
            applied.put(field, own);
            Rows rows = table.model.rows();
            Stream<View.Filter> others = rows.view().filters().stream()
                    .filter(filter -> !filter.field().equals(field));
            rows.browse(
                    rows.view().withFilters(Stream.concat(others, own.stream()).toList()));
        });
    }

    private static void explain(QueryField box, @Nullable String problem) {
        Theme.flag(box, problem != null);
        box.setToolTipText(Texts.tip(requireNonNullElse(problem, Texts.get("grid.filter.help"))));
    }
}
