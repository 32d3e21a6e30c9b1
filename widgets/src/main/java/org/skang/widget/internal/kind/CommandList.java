package org.skang.widget.internal.kind;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JToolBar;
import org.skang.internal.Names;
import org.skang.live.Reaction;
import org.skang.widget.Container;
import org.skang.widget.Widget;

/** A toolbar or a menu. A string child is a command's name, and {@code -} is a dividing line. */
abstract class CommandList extends Container {

    private final Map<String, Widget> usual = new HashMap<>();

    CommandList(String kind, String name) {
        super(kind, name);
    }

    /** What it has if it is given nothing. Commands that the window lacks are left out. */
    abstract List<String> usualCommands();

    /** The component for one of its commands. */
    abstract AbstractButton newButton();

    /** The component for a dividing line. */
    abstract JComponent newDivider();

    /** Whether it shows most commands as an icon alone. */
    abstract boolean prefersIcons();

    /** Whether a menu inside it is a submenu, and needs no menu bar of its own. */
    abstract boolean hasSubmenus();

    @Override
    public final boolean holdsCommands() {
        return true;
    }

    @Override
    public final List<Widget> children() {
        if (!items().isEmpty() || window() == null) {
            return super.children();
        }
        List<String> names = usualCommands();
        List<Widget> children = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            if (name.equals("-") || context().command(name) != null) {
                String key = name + i;
                Reaction.untracked(() -> usual.computeIfAbsent(key, any -> adopt(item(name))));
                children.add(requireNonNull(usual.get(key)));
            }
        }
        return children;
    }

    @Override
    public final Widget item(String command) {
        return command.equals("-") ? new Divider() : new Button(command).with("action", command);
    }

    /** Presses the item with this label, here or in a submenu. */
    @Override
    protected final void choose(String label) {
        List<Widget> buttons = descendants()
                .filter(widget -> !(widget instanceof Container) && widget.component() instanceof AbstractButton)
                .toList();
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
        protected JComponent build() {
            return container() instanceof CommandList list ? list.newDivider() : new JToolBar.Separator();
        }
    }
}
