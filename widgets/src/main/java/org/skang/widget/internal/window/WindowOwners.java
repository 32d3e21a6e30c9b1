package org.skang.widget.internal.window;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.skang.live.Subscription;
import org.skang.widget.Window;

/** Gives a window that a library opens to the running script, which then waits for it and closes it like its own. */
public final class WindowOwners {
    private static final Deque<Consumer<Window>> OWNERS = new ArrayDeque<>();

    private WindowOwners() {}

    /** Makes this the owner of such windows, until it is cancelled or a later one comes. */
    public static synchronized Subscription add(Consumer<Window> owner) {
        OWNERS.push(owner);
        return () -> remove(owner);
    }

    /** Shows a window, and returns it. */
    public static synchronized Window show(Window window) {
        if (!OWNERS.isEmpty()) {
            OWNERS.element().accept(window);
        }
        return window.show();
    }

    private static synchronized void remove(Consumer<Window> owner) {
        OWNERS.remove(owner);
    }
}
