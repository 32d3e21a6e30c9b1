package org.skang.widget.internal.kind;

import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.widget.Container;
import org.skang.widget.FieldWidget;
import org.skang.widget.RowsWidget;
import org.skang.widget.Widget;
import org.skang.widget.internal.layout.ChildLayout;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.role.Restorable;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** One child at a time. A child's label is its tab's title, and {@code value} is the open tab's position from 1. */
final class Tabs extends Container implements Restorable {
    private @Nullable String nextTitle;
    private List<Widget> shown = List.of();
    private boolean isArranging;

    Tabs(String name) {
        super("tabs", name);
        stuff().field("value").set("default", 1L);
    }

    /** A string is the title of the child that follows it. */
    @Override
    public Container add(Object child) {
        if (child instanceof String title) {
            nextTitle = title;
            return this;
        }
        if (nextTitle != null && child instanceof Widget widget) {
            widget.set("label", nextTitle);
        }
        nextTitle = null;
        return super.add(child);
    }

    /** Opens the tab with this title. */
    @Override
    protected void choose(String title) {
        List<String> titles = shown.stream().map(this::title).toList();
        if (!titles.contains(title)) {
            throw new IllegalStateException("it has no tab '" + title + "'" + Names.suggestion(title, titles));
        }
        showChild(shown.get(titles.indexOf(title)));
    }

    @Override
    public void showChild(Widget child) {
        if (isBuilt() && shown.contains(child)) {
            ((JTabbedPane) component()).setSelectedIndex(shown.indexOf(child));
        }
    }

    @Override
    protected String shownText() {
        int index = ((JTabbedPane) component()).getSelectedIndex();
        return index < 0 ? "" : title(shown.get(index));
    }

    @Override
    public boolean titlesChildren() {
        return true;
    }

    @Override
    public boolean givesWholePage() {
        return true;
    }

    @Override
    public void restoreFrom(Widget earlier) {
        set("value", earlier.get("value"));
    }

    @Override
    protected JComponent build() {
        JTabbedPane pane = new JTabbedPane(SwingConstants.TOP, JTabbedPane.SCROLL_TAB_LAYOUT);
        Focus.setStop(pane, true);
        Layouts.arrange(
                this,
                () -> visibleChildren().stream()
                        .map(child -> List.of(child, title(child)))
                        .toList(),
                children -> {
                    isArranging = true;
                    shown = visibleChildren();
                    pane.removeAll();
                    for (ChildLayout child : children) {
                        JPanel page = Layouts.alone(child, 0);
                        page.setBorder(BorderFactory.createEmptyBorder(Theme.scale(Theme.GAP), 0, 0, 0));
                        if (shown.contains(child.widget())) {
                            pane.addTab(Texts.inert(title(child.widget())), page);
                        }
                    }
                    select(pane, pixels("value"));
                    isArranging = false;
                });
        pane.addChangeListener(event -> {
            if (!isArranging && pane.getSelectedIndex() >= 0) {
                opened(shown.get(pane.getSelectedIndex()));
            }
        });
        follow(updater -> {
            int position = pixels("value");
            return () -> select(pane, position);
        });
        return pane;
    }

    /** Commands must not go on acting on a tab that can no longer be seen. */
    private void opened(Widget page) {
        set("value", children().indexOf(page) + 1L);
        page.withDescendants()
                .filter(widget -> widget instanceof FieldWidget || widget instanceof RowsWidget)
                .findFirst()
                .ifPresent(context()::entered);
    }

    private void select(JTabbedPane pane, int position) {
        List<Widget> all = children();
        if (position >= 1 && position <= all.size() && shown.contains(all.get(position - 1))) {
            pane.setSelectedIndex(shown.indexOf(all.get(position - 1)));
        }
    }

    private List<Widget> visibleChildren() {
        return children().stream().filter(child -> child.holds("visible")).toList();
    }

    private String title(Widget child) {
        return child.label().isEmpty() ? String.valueOf(children().indexOf(child) + 1) : child.label();
    }
}
