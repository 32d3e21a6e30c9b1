package org.skang.thing;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The change of one slot. */
final class ValueEdit implements Edit {
    private final Parent parent;
    private final Stuff field;
    private @Nullable Object other;

    ValueEdit(Parent parent, Stuff field, @Nullable Object before) {
        this.parent = parent;
        this.field = field;
        other = before;
    }

    @Override
    public void toggle() {
        Object present = parent.slotValue(field);
        parent.put(field, other);
        other = present;
    }

    /** Changes the value that it remembers. */
    void convert(UnaryOperator<@Nullable Object> conversion) {
        other = conversion.apply(other);
    }

    @Override
    public Parent parent() {
        return parent;
    }

    @Override
    public Stuff field() {
        return field;
    }
}
