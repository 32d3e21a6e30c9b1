package org.skang.widget.internal.editor;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.thing.Choice;
import org.skang.value.Unparsed;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A field that lists the matching choices as the user types. A link's are searched in its database. */
final class ChoiceEditor extends TextEditor {
    private static final int MOST_LISTED = 100;
    private static final int VISIBLE_ROWS = 10;

    private final JButton button = addPopupButton("list", Texts.get("choices.show"));
    private final JList<Choice> list = new JList<>();
    private final JLabel footer = Texts.label("");
    private final JLabel adder = Texts.label("");
    private final ChoiceLines lines = new ChoiceLines();
    private final JScrollPane scroll = new JScrollPane(list);
    private final JPopupMenu popup = new JPopupMenu();
    private @Nullable Updater search;
    private String query = "";
    private boolean wasHighlighted;
    private boolean isAdderHighlighted;

    ChoiceEditor(InputContext context) {
        super(context, new JTextField());
        ((JTextField) field).setHorizontalAlignment(SwingConstants.LEADING);
        buildPopup();
        Keys.bind(field, "DOWN", this::isPopupOpen, () -> highlight(1));
        Keys.bind(field, "UP", this::isPopupOpen, () -> highlight(-1));
        Keys.bind(field, "PAGE_DOWN", this::isPopupOpen, () -> highlight(VISIBLE_ROWS));
        Keys.bind(field, "PAGE_UP", this::isPopupOpen, () -> highlight(-VISIBLE_ROWS));
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        super.allow(enabled, editable);
        button.setVisible(editable);
    }

    @Override
    public List<String> choices() {
        return Choices.names(format);
    }

    @Override
    public void choose(String name) {
        String typed = isPopupOpen() ? query : "";
        if (name.equals(LinkAdder.label(format, typed))) {
            add(typed);
        } else {
            pick(name.isEmpty() ? null : Choices.named(format, name).key());
        }
    }

    @Override
    public void openPopup() {
        search("");
    }

    @Override
    boolean isPopupOpen() {
        return search != null;
    }

    @Override
    void closePopup() {
        if (search != null) {
            search.cancel();
            search = null;
        }
        popup.setVisible(false);
    }

    @Override
    void typed() {
        search(content().strip());
    }

    @Override
    void accept() {
        if (!isPopupOpen()) {
            return;
        }
        if (isAdderHighlighted) {
            add(query);
        } else if (wasHighlighted && list.getSelectedValue() != null) {
            pick(list.getSelectedValue().key());
        } else if (!query.isEmpty()) {
            // The list may lag behind fast typing, and the result must not depend on that.
            Reports.guard(this::pickLikeliest);
        }
    }

    private void pickLikeliest() {
        List<Choice> choices = Choices.matching(format, query, MOST_LISTED + 1);
        int likeliest = Choices.likeliest(choices, query);
        boolean mayBeUnlisted = choices.size() > MOST_LISTED && !(format.parse(query) instanceof Unparsed);
        if (likeliest >= 0 && !mayBeUnlisted) {
            pick(choices.get(likeliest).key());
        }
    }

    private void pick(@Nullable Object key) {
        closePopup();
        context.pick(key);
    }

    private void add(String typed) {
        closePopup();
        Reports.guard(() -> {
            Object key = LinkAdder.run(format, typed);
            if (key != null) {
                pick(key);
            }
        });
    }

    private void search(String text) {
        query = text;
        wasHighlighted = false;
        isAdderHighlighted = false;
        // Not left to the search, since Down may be pressed before that has answered.
        String adding = LinkAdder.label(format, text);
        adder.setVisible(adding != null);
        adder.setText(adding == null ? "" : Texts.oneLine(adding, 60));
        if (search == null) {
            search = new Updater(updater -> {
                List<Choice> choices = Choices.matching(format, query, MOST_LISTED + 1);
                Runnable fill = lines.read(format, choices);
                return () -> {
                    fill.run();
                    list(choices);
                };
            });
        }
        search.refresh();
    }

    private void list(List<Choice> found) {
        List<Choice> choices = found.subList(0, Math.min(found.size(), MOST_LISTED));
        list.setListData(choices.toArray(Choice[]::new));
        list.setVisibleRowCount(Math.min(choices.size(), VISIBLE_ROWS));
        String typed = content().strip();
        select(typed.isEmpty() || isAdderHighlighted ? -1 : Choices.likeliest(choices, typed));
        scroll.setVisible(!choices.isEmpty());
        footer.setVisible(choices.isEmpty() || found.size() > MOST_LISTED);
        footer.setText(Texts.get(choices.isEmpty() ? "choices.none" : "choices.more"));
        if (Focus.isOnScreen(field) && field.isShowing()) {
            popup.setPreferredSize(null);
            Dimension natural = popup.getPreferredSize();
            int width = Math.max(field.getWidth(), Math.min(natural.width, Theme.scale(640)));
            popup.setPopupSize(width, natural.height);
            if (!popup.isVisible()) {
                popup.show(field, 0, field.getHeight());
            }
        }
    }

    private void highlight(int by) {
        wasHighlighted = true;
        int last = list.getModel().getSize() - 1;
        int from = isAdderHighlighted ? last + 1 : list.getSelectedIndex();
        // Up from the top reaches it too, since the list may be long.
        isAdderHighlighted = adder.isVisible() && (by > 0 ? from >= last : !isAdderHighlighted && from <= 0);
        select(isAdderHighlighted ? -1 : Math.min(last, Math.max(0, from + by)));
    }

    private void select(int index) {
        adder.setBackground(ChoiceLines.background(list, isAdderHighlighted));
        list.clearSelection();
        if (index >= 0) {
            list.setSelectedIndex(index);
            list.ensureIndexIsVisible(index);
        }
    }

    private void buildPopup() {
        list.setCellRenderer(lines);
        adder.setOpaque(true);
        adder.setVisible(false);
        adder.setIcon(Theme.icon("new"));
        adder.setBorder(Theme.padding(4, Theme.GAP));
        adder.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseReleased(MouseEvent event) {
                if (adder.contains(event.getPoint())) {
                    add(query);
                }
            }
        });
        list.setFocusable(false);
        list.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseReleased(MouseEvent event) {
                if (list.contains(event.getPoint()) && list.getSelectedValue() != null) {
                    pick(list.getSelectedValue().key());
                }
            }
        });
        scroll.setBorder(BorderFactory.createEmptyBorder());
        scroll.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        footer.setForeground(Theme.muted());
        footer.setBorder(Theme.padding(4, Theme.GAP));
        popup.setLayout(new BorderLayout());
        popup.setFocusable(false);
        popup.add(scroll, BorderLayout.CENTER);
        JPanel below = new JPanel(new BorderLayout());
        below.setOpaque(false);
        below.add(footer, BorderLayout.NORTH);
        below.add(adder, BorderLayout.SOUTH);
        popup.add(below, BorderLayout.SOUTH);
        popup.addPropertyChangeListener("visible", event -> {
            if (Boolean.FALSE.equals(event.getNewValue()) && search != null) {
                search.cancel();
                search = null;
            }
        });
    }
}
