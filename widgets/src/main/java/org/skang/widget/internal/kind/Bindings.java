package org.skang.widget.internal.kind;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.Rows;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.widget.Widget;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;

/** Works out which Thing a widget is bound to. Nothing is cached, so a reader follows every change of {@code stuff}. */
final class Bindings {
    private Bindings() {}

    /** The Thing that a widget is bound to, by its {@code stuff} or by its name; else null. */
    static @Nullable Binding of(Widget widget) {
        Object given = widget.get("stuff");
        if (given instanceof Stuff field) {
            BindingSource owner = BindingSource.owning(field);
            for (Widget at = widget.container(); at != null; at = at.container()) {
                BindingSource source = at.ownSource();
                if (source != null && source.stuff().equals(field.owner())) {
                    return new Binding(source, field);
                }
            }
            return owner == null ? null : new Binding(owner, field);
        }
        return Boolean.FALSE.equals(given) || widget.name().isEmpty() ? null : widget.findThing(widget.name(), false);
    }

    /**
     * Whether it is bound by name to something that the user may not read.
     *
     * @param mustBind whether a name that matches nothing would be a mistake
     */
    static boolean isWithheld(Widget widget, boolean mustBind) {
        Binding bound = of(widget);
        if (bound != null) {
            return StoreStuff.hides(bound.source().stuff(), bound.field().name(), false);
        }
        BindingSource scope = widget.scope();
        return scope != null
                && !widget.name().isEmpty()
                && !Boolean.FALSE.equals(widget.get("stuff"))
                && StoreStuff.hides(scope.stuff(), widget.name(), mustBind);
    }

    /** The warning to give if it should be bound by name and is not; else ''. */
    static String unboundWarning(Widget widget) {
        String name = widget.name();
        BindingSource scope = widget.scope();
        if (scope == null
                || name.isEmpty()
                || Boolean.FALSE.equals(widget.get("stuff"))
                || of(widget) != null
                || isWithheld(widget, true)) {
            return "";
        }

        List<String> known = scope.stuff().fields().stream().map(Stuff::name).toList();
        if (widget.get("stuff") instanceof Rows
                && widget.ownSource() == null
                && Names.nearMiss(name, known).isEmpty()) {
            // It picks one of those rows, and may well keep the choice itself.
            return "";
        }
        String where =
                scope.stuff().name().isEmpty() ? "" : " in '" + scope.stuff().name() + "'";
        return widget + " matches no Thing" + where + Names.suggestion(name, known);
    }
}
