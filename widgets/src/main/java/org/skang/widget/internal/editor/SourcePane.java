package org.skang.widget.internal.editor;

import java.awt.Font;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Unparsed;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.WrappingLabel;

/** A value as text of several lines, which must parse before the dialog closes. */
final class SourcePane implements ValuePane {
    private final Stuff format;
    private final JTextArea area = codeArea();
    private final JScrollPane scroll = new JScrollPane(area);
    private final WrappingLabel problem = WrappingLabel.forProblems();

    SourcePane(Stuff format, String text) {
        this.format = format;
        area.setText(text);
        area.setCaretPosition(0);
    }

    /** A text area whose letters are all as wide, so that indents line up. */
    static JTextArea codeArea() {
        JTextArea area = new JTextArea();
        area.setFont(new Font(Font.MONOSPACED, Font.PLAIN, area.getFont().getSize()));
        area.setTabSize(2);
        return area;
    }

    @Override
    public JComponent component(Runnable submit) {
        area.setRows(16);
        area.setColumns(64);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.getAccessibleContext().setAccessibleName(format.label());
        Focus.setStop(area, true);
        Keys.bind(area, "ctrl ENTER", submit);
        Keys.bind(area, "TAB", area::transferFocus);
        JPanel panel = new JPanel(new MigLayout("insets 0 12 0 12, fill, wrap, hidemode 3"));
        panel.add(scroll, "grow, push");
        panel.add(problem, "growx, width 0:0:");
        problem.showText(null);
        return panel;
    }

    @Override
    public boolean accept() {
        String reason = value() instanceof Unparsed wrong ? format.label() + " " + wrong.reason() : null;
        problem.showText(reason);
        Theme.flag(scroll, reason != null);
        return reason == null;
    }

    @Override
    public void type(@Nullable String name, String text) {
        area.setText(text);
    }

    @Override
    public String inWords() {
        return problem.shownText() == null ? "" : "\n" + problem.shownText();
    }

    @Override
    public String text() {
        return area.getText();
    }

    @Override
    public @Nullable Object value() {
        return format.parse(text());
    }
}
