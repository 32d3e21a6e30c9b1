package org.skang.thing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code offer} attribute of a link: which rows a field may be given. SQL with no values may be set as a string.
 *
 * <pre>{@code
 * product.set("offer", (Offer) line -> Offer.where("active and kind = ?", line.get("kind")));
 * }</pre>
 */
@FunctionalInterface
public interface Offer {
    /** SQL about the linked table, with a value for each {@code ?}. */
    record Condition(String sql, List<@Nullable Object> values) {
        /** Keeps its own copy of the values. A key that is not known yet is NULL. */
        public Condition {
            List<@Nullable Object> known = new ArrayList<>();
            values.forEach(value -> known.add(value instanceof PendingKey ? null : value));
            values = Collections.unmodifiableList(known);
        }
    }

    /** What the linked rows must meet to be chosen for this row, or null if any may be. */
    @Nullable
    Condition conditionFor(Parent row);

    /** A condition. */
    static Condition where(String sql, @Nullable Object... values) {
        return new Condition(sql, Arrays.asList(values));
    }
}
