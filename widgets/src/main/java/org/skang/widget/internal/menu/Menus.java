package org.skang.widget.internal.menu;

import java.awt.Component;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;

/** Opens right-click menus, and works them for form tests. */
public final class Menus {
    private static final String OPEN = "skang.openMenu";

    private Menus() {}

    /** Calls {@code open} with the place of each right click. */
    public static void onRightClick(JComponent component, Consumer<Point> open) {
        component.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                mouseReleased(event);
            }

            @Override
            public void mouseReleased(MouseEvent event) {
                if (event.isPopupTrigger() && component.isEnabled()) {
                    Reports.guard(() -> open.accept(event.getPoint()));
                }
            }
        });
    }

    /** Binds the Menu key and Shift+F10. */
    public static void onMenuKey(JComponent component, Runnable open) {
        Keys.bind(component, "CONTEXT_MENU", open);
        Keys.bind(component, "shift F10", open);
    }

    /** Shows a menu once the focus has arrived, since a menu hands it back to where it found it. */
    public static void show(JComponent owner, Point at, Supplier<JPopupMenu> menu) {
        Background.later(() -> {
            if (owner.isShowing() && Focus.isOnScreen(owner)) {
                menu.get().show(owner, at.x, at.y);
            } else if (owner.getRootPane() != null) {
                owner.getRootPane().putClientProperty(OPEN, menu.get());
            }
        });
    }

    /** An item that shows its label as it is. {@code key} is only a reminder, or '' for none. */
    public static JMenuItem item(String label, String key, boolean isEnabled, Runnable action) {
        JMenuItem item = Texts.plain(new JMenuItem());
        item.setText(label);
        item.setAccelerator(key.isEmpty() ? null : Keys.parse(key));
        item.setEnabled(isEnabled);
        item.addActionListener(event -> Reports.guard(action));
        return item;
    }

    /** A submenu, which is disabled if it has no items. */
    public static JMenu submenu(String label, List<JMenuItem> items) {
        JMenu menu = new JMenu(label);
        items.forEach(menu::add);
        menu.setEnabled(!items.isEmpty());
        return menu;
    }

    /** The enabled items of an off-screen window's open menu. One in a submenu is named {@code Views > Late}. */
    public static Map<String, JMenuItem> offered(JComponent root) {
        Map<String, JMenuItem> items = new LinkedHashMap<>();
        if (root.getClientProperty(OPEN) instanceof JPopupMenu menu) {
            collect(menu, "", items);
        }
        return items;
    }

    /** Presses one of the {@link #offered} items, which closes the menu. */
    public static void pick(JComponent root, String label) {
        Map<String, JMenuItem> items = offered(root);
        JMenuItem item = items.get(label);
        if (item == null) {
            throw new IllegalStateException(
                    items.isEmpty()
                            ? "no menu is open"
                            : "the menu offers " + String.join(", ", items.keySet()) + "; not '" + label + "'");
        }
        close(root);
        item.doClick(0);
    }

    /** Closes an off-screen window's menu. */
    public static void close(JComponent root) {
        root.putClientProperty(OPEN, null);
    }

    private static void collect(JPopupMenu menu, String path, Map<String, JMenuItem> items) {
        for (Component part : menu.getComponents()) {
            if (part instanceof JMenu inner) {
                collect(inner.getPopupMenu(), path + inner.getText() + " > ", items);
            } else if (part instanceof JMenuItem item && item.isEnabled()) {
                items.put(path + item.getText(), item);
            }
        }
    }
}
