package org.skang.widget.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;

/**
 * Offers kinds of input. Name the class in {@code META-INF/services/org.skang.widget.input.InputProvider}, and put its
 * jar on the class path. One instance is made when the first widget is, so its constructor should do no work.
 */
public interface InputProvider {
    /** Its kinds. Each also becomes a kind of widget, in Java and in Lua. */
    List<InputKind> kinds();

    /**
     * The kind for a field whose {@code widget} attribute names none, or null to leave that to other providers. It is
     * called for each cell that a grid paints, so it must be quick.
     */
    default @Nullable InputKind kindFor(Stuff field) {
        return null;
    }

    /** A higher priority is asked first, and wins when two kinds have one name. That of the built-in inputs is -1. */
    default int priority() {
        return 0;
    }
}
