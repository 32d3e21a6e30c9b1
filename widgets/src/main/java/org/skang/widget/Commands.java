package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.thing.Rows;

/** A window's commands, and which rows they act on. */
final class Commands {
    private final Window window;
    private final Map<String, WindowCommand> byName = new LinkedHashMap<>();
    private final Signal signal = new Signal();

    Commands(Window window) {
        this.window = window;
    }

    void add(WindowCommand command) {
        byName.put(command.name(), command);
        signal.fire();
    }

    @Nullable
    WindowCommand find(String name) {
        signal.track();
        return byName.get(name);
    }

    Set<String> names() {
        return byName.keySet();
    }

    /** The widget whose rows are meant: the one the user is in, unless the asker has rows of its own elsewhere. */
    Widget target(Widget from) {
        if (from instanceof Grid) {
            return from;
        }
        Widget area = from;
        while (area.ownSource() == null && area.container() != null) {
            area = requireNonNull(area.container());
        }
        Widget active = window.focused();
        return active != null && active.isWithin(area) && listsRows(active) ? active : main(area);
    }

    /** The widget that stands for an area's own rows. */
    Widget main(Widget area) {
        if (listsRows(area) || !(area instanceof Container container)) {
            return area;
        }
        return container.descendants().filter(Commands::listsRows).findFirst().orElse(area);
    }

    @Nullable
    Rows rows(Widget from) {
        return target(from).rows();
    }

    /** The visible grid of the rows that are meant, or null. */
    @Nullable
    Grid grid(Widget from) {
        Widget target = target(from);
        Source subject = target.subject();
        if (target instanceof Grid grid) {
            return grid;
        }
        return subject == null
                ? null
                : window.all(Grid.class)
                        .filter(grid -> grid.lists(subject.stuff()))
                        .findFirst()
                        .orElse(null);
    }

    private static boolean listsRows(Widget widget) {
        Source subject = widget.subject();
        return subject != null && subject.listsRows();
    }
}
