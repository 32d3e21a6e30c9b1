package org.skang.widget.internal.editor;

import org.jspecify.annotations.Nullable;
import org.skang.widget.internal.screen.Presenter;

/** The inside of a dialog that edits one value. */
interface ValuePane extends Presenter.Fields {
    /** What it now holds, in the value's notation. */
    String text();

    /** The value to assign. */
    default @Nullable Object value() {
        return text();
    }
}
