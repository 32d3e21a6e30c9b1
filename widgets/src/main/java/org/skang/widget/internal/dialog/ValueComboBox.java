package org.skang.widget.internal.dialog;

import java.awt.event.ItemEvent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.widget.internal.swing.Texts;

/** A plain list of named values to pick from, with '' as the first. For dialogs, where there is no Thing to bind to. */
public final class ValueComboBox extends JComboBox<String> {
    private final List<String> values = new ArrayList<>();
    private boolean isFilling;

    /** {@code onPick} runs when the user picks another value. */
    public ValueComboBox(Runnable onPick) {
        addItemListener(event -> {
            if (!isFilling && event.getStateChange() == ItemEvent.SELECTED) {
                Reports.guard(onPick);
            }
        });
    }

    /** Replaces the values without calling {@code onPick}. {@code none} is what '' is called. */
    public void offer(String none, List<String> offered, UnaryOperator<String> caption, String selected) {
        List<String> all = Stream.concat(Stream.of(""), offered.stream()).toList();
        isFilling = true;
        if (!all.equals(values)) {
            values.clear();
            values.addAll(all);
            removeAllItems();
            Set<String> used = new HashSet<>();
            for (String value : all) {
                String text = value.isEmpty() ? none : caption.apply(value);
                // The list tells its items apart by their text.
                addItem(Texts.inert(used.add(text) ? text : text + " (" + value + ")"));
            }
        }
        setSelectedIndex(Math.max(0, values.indexOf(selected)));
        isFilling = false;
    }

    /** The value that is picked. */
    public String value() {
        return getSelectedIndex() < 0 ? "" : values.get(getSelectedIndex());
    }

    /** Picks a value as the user would. */
    public void choose(String value) {
        if (!values.contains(value)) {
            throw new IllegalArgumentException("there is no choice '" + value + "'" + Names.suggestion(value, values));
        }
        setSelectedIndex(values.indexOf(value));
    }
}
