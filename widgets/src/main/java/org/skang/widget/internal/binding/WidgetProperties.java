package org.skang.widget.internal.binding;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** The properties that all widgets have, and the values that they take. */
public final class WidgetProperties {
    private static final List<String> COMMON = List.of(
            "value",
            "text",
            "label",
            "help",
            "enabled",
            "visible",
            "readOnly",
            "action",
            "stuff",
            "x",
            "y",
            "width",
            "height");
    private static final Set<String> NUMBERS = Set.of("x", "y", "width", "height", "ratio");
    private static final Set<String> TEXTS = Set.of("label", "help", "format");

    private WidgetProperties() {}

    /** Declares the common properties and those of one kind as Things. */
    public static void declare(Stuff widget, String... more) {
        Stream.concat(COMMON.stream(), Arrays.stream(more)).forEach(property -> widget.declare(property, Type.ANY));
        widget.field("enabled").set("default", true);
        widget.field("visible").set("default", true);
        widget.field("readOnly").set("default", false);
        if (widget.find("style") == null) {
            widget.declare("style", Type.ANY).set("isTextStyle", true);
        }
    }

    /** Throws {@link IllegalArgumentException}, naming the widget, for a value that a property does not take. */
    public static void check(Parent widget, String property, Object value) {
        if (NUMBERS.contains(property) && !(value instanceof Number)) {
            throw new IllegalArgumentException(property + " of " + widget + " must be a number");
        }
        if (TEXTS.contains(property) && !(value instanceof String)) {
            throw new IllegalArgumentException(property + " of " + widget + " must be a string");
        }
        if (property.equals("action")) {
            ActionCall.check(value);
        }
        boolean canBind = BindingSource.of(value) != null
                || value instanceof Stuff
                || value instanceof String
                || value.equals(false);
        if (property.equals("stuff") && !canBind) {
            throw new IllegalArgumentException(
                    "stuff of " + widget
                            + " must be a parent, rows, a field's Stuff or a detail's name; a plain table has no Things to bind to");
        }
    }

    /** A widget's {@code style}, unless a plugin has a property of its own by that name. */
    public static @Nullable Object style(Parent widget) {
        Stuff property = widget.stuff().find("style");
        return property != null && isTextStyle(property) ? widget.get(property) : null;
    }

    /** Whether a property is the {@code style} that all widgets have. */
    public static boolean isTextStyle(Stuff property) {
        return property.is("isTextStyle") && property.type() == Type.ANY;
    }
}
