package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JPopupMenu;
import javax.swing.JToolBar;
import org.skang.internal.Names;
import org.skang.live.Reaction;

/** A toolbar or a menu. A string child is a command's name, and {@code -} is a dividing line. */
abstract class CommandList extends Container {
    static final List<String> USUAL = Names.split(
            "new, duplicate, delete, -, save, revert, -, undo, redo, -, refresh, find, import, export, print, close");

    private final Map<String, Widget> usual = new HashMap<>();

    CommandList(String kind, String name) {
        super(kind, name);
    }

    /** What it has if it is given nothing. Commands that the window lacks are left out. */
    abstract List<String> usualCommands();

    @Override
    public final List<Widget> children() {
        Window window = window();
        if (!items().isEmpty() || window == null) {
            return super.children();
        }
        List<String> names = usualCommands();
        List<Widget> children = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            if (name.equals("-") || window.commands().find(name) != null) {
                String key = name + i;
                Reaction.untracked(() -> usual.computeIfAbsent(key, any -> adopt(item(name))));
                children.add(requireNonNull(usual.get(key)));
            }
        }
        return children;
    }

    @Override
    final Widget item(String command) {
        return command.equals("-") ? new Divider() : new Button(command).with("action", command);
    }

    /** Presses the item with this label, here or in a submenu. */
    final void choose(String label) {
        List<Widget> buttons = descendants().filter(Button.class::isInstance).toList();
        Widget chosen = buttons.stream()
                .filter(button -> button.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("it has no item '" + label + "'"
                        + Names.suggestion(
                                label, buttons.stream().map(Widget::label).toList())));
        if (!chosen.component().isEnabled()) {
            throw new IllegalStateException("its item '" + label + "' is disabled");
        }
        ((AbstractButton) chosen.component()).doClick(0);
    }

    private Widget adopt(Widget widget) {
        widget.placeIn(this);
        return widget;
    }

    private static final class Divider extends Widget {
        Divider() {
            super("divider", "");
        }

        @Override
        JComponent build() {
            return container() instanceof Menu ? new JPopupMenu.Separator() : new JToolBar.Separator();
        }
    }
}
