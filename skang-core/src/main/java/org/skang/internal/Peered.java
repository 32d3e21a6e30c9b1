package org.skang.internal;

import org.jspecify.annotations.Nullable;

/** A model object that holds its one Lua proxy, so that the proxy keeps its identity and is collected with it. */
public interface Peered {
    /** The proxy, if a script has touched this. */
    @Nullable
    Object peer();

    /** Sets the proxy. */
    void setPeer(Object peer);
}
