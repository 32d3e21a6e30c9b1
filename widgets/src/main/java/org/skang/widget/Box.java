package org.skang.widget;

import java.awt.Font;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import net.miginfocom.swing.MigLayout;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Texts;

/** A {@code row}, a {@code column}, or a {@code group}: a column under a heading. */
final class Box extends Container {
    Box(String kind, String name) {
        super(kind, name);
    }

    @Override
    public Container add(Object child) {
        if (kind().equals("group") && child instanceof String title && items().isEmpty() && given("label") == null) {
            set("label", title);
            return this;
        }
        return super.add(child);
    }

    @Override
    JComponent build() {
        JPanel panel = new JPanel();
        arrange(() -> "", children -> {
            if (kind().equals("row")) {
                Layouts.line(panel, children);
            } else {
                Layouts.stack(panel, children, 1, 0);
            }
        });
        return kind().equals("group") ? underHeading(panel) : panel;
    }

    private JPanel underHeading(JPanel body) {
        JLabel heading = Texts.label("");
        heading.setFont(heading.getFont().deriveFont(Font.BOLD));
        JSeparator rule = new JSeparator();
        JPanel panel = new JPanel(new MigLayout("insets 0, hidemode 3, gap " + Look.GAP, "[][grow,fill]"));
        panel.add(heading, "cell 0 0, gaptop 4");
        panel.add(rule, "cell 1 0, gaptop 6");
        panel.add(body, "cell 0 1, spanx, grow, pushy");
        follow(live -> {
            // A tab already shows the label.
            String label = container() instanceof Tabs ? "" : label();
            return () -> {
                heading.setText(label);
                heading.setVisible(!label.isEmpty());
                rule.setVisible(!label.isEmpty());
            };
        });
        return panel;
    }
}
