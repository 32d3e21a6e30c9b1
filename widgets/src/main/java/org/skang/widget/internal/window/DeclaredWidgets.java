package org.skang.widget.internal.window;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.Container;
import org.skang.widget.FieldWidget;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.internal.binding.LuaLiterals;
import org.skang.widget.internal.edit.InputKinds;

/** The widgets that a window has as Things of the type {@code widget}: {@code '"button", "Quit", 10, 10, 100, 30'}. */
final class DeclaredWidgets {
    private static final List<String> BOUNDS = List.of("x", "y", "width", "height");

    private final Container window;
    private final Map<Stuff, Widget> made = new HashMap<>();

    DeclaredWidgets(Container window) {
        this.window = window;
    }

    /** One for each such Thing. */
    List<Widget> all() {
        return window.stuff().fields().stream()
                .filter(thing -> thing.type() == Type.WIDGET)
                .map(this::of)
                .toList();
    }

    /** The widget of one Thing. Its help and action follow the Thing's. */
    Widget of(Stuff thing) {
        Object help = thing.get("help");
        Object action = thing.get("action");
        Reaction.untracked(() -> {
            Widget widget = made.computeIfAbsent(thing, this::make);
            if (!"".equals(help)) {
                widget.set("help", help);
            }
            if (!"nada".equals(action)) {
                widget.set("action", action);
            }
        });
        return requireNonNull(made.get(thing));
    }

    private Widget make(Stuff thing) {
        String kind = InputKinds.asked(thing);
        Widget widget = Widgets.of(kind.isEmpty() ? "button" : kind, thing.name());
        String text = thing.get("widget") instanceof String given ? given.strip() : "";
        List<@Nullable Object> values = text.equals(kind) ? List.of() : LuaLiterals.parse(text);
        int placed = 0;
        for (Object value : values.subList(Math.min(1, values.size()), values.size())) {
            if (value instanceof String caption) {
                widget.set(widget instanceof FieldWidget ? "label" : "text", caption);
            } else if (placed < BOUNDS.size()) {
                widget.set(BOUNDS.get(placed++), value);
            }
        }
        widget.placeIn(window);
        return widget;
    }
}
