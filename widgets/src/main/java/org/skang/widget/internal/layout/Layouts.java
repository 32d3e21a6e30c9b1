package org.skang.widget.internal.layout;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;
import net.miginfocom.swing.MigLayout;
import org.skang.widget.Container;
import org.skang.widget.FieldWidget;
import org.skang.widget.Widget;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.FittingScrollPane;
import org.skang.widget.internal.swing.Theme;

/** Puts children into a panel, with the inputs' captions lined up and one scale of spacing. */
public final class Layouts {
    private Layouts() {}

    /** Lays a container's children out now, and whenever they, their sizes or what {@code settings} reads change. */
    public static void arrange(Container container, Supplier<Object> settings, Consumer<List<ChildLayout>> layout) {
        container.arrange(ChildLayout::of, settings, layout);
    }

    /** One under another, or in several columns. */
    public static void stack(JPanel panel, List<ChildLayout> children, int columns, int margin) {
        boolean hasCaptions = children.stream().anyMatch(child -> child.widget() instanceof FieldWidget);
        String column = hasCaptions ? "[]" + Theme.MARGIN + "[grow,fill]" : "[grow,fill]";
        panel.removeAll();
        MigLayout layout = new MigLayout(
                "insets " + margin + ", hidemode 3, fillx, gapy " + Theme.GAP,
                String.join(String.valueOf(2 * Theme.MARGIN), Collections.nCopies(hasCaptions ? columns : 1, column)));
        panel.setLayout(layout);
        StringBuilder rows = new StringBuilder();
        int row = -1;
        int used = columns;
        for (ChildLayout child : children) {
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
            if (widget instanceof FieldWidget input) {
                panel.add(input.caption(), "cell " + 2 * used + " " + row + ", top");
                panel.add(
                        component,
                        "cell " + (2 * used + 1) + " " + row + (child.isLarge() ? ", spanx" : "") + height
                                + child.size());
            } else {
                String width = LayoutHint.of(widget) == LayoutHint.NATURAL_WIDTH ? ", growx 0" : ", growx";
                panel.add(component, "cell 0 " + row + ", spanx" + width + height + child.size());
            }
            used = child.isLarge() ? columns : used + 1;
        }
        layout.setRowConstraints(rows.toString());
    }

    /** Side by side. */
    public static void line(JPanel panel, List<ChildLayout> children) {
        panel.removeAll();
        panel.setLayout(new MigLayout("insets 0, hidemode 3, filly, gapx " + Theme.GAP));
        for (ChildLayout child : children) {
            Widget widget = child.widget();
            JComponent component = widget.component();
            if (widget instanceof FieldWidget input) {
                panel.add(input.caption(), "top");
            }
            boolean widens = (child.grows() || widget instanceof Container) && child.bounds().width < 0;
            String height = child.grows() || LayoutHint.of(widget) == LayoutHint.FULL_HEIGHT ? "growy" : "top";
            panel.add(component, height + (widens ? ", growx, pushx" : "") + child.size());
        }
    }

    /** Menus in the bar, toolbars at the top, the status line at the bottom, and the rest stacked between them. */
    public static void window(JRootPane root, List<ChildLayout> children) {
        JMenuBar menus = new JMenuBar();
        JPanel top = new JPanel(new GridLayout(0, 1));
        JPanel content = new JPanel(new BorderLayout());
        List<ChildLayout> rest = new ArrayList<>();
        for (ChildLayout child : children) {
            Widget widget = child.widget();
            LayoutHint hint = LayoutHint.of(widget);
            if (hint == LayoutHint.MENU_BAR) {
                menus.add(widget.component());
            } else if (hint == LayoutHint.TOP_EDGE && rest.isEmpty()) {
                top.add(widget.component());
            } else if (hint == LayoutHint.BOTTOM_EDGE) {
                content.add(widget.component(), BorderLayout.SOUTH);
            } else {
                rest.add(child);
            }
        }
        JPanel body = new JPanel();
        stack(body, rest, 1, Theme.MARGIN);
        content.add(sideways(top), BorderLayout.NORTH);
        content.add(FittingScrollPane.asLastResort(body), BorderLayout.CENTER);
        root.setJMenuBar(menus.getMenuCount() == 0 ? null : menus);
        root.setContentPane(content);
    }

    /** A child in a panel of its own, which gives an input its caption. */
    public static JPanel alone(ChildLayout child, int margin) {
        JPanel panel = new JPanel();
        stack(
                panel,
                List.of(new ChildLayout(child.widget(), child.grows(), true, new Rectangle(-1, -1, -1, -1))),
                1,
                margin);
        return panel;
    }

    /** Gets a scroll bar, and the height for it, in a window that is too narrow. */
    private static JScrollPane sideways(JPanel bars) {
        JScrollPane pane =
                new JScrollPane(
                        bars,
                        ScrollPaneConstants.VERTICAL_SCROLLBAR_NEVER,
                        ScrollPaneConstants.HORIZONTAL_SCROLLBAR_AS_NEEDED) {
                    @Override
                    public boolean isValidateRoot() {
                        return false;
                    }

                    @Override
                    public Dimension getPreferredSize() {
                        Dimension size = bars.getPreferredSize();
                        int room = getParent().getWidth();
                        int extra = room > 0 && room < size.width
                                ? getHorizontalScrollBar().getPreferredSize().height
                                : 0;
                        return new Dimension(size.width, size.height + extra);
                    }
                };
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }

    private static void place(JPanel panel, ChildLayout child) {
        Rectangle bounds = child.bounds();
        JComponent component = child.widget() instanceof FieldWidget
                ? alone(child, 0)
                : child.widget().component();
        panel.add(
                component,
                "pos " + bounds.x + " " + bounds.y
                        + (bounds.width > 0 ? ", width " + bounds.width + "!" : "")
                        + (bounds.height > 0 ? ", height " + bounds.height + "!" : ""));
    }
}
