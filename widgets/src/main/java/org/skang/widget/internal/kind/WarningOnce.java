package org.skang.widget.internal.kind;

import org.skang.widget.WindowContext;

/** Gives a widget's warning when it first applies, and not again at each refresh. */
final class WarningOnce {
    private String last = "";

    /** '' stands for no warning. */
    void update(WindowContext context, String text) {
        if (!text.isEmpty() && !text.equals(last)) {
            context.warn(text);
        }
        last = text;
    }
}
