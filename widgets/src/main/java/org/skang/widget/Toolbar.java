package org.skang.widget;

import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JToolBar;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.widget.internal.Look;

/** A row of buttons that leave the focus where it is. */
final class Toolbar extends CommandList {
    Toolbar(String name) {
        super("toolbar", name);
        Names.nearMiss(name, USUAL)
                .ifPresent(meant -> Reports.warn(
                        "'" + name + "' is taken for the toolbar's name; did you mean the command '" + meant + "'?"));
    }

    @Override
    List<String> usualCommands() {
        return USUAL.subList(0, USUAL.indexOf("close"));
    }

    @Override
    JComponent build() {
        JToolBar bar = new JToolBar();
        bar.setFloatable(false);
        if (container() instanceof Window) {
            bar.setBorder(BorderFactory.createCompoundBorder(
                    BorderFactory.createMatteBorder(0, 0, 1, 0, Look.line()), Look.padding(4, Look.GAP)));
        }
        arrange(() -> "", children -> {
            bar.removeAll();
            for (Placing child : children) {
                JComponent component = child.widget() instanceof Input
                        ? Layouts.alone(child, 0)
                        : child.widget().component();
                bar.add(component);
            }
        });
        return bar;
    }
}
