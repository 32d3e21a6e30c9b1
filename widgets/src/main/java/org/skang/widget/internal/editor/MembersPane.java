package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNullElse;

import java.awt.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Notation;
import org.skang.value.Values;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A box to tick for each member that a set can have. */
final class MembersPane implements ValuePane {
    private static final int TALLEST = 320;

    private final Map<String, JCheckBox> boxes = new LinkedHashMap<>();

    MembersPane(Stuff format, List<@Nullable String> held) {
        List<Object> members = Values.list(requireNonNullElse(format.get("setMembers"), List.of()));
        if (members != null) {
            members.forEach(member -> box(String.valueOf(member)));
        }
        // What is no member gets a box too, so that it does not vanish unseen.
        held.forEach(member -> box(String.valueOf(member)).setSelected(true));
    }

    @Override
    public JComponent component(Runnable submit) {
        JPanel panel = new JPanel(new MigLayout("insets 0 12 0 24, wrap, gap 4"));
        for (JCheckBox box : boxes.values()) {
            Focus.setStop(box, true);
            panel.add(box);
        }
        JScrollPane scroll = new JScrollPane(panel);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        scroll.getVerticalScrollBar().setUnitIncrement(Theme.scale(Theme.MARGIN));
        Dimension natural = panel.getPreferredSize();
        scroll.setPreferredSize(new Dimension(
                Math.max(natural.width, Theme.scale(260)), Math.min(natural.height, Theme.scale(TALLEST))));
        return scroll;
    }

    @Override
    public boolean accept() {
        return true;
    }

    @Override
    public void type(@Nullable String name, String text) {
        JCheckBox box = boxes.get(name == null ? text : name);
        if (box == null) {
            throw new IllegalStateException("the set's members are " + String.join(", ", boxes.keySet()));
        }
        box.setSelected(name == null || Boolean.parseBoolean(text));
    }

    @Override
    public String text() {
        return Notation.SET.join(boxes.entrySet().stream()
                .filter(member -> member.getValue().isSelected())
                .<@Nullable String>map(Map.Entry::getKey)
                .toList());
    }

    private JCheckBox box(String member) {
        return boxes.computeIfAbsent(member, name -> {
            JCheckBox box = Texts.plain(new JCheckBox());
            box.setText(Texts.oneLine(name, 100));
            return box;
        });
    }
}
