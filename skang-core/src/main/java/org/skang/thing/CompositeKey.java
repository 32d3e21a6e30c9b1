package org.skang.thing;

import java.util.List;
import org.skang.value.IsoText;

/**
 * All the values of a link of several fields, as its choices and editors pass them round. No field holds one: assigning
 * it to the field that has the link sets each of the fields.
 *
 * @param parts the last is the value of the field that has the link
 */
public record CompositeKey(List<Object> parts) {
    /** Copies the list. */
    public CompositeKey {
        parts = List.copyOf(parts);
    }

    /** The value of the field that has the link. */
    public Object last() {
        return parts.get(parts.size() - 1);
    }

    @Override
    public String toString() {
        return IsoText.of(parts);
    }
}
