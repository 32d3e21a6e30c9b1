package org.skang.thing;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps stored rows, and their details, from being changed or deleted. See {@link Rows#lock}.
 *
 * @param when gets a row's stored values by field name, leaving out NULLs. It runs often, so it should change nothing
 * @param message tells the user why; a general one is used if it is null
 * @param except the fields and details that may still change
 */
public record RowLock(
        Predicate<Map<String, Object>> when, @Nullable String message, List<String> except) {
    /** Keeps its own copy of the list. */
    public RowLock {
        except = List.copyOf(except);
    }
}
