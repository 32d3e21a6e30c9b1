package org.skang.widget.internal.editor;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.live.Signal;
import org.skang.thing.Choice;
import org.skang.thing.Link;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.menu.TextMenu;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.TypedDocument;

/** Ticks any number of choices. A long list gets a search box, and also lists what is ticked, up to a limit. */
final class ChecklistEditor extends AbstractEditor {
    private static final int MOST_LISTED = 200;
    private static final int MOST_WITHOUT_SEARCH = 12;
    private static final int VISIBLE_ROWS = 5;

    private final JPanel panel = new JPanel(new MigLayout("insets 0, gap 4, wrap, hidemode 3", "[grow,fill]"));
    private final JTextField search = new JTextField();
    private final JList<Choice> list = new JList<>();
    private final JScrollPane scroll = new JScrollPane(list);
    private final Signal searching = new Signal();
    private List<Choice> listed = List.of();
    private Map<String, Object> ticked = Map.of();
    private boolean isEditable;

    ChecklistEditor(InputContext context) {
        super(context);
        search.setDocument(new TypedDocument(searching::fire));
        TextMenu.install(search);
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, Texts.get("grid.search"));
        search.getAccessibleContext().setAccessibleName(Texts.get("grid.filter.name", format.label()));
        search.setVisible(false);
        Keys.bind(search, "DOWN", () -> Focus.request(list));
        Keys.bind(search, "ENTER", () -> Focus.request(list));
        JCheckBox box = Texts.plain(new JCheckBox());
        box.setBorder(Theme.padding(3, 6));
        box.setOpaque(true);
        list.setCellRenderer((owner, choice, index, isSelected, hasFocus) -> {
            box.setText(Texts.oneLine(choice.name(), 200));
            box.setSelected(isTicked(choice));
            box.setEnabled(isEditable);
            box.setBackground(Theme.tint(owner.getBackground(), Theme.accent(), hasFocus ? 0.2f : 0));
            return box;
        });
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setPrototypeCellValue(new Choice("", "m".repeat(16)));
        list.setVisibleRowCount(VISIBLE_ROWS);
        list.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                int index = list.locationToIndex(event.getPoint());
                if (index >= 0 && list.getCellBounds(index, index).contains(event.getPoint())) {
                    toggle(listed.get(index));
                }
            }
        });
        Keys.bind(
                list, "SPACE", () -> !listed.isEmpty(), () -> toggle(listed.get(Math.max(0, list.getSelectedIndex()))));
        Focus.listen(list, byMouse -> list.setSelectedIndex(Math.max(0, list.getSelectedIndex())));
        panel.add(search);
        panel.add(scroll, "growy, pushy");
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public JComponent focusTarget() {
        return list;
    }

    @Override
    public Runnable read(@Nullable Object value) {
        searching.track();
        Map<String, Object> held = new LinkedHashMap<>();
        keys(value).forEach(key -> held.put(IsoText.of(key), key));
        String wanted = search.getText().strip();
        List<Choice> offered = Choices.matching(format, wanted, MOST_LISTED);
        Map<String, Object> others = new LinkedHashMap<>(held);
        offered.forEach(choice -> others.remove(IsoText.of(choice.key())));
        // Thousands of ticks would take long to name, and would bury what a search finds.
        int most = wanted.isEmpty() || others.size() <= MOST_LISTED ? MOST_LISTED : 0;
        List<Choice> unlisted = named(others.values().stream().limit(most).toList());
        return () -> {
            ticked = held;
            search.setVisible(
                    offered.size() > MOST_WITHOUT_SEARCH || !search.getText().isEmpty());
            list(Stream.concat(offered.stream(), unlisted.stream()).toList());
        };
    }

    @Override
    public void blank() {
        // Otherwise a click would add to the previous row's ticks.
        ticked = Map.of();
        list(List.of());
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        isEditable = enabled && editable;
        list.setEnabled(enabled);
        search.setEnabled(enabled);
        Focus.setStop(search, editable);
    }

    @Override
    public String text() {
        Map<String, String> names = new HashMap<>();
        listed.forEach(choice -> names.put(IsoText.of(choice.key()), choice.name()));
        return ticked.keySet().stream().map(key -> names.getOrDefault(key, key)).collect(Collectors.joining(", "));
    }

    @Override
    public void type(String text) {
        search.setText(text);
    }

    @Override
    public List<String> choices() {
        return Choices.names(format);
    }

    @Override
    public void choose(String name) {
        toggle(Choices.named(format, name));
    }

    @Override
    public void flag(boolean isWrong) {
        Theme.flag(scroll, isWrong);
    }

    private void list(List<Choice> choices) {
        if (!choices.equals(listed)) {
            int selected = Math.min(list.getSelectedIndex(), choices.size() - 1);
            listed = choices;
            list.setListData(choices.toArray(Choice[]::new));
            list.setSelectedIndex(selected);
        }
        list.repaint();
    }

    private List<?> keys(@Nullable Object value) {
        Link link = format.link();
        if (link != null) {
            return link.keys(value);
        }
        return value instanceof String text ? Names.split(text) : value instanceof List<?> items ? items : List.of();
    }

    private void toggle(Choice choice) {
        if (!isEditable) {
            return;
        }
        Map<String, Object> after = new LinkedHashMap<>(ticked);
        if (after.remove(IsoText.of(choice.key())) == null) {
            after.put(IsoText.of(choice.key()), choice.key());
        }
        List<Object> keys = List.copyOf(after.values());
        context.pick(format.type() != Type.STRING ? keys : keys.isEmpty() ? null : IsoText.of(keys));
    }

    /** By text, since a comma list holds its numbers that way. */
    private boolean isTicked(Choice choice) {
        return ticked.containsKey(IsoText.of(choice.key()));
    }

    /** Asks for every name before giving up on one that is not loaded, so that they arrive together. */
    private List<Choice> named(List<Object> keys) {
        Link link = format.link();
        List<Choice> choices = new ArrayList<>();
        RuntimeException missing = null;
        for (Object key : keys) {
            try {
                choices.add(new Choice(key, link == null ? IsoText.of(key) : link.nameOf(key)));
            } catch (RuntimeException e) {
                missing = missing == null ? e : missing;
            }
        }
        if (missing != null) {
            throw missing;
        }
        return choices;
    }
}
