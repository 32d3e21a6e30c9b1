package org.skang.widget.internal.command;

import java.util.Collections;
import java.util.Objects;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.value.Command;
import org.skang.widget.Widget;

/** What {@code readOnly} and {@code enabled} mean for the commands that change rows. */
final class WidgetAccess {
    private WidgetAccess() {}

    /** Whether a widget takes changes, as far as its own properties and its containers' go. */
    static boolean isOpen(Widget widget) {
        return widget.isEnabled() && !widget.isReadOnly();
    }

    /** As {@link #isOpen}, but a formula that closes an input for the current row says nothing about a new one. */
    static boolean mayOpenForNewRow(Widget input) {
        for (Widget each = input; each != null; each = each.container()) {
            if ((each.holds("readOnly") && !dependsOnRow(each, "readOnly", input))
                    || (!each.holds("enabled") && !dependsOnRow(each, "enabled", input))) {
                return false;
            }
        }
        return true;
    }

    /** A formula that gives the same answer with no row is about something else, such as who has signed in. */
    private static boolean dependsOnRow(Widget widget, String property, Widget input) {
        Object formula = widget.get(property);
        if (!(formula instanceof Command || formula instanceof Computation)
                || !Objects.equals(widget.rows(), input.rows())) {
            return false;
        }
        try {
            Object answer = formula instanceof Command function
                    ? function.run(Collections.singletonList(null))
                    : ((Computation) formula).compute(new Parent());
            return (answer != null && !answer.equals(false)) != widget.holds(property);
        } catch (RuntimeException needsRow) {
            return true;
        }
    }
}
