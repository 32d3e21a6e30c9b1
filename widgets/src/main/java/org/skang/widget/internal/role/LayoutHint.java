package org.skang.widget.internal.role;

import org.skang.widget.Widget;

/** What a widget asks of the layout that it is in. A layout that cannot grant it treats the widget as any other. */
public enum LayoutHint {
    NONE,
    /** It is not stretched to the width of a column. */
    NATURAL_WIDTH,
    /** In a split, it keeps the width that it needs and leaves the rest to its neighbour. */
    SIDEBAR,
    /** It takes the height of a row, so that its text is centred beside the others. */
    FULL_HEIGHT,
    /** It goes in the window's menu bar. */
    MENU_BAR,
    /** It goes along the window's top edge, if no other content comes before it. */
    TOP_EDGE,
    /** It goes along the window's bottom edge, in place of the usual status line. */
    BOTTOM_EDGE;

    /** A widget that has a hint. */
    public interface Hinted {
        LayoutHint layoutHint();
    }

    /** A widget's hint. */
    public static LayoutHint of(Widget widget) {
        return widget instanceof Hinted hinted ? hinted.layoutHint() : NONE;
    }
}
