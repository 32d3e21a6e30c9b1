package org.skang.widget;

import org.skang.internal.Internal;

/** One kind of widget, which a {@link WidgetProvider} offers. */
public interface WidgetKind {
    /** The name in {@link Widgets#of} and in Lua's {@code w.name}. */
    String name();

    /** A new widget: of a subclass of {@link Widget}, or made of other widgets. Its name is '' if it has none. */
    Widget create(String widgetName);

    /** Whether it only arranges children, so that a first string in Lua is a child and not its name. */
    default boolean isLayout() {
        return false;
    }

    /** Whether its children may be commands by name, so that a first string such as 'save' is not its name. */
    @Internal
    default boolean listsCommands() {
        return false;
    }
}
