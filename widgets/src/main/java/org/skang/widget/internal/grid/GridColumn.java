package org.skang.widget.internal.grid;

import org.jspecify.annotations.Nullable;
import org.skang.style.Styles;
import org.skang.style.TextStyle;
import org.skang.thing.Row;
import org.skang.thing.Stuff;

/**
 * One column of a grid.
 *
 * @param width in pixels before scaling, or 0 to size it from its data
 * @param isFrozen whether it stays at the left while the others scroll
 * @param style what {@link Styles#evaluate} takes
 */
public record GridColumn(
        Stuff field,
        int width,
        boolean isHidden,
        boolean isFrozen,
        @Nullable Object style) {
    /** A visible column that is sized from its data. */
    public static GridColumn of(Stuff field) {
        return new GridColumn(field, 0, false, false, null);
    }

    GridColumn withWidth(int pixels) {
        return new GridColumn(field, pixels, isHidden, isFrozen, style);
    }

    GridColumn with(boolean hidden, boolean frozen) {
        return new GridColumn(field, width, hidden, frozen, style);
    }

    /** Its own style in a row, over its field's. */
    TextStyle styleOf(Row row) {
        return Styles.evaluate(style, row, field).over(Styles.ofField(row, field));
    }
}
