package org.skang.widget;

import java.awt.Rectangle;

/**
 * What a layout needs to know of a child.
 *
 * @param isLarge whether it takes a whole row of a form
 * @param bounds in pixels before scaling; -1 for each part that is left to the layout
 */
record Placing(Widget widget, boolean grows, boolean isLarge, Rectangle bounds) {
    static Placing of(Widget widget) {
        return new Placing(
                widget,
                widget.grows() && widget.pixels("height") < 0,
                !(widget instanceof Input input) || input.resolvedKind().isLarge(),
                new Rectangle(widget.pixels("x"), widget.pixels("y"), widget.pixels("width"), widget.pixels("height")));
    }

    /** The constraints for the size that was asked for. */
    String size() {
        return (bounds.width > 0 ? ", width 0:" + bounds.width + ":" + bounds.width : "")
                + (bounds.height > 0 ? ", height " + bounds.height + "!" : "");
    }
}
