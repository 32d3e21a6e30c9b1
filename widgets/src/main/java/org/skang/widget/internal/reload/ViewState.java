package org.skang.widget.internal.reload;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.widget.FieldWidget;
import org.skang.widget.Widget;
import org.skang.widget.Window;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.role.Restorable;

/** Copies sort orders, filters, open tabs and the focus from one run of a script to the next. */
final class ViewState {
    private ViewState() {}

    /** The search and filters, and the order if the user has changed it from the one that the script gave. */
    static void copyView(Rows from, View scripted, Rows to) {
        View was = from.view();
        View view = to.view();
        if (!was.searchesLike(scripted)) {
            view = view.withSearchOf(was);
        }
        if (!was.filters().equals(scripted.filters())) {
            List<View.Filter> filters = new ArrayList<>();
            for (View.Filter filter : was.filters()) {
                sameField(filter.field(), to)
                        .ifPresent(field -> filters.add(new View.Filter(field, filter.test(), filter.value())));
            }
            view = view.withFilters(filters);
        }
        if (!was.order().equals(scripted.order())) {
            List<View.Order> order = new ArrayList<>();
            for (View.Order by : was.order()) {
                sameField(by.field(), to)
                        .ifPresent(field -> order.add(new View.Order(field, by.descending(), by.byName())));
            }
            view = view.withOrder(order);
        }
        to.browse(view);
    }

    /** The open tabs, the dividers, and the current rows of details. */
    static void copyWidgets(Window from, Window to) {
        pair(from, to, (old, next) -> {
            if (next instanceof Restorable restorable) {
                restorable.restoreFrom(old);
            }
        });
        Updater.flush();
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
        NameMatcher.pair(from.descendants().toList(), to.descendants().toList(), ViewState::role)
                .forEach((old, next) -> {
                    if (next != null) {
                        action.accept(old, next);
                    }
                });
    }

    private static String role(Widget widget) {
        // An input stays the same one when a change to its field gives it another kind.
        return (widget instanceof FieldWidget ? "field" : widget.kind()) + " " + widget.name();
    }

    private static Optional<Stuff> sameField(Stuff field, Rows rows) {
        return Optional.ofNullable(rows.stuff().find(field.name()))
                .filter(found -> found.type() == field.type() && rows.canQuery(found));
    }
}
