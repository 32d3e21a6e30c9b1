package org.skang.widget.internal.edit;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.function.Predicate;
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
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.Keys;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Texts;

/** Ticks any number of choices. A long list gets a search box, and what is ticked is always listed. */
final class ChecklistEditor extends Editor {
    private static final int MOST_LISTED = 200;
    private static final int MOST_WITHOUT_SEARCH = 12;
    private static final int VISIBLE_ROWS = 5;

    private final JPanel panel = new JPanel(new MigLayout("insets 0, gap 4, wrap, hidemode 3", "[grow,fill]"));
    private final JTextField search = new JTextField();
    private final JList<Choice> list = new JList<>();
    private final JScrollPane scroll = new JScrollPane(list);
    private final Signal searching = new Signal();
    private List<Choice> listed = List.of();
    private List<Choice> ticked = List.of();
    private boolean isEditable;

    ChecklistEditor(Entry entry) {
        super(entry);
        search.setDocument(new TypedDocument(searching::fire));
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, Texts.get("grid.search"));
        search.getAccessibleContext().setAccessibleName(Texts.get("grid.filter.name", format.label()));
        search.setVisible(false);
        Keys.bind(search, "DOWN", () -> Focus.request(list));
        Keys.bind(search, "ENTER", () -> Focus.request(list));
        JCheckBox box = Texts.plain(new JCheckBox());
        box.setBorder(Look.padding(3, 6));
        box.setOpaque(true);
        list.setCellRenderer((owner, choice, index, isSelected, hasFocus) -> {
            box.setText(Texts.oneLine(choice.name(), 200));
            box.setSelected(isTicked(choice));
            box.setEnabled(isEditable);
            box.setBackground(Look.tint(owner.getBackground(), Look.accent(), hasFocus ? 0.2f : 0));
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
        moveOnEnter(list);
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
        Link link = format.link();
        List<Choice> held = keys(value).stream()
                .map(key -> new Choice(key, link == null ? IsoText.of(key) : link.nameOf(key)))
                .toList();
        List<Choice> offered = Choices.matching(format, search.getText().strip(), MOST_LISTED);
        return () -> {
            ticked = held;
            search.setVisible(
                    offered.size() > MOST_WITHOUT_SEARCH || !search.getText().isEmpty());
            Stream<Choice> unlisted =
                    held.stream().filter(choice -> offered.stream().noneMatch(same(choice)));
            list(Stream.concat(offered.stream(), unlisted).toList());
        };
    }

    @Override
    public void blank() {
        // Ticking now would build on another row's ticks.
        ticked = List.of();
        list(List.of());
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        isEditable = enabled && editable;
        list.setEnabled(enabled);
        search.setEnabled(enabled);
        Focus.setStop(list, editable);
        Focus.setStop(search, editable);
    }

    @Override
    public String text() {
        return ticked.stream().map(Choice::name).collect(Collectors.joining(", "));
    }

    @Override
    public void type(String text) {
        search.setText(text);
    }

    @Override
    public void choose(String name) {
        toggle(Choices.named(format, name));
    }

    @Override
    public void flag(boolean isWrong) {
        Look.flag(scroll, isWrong);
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
        Stream<Choice> others = ticked.stream().filter(same(choice).negate());
        List<Object> keys = Stream.concat(others, isTicked(choice) ? Stream.empty() : Stream.of(choice))
                .map(Choice::key)
                .toList();
        entry.pick(format.type() != Type.STRING ? keys : keys.isEmpty() ? null : IsoText.of(keys));
        Live.flush();
    }

    private boolean isTicked(Choice choice) {
        return ticked.stream().anyMatch(same(choice));
    }

    /** By text, since a comma list holds its numbers that way. */
    private static Predicate<Choice> same(Choice choice) {
        return other -> IsoText.of(other.key()).equals(IsoText.of(choice.key()));
    }
}
