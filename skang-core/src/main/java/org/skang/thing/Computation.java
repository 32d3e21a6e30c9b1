package org.skang.thing;

import org.jspecify.annotations.Nullable;

/** The formula of a computed Thing. It runs on every read, so it should change nothing. */
@FunctionalInterface
public interface Computation {
    /** The value in this parent. */
    @Nullable
    Object compute(Parent parent);
}
