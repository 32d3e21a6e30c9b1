package org.skang.widget.internal.grid;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import net.miginfocom.swing.MigLayout;
import org.skang.widget.internal.menu.TextMenu;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** The find and replace strip under a grid. */
final class ReplaceBar extends JPanel {
    final JTextField find = box("grid.find");
    final JTextField replacement = box("grid.replace.with");
    final JCheckBox matchCase = new JCheckBox(Texts.get("grid.find.matchCase"));
    final JCheckBox wholeCell = new JCheckBox(Texts.get("grid.find.wholeCell"));
    final JCheckBox oneColumn = new JCheckBox(Texts.get("grid.find.oneColumn"));
    private final GridTable table;

    ReplaceBar(GridTable table) {
        super(new MigLayout("insets 6 0 0 0, gap 4, flowy, fillx"));
        this.table = table;
        JButton close = Theme.tool(new JButton(), "close", Texts.get("command.close"));
        close.addActionListener(event -> close());
        JButton next = button("grid.find.next", this::findNext);
        JButton one = button("grid.replace", this::replaceOne);
        add(line(find, replacement, next, one, button("grid.replace.all", this::replaceAll)), "wmin 0");
        add(line(matchCase, wholeCell, oneColumn, close), "wmin 0");
        Keys.bind(find, "ENTER", this::findNext);
        Keys.bind(replacement, "ENTER", this::replaceOne);
        Keys.bind(this, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, Keys.parse("ctrl ENTER"), () -> true, this::replaceAll);
        Keys.bind(this, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, Keys.parse("ESCAPE"), () -> true, this::close);
        Keys.bind(table, "F3", this::findNext);
    }

    void open() {
        setVisible(true);
        revalidate();
        find.selectAll();
        Focus.request(find);
    }

    void findNext() {
        run(CellFinder::findNext);
    }

    void replaceAll() {
        run(finder -> finder.replaceAll(replacement.getText()));
    }

    private void replaceOne() {
        run(finder -> finder.replaceOne(replacement.getText()));
    }

    private void close() {
        Focus.request(table);
        setVisible(false);
    }

    private void run(Consumer<CellFinder> action) {
        table.session.act(() -> CellBatch.runOrCancel(table, () -> {
            if (find.getText().isEmpty()) {
                table.session.showError(Texts.get("grid.find.empty"));
            } else if (table.model.setup().rows() != null && table.getColumnCount() > 0 && table.isEnabled()) {
                action.accept(new CellFinder(
                        table, find.getText(), matchCase.isSelected(), wholeCell.isSelected(), oneColumn.isSelected()));
            }
        }));
    }

    private static JPanel line(JComponent... parts) {
        JPanel line = new JPanel(new MigLayout("insets 0, gap 4"));
        for (JComponent part : parts) {
            Focus.setStop(part, part.isFocusable());
            line.add(part, part instanceof JTextField ? "width 60:220:220" : "");
        }
        return line;
    }

    private static JTextField box(String key) {
        JTextField box = new JTextField();
        box.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, Texts.get(key));
        box.getAccessibleContext().setAccessibleName(Texts.get(key));
        TextMenu.install(box);
        return box;
    }

    private static JButton button(String key, Runnable action) {
        JButton button = new JButton(Texts.get(key));
        button.addActionListener(event -> action.run());
        Keys.bind(button, "ENTER", action);
        return button;
    }
}
