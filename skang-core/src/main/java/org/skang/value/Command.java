package org.skang.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a {@code function} Thing. */
@FunctionalInterface
public interface Command {
    /** Runs with arguments that have passed the Thing's argument types. */
    @Nullable
    Object run(List<@Nullable Object> arguments);
}
