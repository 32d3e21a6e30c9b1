package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.BoxLayout;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.ListCellRenderer;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Choice;
import org.skang.thing.LinkView;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** Draws the lines of a list of choices: each name, and after it the columns that its link asks for. */
final class ChoiceLines implements ListCellRenderer<Choice> {
    private static final int WIDEST_COLUMN = 260;
    private static final int MOST_CHARACTERS = 200;

    private final JPanel line = new JPanel();
    private final List<JLabel> labels = new ArrayList<>();
    private List<List<String>> texts = List.of();

    ChoiceLines() {
        line.setLayout(new BoxLayout(line, BoxLayout.LINE_AXIS));
    }

    /** Reads what the lines show, and returns the change to the components. */
    Runnable read(Stuff format, List<Choice> choices) {
        LinkView view = Choices.view(format);
        List<Stuff> columns = view == null ? List.of() : view.columns();
        List<List<String>> read = new ArrayList<>();
        for (Choice choice : choices) {
            Row row = columns.isEmpty() ? null : requireNonNull(format.link()).follow(choice.key());
            read.add(Stream.concat(Stream.of(choice.name()), columns.stream().map(column -> cell(row, column)))
                    .map(text -> Texts.oneLine(text, MOST_CHARACTERS))
                    .toList());
        }
        return () -> {
            texts = read;
            labels.clear();
            line.removeAll();
            for (int i = 0; i <= columns.size(); i++) {
                addColumn(i, i > 0 && FieldTraits.isNumber(columns.get(i - 1)), columns.isEmpty());
            }
        };
    }

    @Override
    public Component getListCellRendererComponent(
            JList<? extends Choice> list, Choice choice, int index, boolean isSelected, boolean hasFocus) {
        List<String> cells = index < texts.size() ? texts.get(index) : List.of();
        for (int i = 0; i < cells.size(); i++) {
            labels.get(i).setText(cells.get(i));
            labels.get(i).setForeground(i == 0 || isSelected ? list.getForeground() : Theme.muted());
        }
        line.setBackground(background(list, isSelected));
        line.getAccessibleContext().setAccessibleName(String.join(", ", cells));
        line.invalidate();
        return line;
    }

    static Color background(JList<?> list, boolean isSelected) {
        return Theme.tint(list.getBackground(), Theme.accent(), isSelected ? 0.3f : 0);
    }

    private static String cell(@Nullable Row row, Stuff column) {
        Stuff own =
                row == null || InputKinds.isSecret(column) ? null : row.stuff().find(column.name());
        return row == null || own == null ? "" : row.show(own);
    }

    private void addColumn(int index, boolean isNumber, boolean isAlone) {
        JLabel label = Texts.label(" ");
        label.setBorder(Theme.padding(4, Theme.GAP));
        label.setHorizontalAlignment(isNumber ? SwingConstants.TRAILING : SwingConstants.LEADING);
        FontMetrics metrics = label.getFontMetrics(label.getFont());
        int widest = texts.stream()
                .mapToInt(cells -> metrics.stringWidth(cells.get(index)))
                .max()
                .orElse(0);
        Dimension size = label.getPreferredSize();
        size.width += isAlone ? widest : Math.min(widest, Theme.scale(WIDEST_COLUMN));
        label.setPreferredSize(size);
        label.setMinimumSize(new Dimension(0, size.height));
        label.setMaximumSize(index == 0 ? new Dimension(Short.MAX_VALUE, size.height) : size);
        labels.add(label);
        line.add(label);
    }
}
