package org.skang.widget;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.widget.internal.Live;

/** Puts the user back where they were, in the rows and the window that a new run of a script has made. */
final class Whereabouts {
    private Whereabouts() {}

    /** The search and filters, and the order if the user has changed it from the one that the script gave. */
    static void copyView(Rows from, View scripted, Rows to) {
        View was = from.view();
        View view = to.view();
        if (!was.search().equals(scripted.search())) {
            view = view.withSearch(was.search());
        }
        if (!was.filters().equals(scripted.filters())) {
            List<View.Filter> filters = new ArrayList<>();
            for (View.Filter filter : was.filters()) {
                namesake(filter.field(), to)
                        .ifPresent(field -> filters.add(new View.Filter(field, filter.test(), filter.value())));
            }
            view = view.withFilters(filters);
        }
        if (!was.order().equals(scripted.order())) {
            List<View.Order> order = new ArrayList<>();
            for (View.Order by : was.order()) {
                namesake(by.field(), to)
                        .ifPresent(field -> order.add(new View.Order(field, by.descending(), by.byName())));
            }
            view = view.withOrder(order);
        }
        to.setView(view);
    }

    /** A row with no stored key is found by its place: new rows are always the last. */
    static void copyCurrent(Rows from, Rows to) {
        Row current = from.current();
        if (current == null) {
            return;
        }
        Object key = current.key();
        Row same;
        if (key == null || current.state() == Row.State.NEW) {
            int index = to.size() - (from.size() - from.indexOf(current));
            same = index < 0 ? null : to.at(index);
        } else {
            same = to.find(key);
        }
        if (same != null) {
            to.setCurrent(same);
        }
    }

    /** The open tabs, the dividers, and the current rows of details. */
    static void copyWidgets(Window from, Window to) {
        pair(from, to, (old, next) -> {
            Rows oldRows = old.rows();
            Rows rows = next.rows();
            if (old instanceof Tabs) {
                next.set("value", old.get("value"));
            } else if (old instanceof Split was && next instanceof Split split) {
                split.divideLike(was);
            } else if (old instanceof Grid && oldRows != null && rows != null && rows.master() instanceof Row) {
                copyCurrent(oldRows, rows);
            }
        });
        Live.flush();
    }

    /** The widget that stands where the focus is now. */
    static Optional<Widget> focused(Window from, Window to) {
        List<Widget> found = new ArrayList<>();
        pair(from, to, (old, next) -> {
            if (old.equals(from.focused())) {
                found.add(next);
            }
        });
        return found.stream().findFirst();
    }

    private static void pair(Window from, Window to, BiConsumer<Widget, Widget> action) {
        Namesakes.pair(from.descendants().toList(), to.descendants().toList(), Whereabouts::role)
                .forEach((old, next) -> {
                    if (next != null) {
                        action.accept(old, next);
                    }
                });
    }

    private static String role(Widget widget) {
        return widget.getClass().getName() + " " + widget.name();
    }

    private static Optional<Stuff> namesake(Stuff field, Rows rows) {
        return Optional.ofNullable(rows.stuff().find(field.name()))
                .filter(found -> found.type() == field.type() && rows.canQuery(found));
    }
}
