package org.skang.widget.internal.swing;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ListCellRenderer;
import javax.swing.ListSelectionModel;
import javax.swing.ScrollPaneConstants;
import org.skang.internal.Names;

/** A list of names under a search box. The box keeps the focus, and its arrow keys move through the list. */
public final class SearchList extends JPanel {
    private final JTextField search = new JTextField();
    private final JList<String> list = new JList<>();
    private final JScrollPane scroller = new JScrollPane(list);
    private final WrappingLabel nothing = new WrappingLabel();
    private final Consumer<String> choose;
    private final Runnable enter;
    private List<String> items = List.of();
    private List<String> matches = List.of();
    private Map<String, String> notes = Map.of();
    private String chosen = "";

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
        Keys.bind(search, "ENTER", () -> open(list.getSelectedIndex()));
        Keys.bind(search, "ESCAPE", () -> !search.getText().isEmpty(), () -> search.setText(""));

        list.setFocusable(false);
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setCellRenderer(new Line());
        list.setFixedCellHeight(Theme.scale(26));
        list.setFixedCellWidth(Theme.scale(120));
        list.setSelectionBackground(Theme.tint(list.getBackground(), Theme.accent(), 0.2f));
        list.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseReleased(MouseEvent event) {
                open(list.getSelectedIndex());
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
    public void offer(List<String> names, Map<String, String> besides, String current) {
        boolean isMoved = !names.equals(items) || !current.equals(chosen);
        items = names;
        notes = besides;
        chosen = current;
        if (isMoved && !matches.contains(current) && !search.getText().isEmpty()) {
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
        if (!matches.contains(name)) {
            throw new IllegalStateException("it does not list '" + name + "'" + Names.suggestion(name, matches));
        }
        open(matches.indexOf(name));
    }

    /** The names that are listed, one to a line, each with its note in brackets. */
    public String text() {
        return matches.stream()
                .map(name -> notes.containsKey(name) ? name + " (" + notes.get(name) + ")" : name)
                .collect(Collectors.joining("\n"));
    }

    /** Typing only highlights a name, since going to each one on the way could be slow. */
    private void narrow(boolean isTyped) {
        String wanted = squeeze(search.getText());
        matches = items.stream().filter(name -> squeeze(name).contains(wanted)).toList();
        list.setListData(matches.toArray(String[]::new));
        nothing.showText(matches.isEmpty() && !items.isEmpty() ? Texts.get("list.noMatch") : null);
        String best = wanted.isEmpty() || !isTyped
                ? chosen
                : matches.stream()
                        .filter(name -> squeeze(name).startsWith(wanted))
                        .min(Comparator.comparingInt(String::length))
                        .orElse(matches.isEmpty() ? "" : matches.get(0));
        list.setSelectedValue(best, true);
    }

    private void step(int by) {
        if (!matches.isEmpty()) {
            choose.accept(matches.get(Math.max(0, Math.min(matches.size() - 1, list.getSelectedIndex() + by))));
        }
    }

    private void open(int index) {
        if (index >= 0 && list.isEnabled()) {
            String name = matches.get(index);
            choose.accept(name);
            search.setText("");
            enter.run();
        }
    }

    @Override
    public void doLayout() {
        super.doLayout();
        // A name that was chosen before the list had a size could not be scrolled to.
        scroller.validate();
        list.ensureIndexIsVisible(list.getSelectedIndex());
    }

    /** So that "order line" finds both order_line and OrderLine. */
    private static String squeeze(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", "");
    }

    private final class Line implements ListCellRenderer<String> {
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
                JList<? extends String> owner, String item, int index, boolean isSelected, boolean hasFocus) {
            name.setText(Texts.oneLine(item, 200));
            note.setText(notes.getOrDefault(item, ""));
            line.setBackground(isSelected ? owner.getSelectionBackground() : owner.getBackground());
            line.setToolTipText(Texts.tip(item));
            line.getAccessibleContext().setAccessibleName(item + " " + note.getText());
            return line;
        }
    }
}
