package org.skang.widget.internal.grid;

import com.formdev.flatlaf.util.UIScale;
import java.awt.FontMetrics;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.table.TableColumn;
import javax.swing.table.TableColumnModel;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.Type;
import org.skang.widget.internal.loop.Formulas;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/**
 * Makes Swing's columns from the column model, and sizes them. A column with no width of its own is sized from the
 * first 40 rows, and the room that is left is shared among the text columns. An order or width that the user drags is
 * saved in {@link ColumnSettings}.
 */
final class ColumnSizer extends MouseAdapter {
    private static final int SAMPLED_ROWS = 40;
    private static final int WIDEST = 300;
    private static final int WIDEST_FITTED = 900;
    private static final int NARROWEST_TEXT = 110;

    private final GridTable table;
    private final Map<Stuff, Integer> natural = new HashMap<>();
    private ColumnChoices choices = ColumnChoices.NONE;
    private GridColumns current = GridColumns.NONE;
    /** The fields that the model indexes of Swing's columns refer to. */
    private List<Stuff> indexed = List.of();

    private List<Stuff> orderAtPress = List.of();
    private @Nullable TableColumn resizing;
    private boolean isCramped;
    private Runnable rearranged = () -> {};

    ColumnSizer(GridTable table) {
        this.table = table;
        table.getTableHeader().addMouseListener(this);
        table.addPropertyChangeListener("tableCellEditor", event -> {
            if (isCramped) {
                Background.later(this::takeRoom);
            }
        });
    }

    /** Makes the columns that the script declares, as the user last left them. */
    void rebuild() {
        GridSetup setup = table.model.setup();
        choices = ColumnSettings.load(setup.settingsKey());
        natural.clear();
        setup.fields().forEach(field -> natural.put(field, leastWidth(field)));
        arrange();
    }

    private void arrange() {
        List<Stuff> declared = table.model.setup().fields();
        current = choices.over(table.model.setup().columns());
        if (!current.visibleFields().equals(table.fields()) || !declared.equals(indexed)) {
            TableColumnModel columns = table.getColumnModel();
            Collections.list(columns.getColumns()).forEach(columns::removeColumn);
            for (Stuff field : current.visibleFields()) {
                TableColumn column = new TableColumn(declared.indexOf(field));
                column.setIdentifier(field);
                column.setHeaderValue(field.label());
                columns.addColumn(column);
            }
            indexed = declared;
        }
        table.frozen.setCount(current.frozenCount());
        fit();
    }

    /** Reads the first rows, and returns the change that widens the columns to hold them. */
    Runnable measure(Updater updater) {
        Rows rows = table.model.setup().rows();
        List<Stuff> fields = table.model.setup().fields();
        Map<Stuff, Integer> widths = new HashMap<>();
        FontMetrics metrics = table.getFontMetrics(Header.font(table));
        for (int index = 0; rows != null && index < SAMPLED_ROWS; index++) {
            Row row = rows.at(index);
            if (row == null) {
                break;
            }
            for (Stuff field : fields) {
                String text = Texts.oneLine(sample(updater, row, field), 100);
                FontMetrics font = isText(field) ? table.getFontMetrics(table.getFont()) : metrics;
                widths.merge(field, Math.min(font.stringWidth(text) + padding(), Theme.scale(WIDEST)), Math::max);
            }
        }
        return () -> {
            // Columns that move while someone types in them would be in the way.
            if (!table.isEditing()) {
                widths.forEach((field, width) -> natural.merge(field, width, Math::max));
                fit();
            }
        };
    }

    /** Widens a column for a number or date that the first rows gave no hint of. Part of one would read as another. */
    void makeRoom(Stuff field, String text) {
        int width =
                Math.min(table.getFontMetrics(Header.font(table)).stringWidth(text) + padding(), Theme.scale(WIDEST));
        if (!isText(field) && width > natural.getOrDefault(field, width)) {
            natural.put(field, width);
            isCramped = true;
            Background.later(this::takeRoom);
        }
    }

    /** Gives columns the room that was made for them, unless that would move the cell that is being typed in. */
    void takeRoom() {
        if (isCramped && !table.isEditing()) {
            isCramped = false;
            fit();
        }
    }

    /** The width at which nothing is cut. */
    int naturalWidth() {
        return table.fields().stream().mapToInt(this::wanted).sum();
    }

    void fit() {
        List<Stuff> fields = table.fields();
        int spare = table.getParent() == null ? 0 : table.getParent().getWidth() - naturalWidth();
        List<Stuff> free =
                fields.stream().filter(field -> current.of(field).width() == 0).toList();
        List<Stuff> texts = free.stream().filter(ColumnSizer::isText).toList();
        List<Stuff> stretched = texts.isEmpty() && spare > 0 ? free : texts;
        boolean widens = spare > 0;
        ToIntFunction<Stuff> give = field -> widens ? wanted(field) : Math.max(0, wanted(field) - narrowest(field));
        int allGive = stretched.stream().mapToInt(give).sum();
        // If squeezing would not save the scroll bar, every column may as well be whole.
        spare = spare + allGive < 0 ? 0 : spare;
        for (int i = 0; i < fields.size(); i++) {
            Stuff field = fields.get(i);
            int share = 0;
            if (stretched.contains(field) && allGive > 0) {
                share = spare * give.applyAsInt(field) / allGive;
                spare -= share;
                allGive -= give.applyAsInt(field);
            }
            TableColumn column = table.getColumnModel().getColumn(i);
            column.setPreferredWidth(wanted(field) + share);
            column.setWidth(wanted(field) + share);
        }
    }

