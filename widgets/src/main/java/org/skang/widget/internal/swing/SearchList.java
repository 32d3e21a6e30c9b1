package org.skang.widget.internal.swing;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.DefaultListSelectionModel;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ListCellRenderer;
import javax.swing.ListSelectionModel;
import javax.swing.ScrollPaneConstants;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.value.Accents;
import org.skang.value.SearchWords;

/** A list of names, which may have headings, under a search box. The box keeps the focus, and its arrow keys move through the list. */
public final class SearchList extends JPanel {
    private static final int NARROWEST = 130;
    private static final int WIDEST = 230;

    private final JTextField search = new JTextField();
    private final JList<Item> list = new JList<>();
    private final JScrollPane scroller = new JScrollPane(list);
    private final WrappingLabel nothing = new WrappingLabel();
    private final Consumer<String> choose;
    private final Runnable enter;
    private List<Item> items = List.of();
    private List<Item> matches = List.of();
    private Map<String, String> notes = Map.of();
    private String chosen = "";

    /**
     * A line of the list.
     *
     * @param name what is chosen
     * @param group the heading that it and its neighbours are under, or ''
     */
    public record Item(String name, String label, String group) {}

    /** {@code choose} hears each name that is picked, and {@code enter} follows it for Enter or a click. */
    public SearchList(Consumer<String> choose, Runnable enter) {
        super(new BorderLayout(0, Theme.scale(Theme.GAP)));
        this.choose = choose;
        this.enter = enter;
        search.setDocument(new TypedDocument(() -> narrow(true)));
        search.putClientProperty(FlatClientProperties.TEXT_FIELD_LEADING_ICON, Theme.icon("find"));
        search.putClientProperty(FlatClientProperties.TEXT_FIELD_SHOW_CLEAR_BUTTON, true);
        search.putClientProperty(
                FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY,
                FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY_ALWAYS);
        Focus.setStop(search, true);
        Keys.bind(search, "DOWN", () -> step(1));
        Keys.bind(search, "UP", () -> step(-1));
        Keys.bind(search, "PAGE_DOWN", () -> step(pageSize()));
        Keys.bind(search, "PAGE_UP", () -> step(-pageSize()));
        Keys.bind(search, "ENTER", () -> open(list.getSelectedValue()));
        Keys.bind(search, "ESCAPE", () -> !search.getText().isEmpty(), () -> search.setText(""));

        list.setFocusable(false);
        list.setSelectionModel(new SkippingHeadings());
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setCellRenderer(new Line());
        list.setFixedCellHeight(Theme.scale(26));
        list.setFixedCellWidth(Theme.scale(NARROWEST));
        list.setSelectionBackground(Theme.tint(list.getBackground(), Theme.accent(), 0.2f));
        list.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseReleased(MouseEvent event) {
                if (!isHeading(list.locationToIndex(event.getPoint()))) {
                    open(list.getSelectedValue());
                }
            }
        });
        nothing.setForeground(Theme.muted());
        add(search, BorderLayout.NORTH);
        scroller.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        add(scroller);
        add(nothing, BorderLayout.SOUTH);
    }

    /** Sets what the empty box says, its tooltip, and whether any of it can be used. */
    public void describe(String label, String help, boolean enabled) {
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, label);
        search.setToolTipText(Texts.tip(help));
        for (var part : List.of(search, list)) {
            part.getAccessibleContext().setAccessibleName(label);
            part.setEnabled(enabled);
        }
    }

    /** Sets the names, the words beside some of them, and the one that is chosen. */
    public void offer(List<Item> names, Map<String, String> besides, String current) {
        boolean isMoved = !names.equals(items) || !current.equals(chosen);
        if (!names.equals(items)) {
            widenFor(names);
        }
        items = names;
        notes = besides;
        chosen = current;
        if (isMoved && match(current) == null && !search.getText().isEmpty()) {
            search.setText("");
        } else if (isMoved) {
            narrow(false);
        }
        list.repaint();
    }

    /** Types in the search box. */
    public void type(String text) {
        search.setText(text);
    }

    /** Clicks a name. */
    public void click(String name) {
        Item item = Optional.ofNullable(match(name))
                .or(() ->
                        matches.stream().filter(each -> each.label.equals(name)).findFirst())
                .orElseThrow(() -> new IllegalStateException("it does not list '" + name + "'"
                        + Names.suggestion(
                                name, matches.stream().map(Item::name).toList())));
        open(item);
    }

    /** The names that are listed, one to a line, each with its note in brackets. */
    public String text() {
        return matches.stream()
                .map(Item::name)
                .map(name -> notes.containsKey(name) ? name + " (" + notes.get(name) + ")" : name)
                .collect(Collectors.joining("\n"));
    }

    /** Typing only highlights a name, since going to each one on the way could be slow. */
    private void narrow(boolean isTyped) {
        String wanted = squeeze(search.getText());
        SearchWords words = SearchWords.of(search.getText());
        matches = items.stream()
                .filter(item -> squeeze(item.name).contains(wanted)
                        || squeeze(item.label).contains(wanted)
                        || words.areIn(item.name + " " + item.label))
                .toList();
        List<Item> lines = new ArrayList<>();
        String group = "";
        for (Item item : matches) {
            if (!item.group.equals(group) && !item.group.isEmpty()) {
                lines.add(new Item("", "", item.group));
            }
            group = item.group;
            lines.add(item);
        }
        list.setListData(lines.toArray(Item[]::new));
        nothing.showText(matches.isEmpty() && !items.isEmpty() ? Texts.get("list.noMatch") : null);
        Item best = wanted.isEmpty() || !isTyped
                ? match(chosen)
                : matches.stream()
                        .filter(item -> squeeze(item.label).startsWith(wanted))
                        .min(Comparator.comparingInt(item -> item.label.length()))
                        .orElse(matches.isEmpty() ? null : matches.get(0));
        list.setSelectedValue(best, false);
        showSelection();
    }

    private @Nullable Item match(String name) {
        return matches.stream()
                .filter(item -> item.name.equals(name))
                .findFirst()
                .orElse(null);
    }

    private boolean isHeading(int line) {
        return line >= 0
                && line < list.getModel().getSize()
                && isHeading(list.getModel().getElementAt(line));
    }

    private static boolean isHeading(Item line) {
        return line.name.isEmpty() && line.label.isEmpty() && !line.group.isEmpty();
    }

    private void widenFor(List<Item> all) {
        FontMetrics metrics = list.getFontMetrics(list.getFont());
        int widest = all.stream()
                .mapToInt(item -> Math.max(metrics.stringWidth(item.label), metrics.stringWidth(item.group)))
                .max()
                .orElse(0);
        list.setFixedCellWidth(Math.max(
                Theme.scale(NARROWEST), Math.min(widest + Theme.scale(3 * Theme.GAP), Theme.scale(WIDEST))));
    }

    @Override
    public Dimension getPreferredSize() {
        // With room for the scroll bar, so that the width does not follow the search.
        int width = list.getFixedCellWidth() + scroller.getVerticalScrollBar().getPreferredSize().width;
        return new Dimension(width, super.getPreferredSize().height);
    }

    private int pageSize() {
        return Math.max(1, list.getLastVisibleIndex() - list.getFirstVisibleIndex() - 1);
    }

    private void showSelection() {
        if (scroller.getViewport().getHeight() <= 0) {
            return;
        }
        int line = list.getSelectedIndex();
        if (isHeading(line - 1)) {
            list.ensureIndexIsVisible(line - 1);
        }
        list.ensureIndexIsVisible(line);
    }

    private void step(int by) {
        if (!matches.isEmpty()) {
            int at = list.isSelectionEmpty() ? -1 : matches.indexOf(list.getSelectedValue());
            choose.accept(matches.get(Math.max(0, Math.min(matches.size() - 1, at + by))).name);
        }
    }

    private void open(@Nullable Item item) {
        if (item != null && list.isEnabled()) {
            choose.accept(item.name);
            search.setText("");
            enter.run();
        }
    }

    @Override
    public void doLayout() {
        super.doLayout();
        // A name that was chosen before the list had a size could not be scrolled to.
        scroller.validate();
        showSelection();
    }

    /** So that "order line" finds both order_line and OrderLine. */
    private static String squeeze(String name) {
        return Accents.strip(name).replaceAll("[\\s_]", "");
    }

    private final class SkippingHeadings extends DefaultListSelectionModel {
        @Override
        public void setSelectionInterval(int anchor, int lead) {
            if (!isHeading(lead)) {
                super.setSelectionInterval(anchor, lead);
            }
        }
    }

    private final class Line implements ListCellRenderer<Item> {
        private final JPanel line = new JPanel(new BorderLayout(Theme.scale(Theme.GAP), 0));
        private final JLabel name = Texts.label("");
        private final JLabel note = Texts.label("");

        Line() {
            line.setBorder(Theme.padding(0, Theme.GAP));
            note.setForeground(Theme.muted());
            line.add(name);
            line.add(note, BorderLayout.EAST);
        }

        @Override
        public Component getListCellRendererComponent(
                JList<? extends Item> owner, Item item, int index, boolean isSelected, boolean hasFocus) {
            boolean isHeading = isHeading(item);
            String text = isHeading ? item.group : item.label;
            String beside = notes.getOrDefault(item.name, "");
            name.setText(Texts.oneLine(text, 200));
            name.setFont(isHeading ? owner.getFont().deriveFont(Font.BOLD) : owner.getFont());
            name.setForeground(isHeading ? Theme.muted() : owner.getForeground());
            // A note that only repeats the heading would take room from the name.
            note.setText(squeeze(item.group).contains(squeeze(beside)) ? "" : beside);
            Color plain = Theme.tint(owner.getBackground(), owner.getForeground(), isHeading ? 0.05f : 0);
            line.setBackground(isSelected ? owner.getSelectionBackground() : plain);
            line.setToolTipText(Texts.tip(isHeading ? text : item.name));
            line.getAccessibleContext().setAccessibleName(text + " " + beside);
            return line;
        }
    }
}
