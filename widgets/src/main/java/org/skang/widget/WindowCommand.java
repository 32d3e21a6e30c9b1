package org.skang.widget;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.skang.live.Reaction;

/**
 * Something that a window can do, by name: from a toolbar, a menu, a key or an action. Each function gets the widget
 * that asks, whose place in the window decides which rows are meant.
 *
 * @param help the tooltip; '' for the label
 * @param isEnabled runs inside {@link Reaction#peek}, and again when what it read changes
 */
public record WindowCommand(
        String name, String label, Function<Widget, String> help, Predicate<Widget> isEnabled, Consumer<Widget> run) {
    /** A command that is always enabled. */
    public WindowCommand(String name, String label, Consumer<Widget> run) {
        this(name, label, from -> "", from -> true, run);
    }
}
