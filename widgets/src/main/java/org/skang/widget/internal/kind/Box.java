package org.skang.widget.internal.kind;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import net.miginfocom.swing.MigLayout;
import org.skang.widget.Container;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A {@code row}, a {@code column}, or a {@code group}: a column under a heading. */
public final class Box extends Container {
    private final Style style;

    /** How the children are arranged. */
    enum Style {
        ROW,
        COLUMN,
        GROUP
    }

    /** A column under another kind's name, for the kinds that scripts declare. */
    public static Container composite(String kind, String name) {
        return new Box(kind, name, Style.COLUMN);
    }

    Box(String kind, String name, Style style) {
        super(kind, name);
        this.style = style;
    }

    @Override
    public Container add(Object child) {
        if (style == Style.GROUP && child instanceof String title && items().isEmpty() && given("label") == null) {
            set("label", title);
            return this;
        }
        return super.add(child);
    }

    @Override
    public boolean givesWholePage() {
        Container above = container();
        return above != null && above.titlesChildren() && children().size() == 1;
    }

    @Override
    protected JComponent build() {
        JPanel panel = new JPanel();
        Layouts.arrange(this, () -> "", children -> {
            if (style == Style.ROW) {
                Layouts.line(panel, children);
            } else {
                Layouts.stack(panel, children, 1, 0);
            }
        });
        return style == Style.GROUP ? underHeading(panel) : panel;
    }

    private JPanel underHeading(JPanel body) {
        JLabel heading = Texts.label("");
        heading.setFont(heading.getFont().deriveFont(Font.BOLD));
        JSeparator rule = new JSeparator();
        JPanel panel = new JPanel(new MigLayout("insets 0, hidemode 3, gap " + Theme.GAP, "[][grow,fill]"));
        panel.add(heading, "cell 0 0, gaptop 4");
        panel.add(rule, "cell 1 0, gaptop 6");
        panel.add(body, "cell 0 1, spanx, grow, pushy");
        follow(updater -> {
            // A tab already shows the label.
            String label = container() != null && requireNonNull(container()).titlesChildren() ? "" : label();
            return () -> {
                heading.setText(label);
                heading.setVisible(!label.isEmpty());
                rule.setVisible(!label.isEmpty());
            };
        });
        return panel;
    }
}
