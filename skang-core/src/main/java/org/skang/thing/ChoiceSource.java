package org.skang.thing;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** Rows that can narrow what a link offers. For stores to implement. */
@Internal
public interface ChoiceSource {
    /**
     * Which stored rows are meant.
     *
     * @param having values that they must have
     * @param followsRead whether they must meet the last {@code read} and {@code where}
     * @param alsoIn fields that a part of a name may be found in too
     */
    record Scope(Map<Stuff, Object> having, boolean followsRead, Offer.@Nullable Condition offer, List<Stuff> alsoIn) {}

    /** As {@link Rows#lookUp}, within a scope. Text that need not be whole is taken as a search box takes it. */
    List<Row> lookUp(Scope scope, String text, @Nullable Stuff shown, boolean whole, int limit);

    /** Whether a stored row is within a scope. */
    boolean offers(Scope scope, Row row);
}
