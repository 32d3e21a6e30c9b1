package org.skang.module;

import org.skang.thing.Parent;

/**
 * A module written in Java. List the class in {@code META-INF/services/org.skang.module.JavaModule}, and scripts load it
 * with {@code require}. It gets properties, persisted values and options as a Lua module does.
 */
public interface JavaModule {
    /** The name that {@code require} takes. */
    String name();

    /** Declares the module's Things and commands. Called once for each Lua state that requires it. */
    void declare(Parent module);
}
