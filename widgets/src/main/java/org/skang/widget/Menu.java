package org.skang.widget;

import java.awt.event.KeyEvent;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import org.skang.widget.internal.Texts;

/** A menu: in the menu bar if it is a child of the window, a submenu inside another, and elsewhere a drop-down. */
final class Menu extends CommandList {
    Menu(String name) {
        super("menu", name);
    }

    @Override
    List<String> usualCommands() {
        return USUAL;
    }

    @Override
    String label() {
        Object text = evaluate("text");
        return text != null
                ? text.toString()
                : name().equals("menu") && given("label") == null ? Texts.get("menu") : super.label();
    }

    @Override
    JComponent build() {
        JMenu menu = Texts.plain(new JMenu());
        arrange(() -> "", children -> {
            menu.removeAll();
            children.forEach(child -> menu.add(child.widget().component()));
        });
        follow(live -> {
            String label = label();
            boolean enabled = isEnabled();
            return () -> {
                menu.setText(label);
                menu.setMnemonic(label.isEmpty() ? 0 : KeyEvent.getExtendedKeyCodeForChar(label.charAt(0)));
                menu.setEnabled(enabled);
            };
        });
        if (container() instanceof Window || container() instanceof Menu) {
            return menu;
        }
        JMenuBar bar = new JMenuBar();
        bar.setBorder(null);
        bar.setOpaque(false);
        bar.add(menu);
        return bar;
    }
}
