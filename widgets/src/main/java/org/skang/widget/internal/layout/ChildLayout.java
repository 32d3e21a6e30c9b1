package org.skang.widget.internal.layout;

import java.awt.Rectangle;
import org.skang.widget.FieldWidget;
import org.skang.widget.Widget;
import org.skang.widget.input.InputKind;

/**
 * What a layout needs to know of a child.
 *
 * @param isLarge whether it takes a whole row of a form
 * @param bounds in pixels before scaling; -1 for each part that is left to the layout
 */
public record ChildLayout(Widget widget, boolean grows, boolean isLarge, Rectangle bounds) {
    static ChildLayout of(Widget widget) {
        return new ChildLayout(
                widget,
                widget.grows() && widget.pixels("height") < 0,
                !(widget instanceof FieldWidget input) || input.has(InputKind.Trait.WHOLE_ROW),
                new Rectangle(widget.pixels("x"), widget.pixels("y"), widget.pixels("width"), widget.pixels("height")));
    }

    /** The constraints for the size that was asked for. */
    String size() {
        return (bounds.width > 0 ? ", width 0:" + bounds.width + ":" + bounds.width : "")
                + (bounds.height > 0 ? ", height " + bounds.height + "!" : "");
    }
}
