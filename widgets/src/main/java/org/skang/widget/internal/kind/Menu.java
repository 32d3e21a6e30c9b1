package org.skang.widget.internal.kind;

import java.awt.event.KeyEvent;
import java.util.List;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import org.skang.widget.internal.command.CommandNames;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.Texts;

/** A menu: in the menu bar if it is a child of the window, a submenu inside another, and elsewhere a drop-down. */
final class Menu extends CommandList implements LayoutHint.Hinted {
    Menu(String name) {
        super("menu", name);
    }

    @Override
    List<String> usualCommands() {
        return CommandNames.USUAL;
    }

    @Override
    public String label() {
        Object text = evaluate("text");
        return text != null
                ? text.toString()
                : name().equals("menu") && given("label") == null ? Texts.get("menu") : super.label();
    }

    @Override
    public LayoutHint layoutHint() {
        return LayoutHint.MENU_BAR;
    }

    @Override
    AbstractButton newButton() {
        return new JMenuItem();
    }

    @Override
    JComponent newDivider() {
        return new JPopupMenu.Separator();
    }

    @Override
    boolean prefersIcons() {
        return false;
    }

    @Override
    boolean hasSubmenus() {
        return true;
    }

    @Override
    protected JComponent build() {
        JMenu menu = Texts.plain(new JMenu());
        Layouts.arrange(this, () -> "", children -> {
            menu.removeAll();
            children.forEach(child -> menu.add(child.widget().component()));
        });
        follow(updater -> {
            String label = label();
            boolean enabled = isEnabled();
            return () -> {
                menu.setText(label);
                menu.setMnemonic(label.isEmpty() ? 0 : KeyEvent.getExtendedKeyCodeForChar(label.charAt(0)));
                menu.setEnabled(enabled);
            };
        });
        if (context().root().equals(container()) || (container() instanceof CommandList list && list.hasSubmenus())) {
            return menu;
        }
        JMenuBar bar = new JMenuBar();
        bar.setBorder(null);
        bar.setOpaque(false);
        bar.add(menu);
        return bar;
    }
}
