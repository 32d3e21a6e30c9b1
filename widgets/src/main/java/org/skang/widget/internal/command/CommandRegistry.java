package org.skang.widget.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.thing.Rows;
import org.skang.widget.Container;
import org.skang.widget.RowsWidget;
import org.skang.widget.Widget;
import org.skang.widget.WindowCommand;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.binding.BindingSource;

/** A window's commands by name, and the choice of the rows that a command acts on. */
public final class CommandRegistry {
    private final WindowContext context;
    private final Map<String, WindowCommand> byName = new LinkedHashMap<>();
    private final Signal signal = new Signal();

    public CommandRegistry(WindowContext context) {
        this.context = context;
    }

    public void add(WindowCommand command) {
        byName.put(command.name(), command);
        signal.fire();
    }

    public @Nullable WindowCommand find(String name) {
        signal.track();
        return byName.get(name);
    }

    Set<String> names() {
        return byName.keySet();
    }

    /** The widget whose rows are meant: the one the user is in, unless the asker has rows of its own elsewhere. */
    Widget target(Widget from) {
        if (from instanceof RowsWidget) {
            return from;
        }
        Widget area = from;
        while (area.ownSource() == null && area.container() != null) {
            area = requireNonNull(area.container());
        }
        Widget active = context.focused();
        return active != null && active.isWithin(area) && listsRows(active) ? active : main(area);
    }

    /** The widget that stands for an area's own rows. */
    public Widget main(Widget area) {
        if (listsRows(area) || !(area instanceof Container container)) {
            return area;
        }
        return container
                .descendants()
                .filter(CommandRegistry::listsRows)
                .findFirst()
                .orElse(area);
    }

    public @Nullable Rows rows(Widget from) {
        return target(from).rows();
    }

    /** The visible grid of the rows that are meant, or null. */
    @Nullable
    RowsWidget grid(Widget from) {
        Widget target = target(from);
        BindingSource subject = target.subject();
        if (target instanceof RowsWidget grid) {
            return grid;
        }
        return subject == null
                ? null
                : context.listing(subject.stuff()).findFirst().orElse(null);
    }

    private static boolean listsRows(Widget widget) {
        BindingSource subject = widget.subject();
        return subject != null && subject.listsRows();
    }
}