    @Override
    public void mousePressed(MouseEvent event) {
        table.session.commit();
        orderAtPress = table.fields();
        resizing = event.isPopupTrigger() ? null : table.getTableHeader().getResizingColumn();
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        if (SwingUtilities.isLeftMouseButton(event) && (resizing != null || !orderAtPress.equals(table.fields()))) {
            Map<String, Integer> changed = widths();
            if (resizing != null) {
                changed.put(((Stuff) resizing.getIdentifier()).name(), UIScale.unscale(resizing.getWidth()));
            }
            choices = choices.withWidths(changed);
            ColumnSettings.store(table.model.setup().settingsKey(), choices);
            current = choices.over(table.model.setup().columns());
            if (!current.visibleFields().equals(table.fields())) {
                // A column was dragged across the edge of the frozen ones. Swing is still using it.
                Background.later(this::arrange);
            }
        }
        resizing = null;
    }

    ColumnChoices choices() {
        return choices;
    }

    boolean isFrozen(Stuff field) {
        return current.of(field).isFrozen();
    }

    void setHidden(Stuff field, boolean isHidden) {
        choose(choices.withHidden(field.name(), isHidden));
    }

    /** Shows and remembers other choices. The selected cell stays with its field, or else in its place. */
    void choose(ColumnChoices changed) {
        int lead = table.leadColumn();
        Stuff selected = table.hasLead() ? table.field(lead) : null;
        choices = changed;
        ColumnSettings.store(table.model.setup().settingsKey(), changed);
        arrange();
        if (selected != null) {
            int column = table.fields().contains(selected)
                    ? table.fields().indexOf(selected)
                    : Math.min(lead, table.getColumnCount() - 1);
            table.setColumnSelectionInterval(column, column);
        }
        rearranged.run();
    }

    /** Names what lays out the parts that follow the columns. */
    void onRearranged(Runnable action) {
        rearranged = action;
    }

    /** Makes a column as wide as its caption and the cells in view. */
    void fitToContent(Stuff field) {
        Rectangle visible = table.getVisibleRect();
        int first = visible.y / table.getRowHeight();
        int end = Math.min(table.model.size(), first + visible.height / table.getRowHeight() + 2);
        FontMetrics metrics = table.getFontMetrics(Header.font(table));
        int width = isText(field) ? padding() + captionWidth(field) : natural.getOrDefault(field, 0);
        for (int row = first; row < end; row++) {
            width = Math.max(
                    width,
                    padding()
                            + metrics.stringWidth(
                                    Texts.oneLine(table.model.cell(row, field).text(), 300)));
        }
        Map<String, Integer> changed = widths();
        changed.put(field.name(), Math.min(UIScale.unscale(width) + 1, WIDEST_FITTED));
        choose(choices.withWidths(changed));
    }

    /** The user's widths, in the order that the columns now have. */
    private Map<String, Integer> widths() {
        Map<String, Integer> widths = new LinkedHashMap<>();
        current.reordered(table.fields())
                .forEach(field -> widths.put(field.name(), choices.widths().getOrDefault(field.name(), 0)));
        return widths;
    }

    private int wanted(Stuff field) {
        int width = current.of(field).width();
        return width > 0 ? Theme.scale(width) : natural.getOrDefault(field, 0);
    }

    /** A text column is squeezed no further than its caption, or half of its text. */
    private int narrowest(Stuff field) {
        return Math.max(Math.max(Theme.scale(NARROWEST_TEXT), padding() + captionWidth(field)), wanted(field) / 2);
    }

    private int captionWidth(Stuff field) {
        int sortIcon = Theme.scale(Theme.MARGIN + 4);
        Rows rows = table.model.setup().rows();
        List<View.Order> order = rows == null ? List.of() : rows.view().order();
        boolean isRanked =
                order.size() > 1 && order.stream().anyMatch(by -> by.field().equals(field));
        return table.getFontMetrics(Header.font(table)).stringWidth(field.label() + (isRanked ? " (2)" : ""))
                + sortIcon;
    }

    private int leastWidth(Stuff field) {
        FontMetrics metrics = table.getFontMetrics(Header.font(table));
        int digits =
                switch (field.type()) {
                    case DATE -> 10;
                    case DATETIME -> 17;
                    case DECIMAL, NUMBER -> 8;
                    default -> field.link() != null ? 12 : isText(field) ? 6 : 2;
                };
        JComponent custom = table.renderer.custom(field, null);
        int content = custom == null
                ? digits * metrics.charWidth('0')
                : custom.getPreferredSize().width - custom.getInsets().left - custom.getInsets().right;
        return padding() + Math.max(captionWidth(field), content);
    }

    private static String sample(Updater updater, Row row, Stuff field) {
        try {
            return updater.orElse(() -> Cell.text(field, Formulas.value(row, field)), "");
        } catch (RuntimeException shownInItsCell) {
            return Texts.get("grid.error");
        }
    }

    private static int padding() {
        return Theme.scale(2 * Theme.GAP + 2);
    }

    private static boolean isText(Stuff field) {
        return field.link() != null || field.type() == Type.STRING;
    }
}
