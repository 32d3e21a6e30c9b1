package org.skang.internal;

import org.jspecify.annotations.Nullable;

/** Remembers its one proxy in a script, so that the proxy keeps its identity and dies with it. */
public interface Peered {
    /** The proxy, if a script has touched this. */
    @Nullable
    Object peer();

    /** Sets the proxy. */
    void setPeer(Object peer);
}
