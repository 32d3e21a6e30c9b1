package org.skang.widget;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import net.miginfocom.swing.MigLayout;
import org.skang.widget.internal.Look;

/** Puts children into a panel, with the inputs' captions lined up and one scale of spacing. */
final class Layouts {
    private Layouts() {}

    /** One under another, or in several columns. */
    static void stack(JPanel panel, List<Placing> children, int columns, int margin) {
        boolean hasCaptions = children.stream().anyMatch(child -> child.widget() instanceof Input);
        String column = hasCaptions ? "[]" + Look.MARGIN + "[grow,fill]" : "[grow,fill]";
        panel.removeAll();
        MigLayout layout = new MigLayout(
                "insets " + margin + ", hidemode 3, fillx, gapy " + Look.GAP,
                String.join(String.valueOf(2 * Look.MARGIN), Collections.nCopies(hasCaptions ? columns : 1, column)));
        panel.setLayout(layout);
        StringBuilder rows = new StringBuilder();
        int row = -1;
        int used = columns;
        for (Placing child : children) {
            if (child.bounds().x >= 0 && child.bounds().y >= 0) {
                place(panel, child);
                continue;
            }
            if (used >= columns || child.isLarge()) {
                row++;
                used = 0;
                // A grid can do with fewer rows, where a form would have to scroll.
                rows.append(child.grows() ? "[shrinkprio 200]" : "[]");
            }
            Widget widget = child.widget();
            JComponent component = widget.component();
            String height = child.grows() ? ", growy, pushy" : ", top";
            if (widget instanceof Input input) {
                panel.add(input.caption(), "cell " + 2 * used + " " + row + ", top");
                panel.add(
                        component,
                        "cell " + (2 * used + 1) + " " + row + (child.isLarge() ? ", spanx" : "") + height
                                + child.size());
            } else {
                String width = widget instanceof Button ? ", growx 0" : ", growx";
                panel.add(component, "cell 0 " + row + ", spanx" + width + height + child.size());
            }
            used = child.isLarge() ? columns : used + 1;
        }
        layout.setRowConstraints(rows.toString());
    }

    /** Side by side. */
    static void line(JPanel panel, List<Placing> children) {
        panel.removeAll();
        panel.setLayout(new MigLayout("insets 0, hidemode 3, filly, gapx " + Look.GAP));
        for (Placing child : children) {
            Widget widget = child.widget();
            JComponent component = widget.component();
            if (widget instanceof Input input) {
                panel.add(input.caption(), "top");
            }
            boolean widens = (child.grows() || widget instanceof Container) && child.bounds().width < 0;
            String height = child.grows() || widget instanceof Label ? "growy" : "top";
            panel.add(component, height + (widens ? ", growx, pushx" : "") + child.size());
        }
    }

    /** Menus in the bar, toolbars at the top, the status line at the bottom, and the rest stacked between them. */
    static void window(JRootPane root, List<Placing> children) {
        JMenuBar menus = new JMenuBar();
        JPanel top = new JPanel(new GridLayout(0, 1));
        JPanel content = new JPanel(new BorderLayout());
        List<Placing> rest = new ArrayList<>();
        for (Placing child : children) {
            Widget widget = child.widget();
            if (widget instanceof Menu) {
                menus.add(widget.component());
            } else if (widget instanceof Toolbar && rest.isEmpty()) {
                top.add(widget.component());
            } else if (widget instanceof Status) {
                content.add(widget.component(), BorderLayout.SOUTH);
            } else {
                rest.add(child);
            }
        }
        JPanel body = new JPanel();
        stack(body, rest, 1, Look.MARGIN);
        content.add(top, BorderLayout.NORTH);
        content.add(body, BorderLayout.CENTER);
        root.setJMenuBar(menus.getMenuCount() == 0 ? null : menus);
        root.setContentPane(content);
    }

    /** A child in a panel of its own, which gives an input its caption. */
    static JPanel alone(Placing child, int margin) {
        JPanel panel = new JPanel();
        stack(
                panel,
                List.of(new Placing(child.widget(), child.grows(), true, new Rectangle(-1, -1, -1, -1))),
                1,
                margin);
        return panel;
    }

    private static void place(JPanel panel, Placing child) {
        Rectangle bounds = child.bounds();
        JComponent component = child.widget() instanceof Input
                ? alone(child, 0)
                : child.widget().component();
        panel.add(
                component,
                "pos " + bounds.x + " " + bounds.y
                        + (bounds.width > 0 ? ", width " + bounds.width + "!" : "")
                        + (bounds.height > 0 ? ", height " + bounds.height + "!" : ""));
    }
}
