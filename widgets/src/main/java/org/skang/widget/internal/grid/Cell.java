package org.skang.widget.internal.grid;

import org.jspecify.annotations.Nullable;
import org.skang.style.TextStyle;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.InputKinds;

/**
 * One cell as it is shown.
 *
 * @param problem the message about it, or null
 * @param isChanged whether it differs from what is stored
 */
public record Cell(
        @Nullable Object value, String text, @Nullable String problem, boolean isChanged, TextStyle style) {
    static final Cell BLANK = new Cell(null, "", null, false, TextStyle.PLAIN);
    static final Cell LOADING = new Cell(null, "…", null, false, TextStyle.PLAIN);

    /** A value for reading. A secret is masked, and so is its length. */
    static String text(Stuff field, @Nullable Object value) {
        String text = field.show(value);
        return !text.isEmpty() && InputKinds.isSecret(field) ? "••••••" : text;
    }
}
