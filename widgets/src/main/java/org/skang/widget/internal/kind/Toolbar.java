package org.skang.widget.internal.kind;

import java.util.List;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JToolBar;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.widget.FieldWidget;
import org.skang.widget.internal.command.CommandNames;
import org.skang.widget.internal.layout.ChildLayout;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.Theme;

/** A row of buttons that leave the focus where it is. */
final class Toolbar extends CommandList implements LayoutHint.Hinted {
    Toolbar(String name) {
        super("toolbar", name);
        Names.nearMiss(name, CommandNames.USUAL)
                .ifPresent(meant -> Reports.warn(
                        "'" + name + "' is taken for the toolbar's name; did you mean the command '" + meant + "'?"));
    }

    @Override
    List<String> usualCommands() {
        return CommandNames.USUAL.subList(0, CommandNames.USUAL.indexOf("close"));
    }

    @Override
    public LayoutHint layoutHint() {
        return LayoutHint.TOP_EDGE;
    }

    @Override
    AbstractButton newButton() {
        return new JButton();
    }

    @Override
    JComponent newDivider() {
        return new JToolBar.Separator();
    }

    @Override
    boolean prefersIcons() {
        return true;
    }

    @Override
    boolean hasSubmenus() {
        return false;
    }

    @Override
    protected JComponent build() {
        JToolBar bar = new JToolBar();
        bar.setFloatable(false);
        if (context().root().equals(container())) {
            bar.setBorder(BorderFactory.createCompoundBorder(
                    BorderFactory.createMatteBorder(0, 0, 1, 0, Theme.line()), Theme.padding(4, Theme.GAP)));
        }
        Layouts.arrange(this, () -> "", children -> {
            bar.removeAll();
            for (ChildLayout child : children) {
                JComponent component = child.widget() instanceof FieldWidget
                        ? Layouts.alone(child, 0)
                        : child.widget().component();
                bar.add(component);
            }
        });
        return bar;
    }
}
