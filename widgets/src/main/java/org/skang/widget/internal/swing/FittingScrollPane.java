package org.skang.widget.internal.swing;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JViewport;
import javax.swing.Scrollable;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;

/** Gives its content all the room it asks for, and scroll bars only when the window has not that much. */
public final class FittingScrollPane extends JScrollPane {
    /** Scrolls a component. */
    public FittingScrollPane(JComponent content) {
        this(content, false);
    }

    private FittingScrollPane(JComponent content, boolean squeezes) {
        super(new Page(content, squeezes));
        setBorder(BorderFactory.createEmptyBorder());
    }

    /** Scrolls a component only once it has shrunk as far as it can, since its grids and forms scroll themselves. */
    public static FittingScrollPane asLastResort(JComponent content) {
        return new FittingScrollPane(content, true);
    }

    /** Scrolls a component into view in every such pane around it. Swing stops at the nearest. */
    static void reveal(JComponent component) {
        Component shown = component.getParent() instanceof JViewport viewport ? viewport : component;
        for (Component above = shown.getParent(); above != null; above = above.getParent()) {
            if (above instanceof Page page) {
                Rectangle bounds = SwingUtilities.convertRectangle(shown.getParent(), shown.getBounds(), page);
                Rectangle seen = ((JViewport) page.getParent()).getViewRect();
                page.scrollRectToVisible(new Rectangle(
                        bounds.x, bounds.y, Math.min(bounds.width, seen.width), Math.min(bounds.height, seen.height)));
            }
        }
    }

    /** Content that grows, as when a problem appears, must get its room from the window. */
    @Override
    public boolean isValidateRoot() {
        return false;
    }

    @Override
    public Dimension getPreferredSize() {
        return ((Page) getViewport().getView()).getComponent(0).getPreferredSize();
    }

    @Override
    public Dimension getMinimumSize() {
        Dimension preferred = getPreferredSize();
        return new Dimension(Math.min(preferred.width, Theme.scale(200)), Math.min(preferred.height, Theme.scale(96)));
    }

    private static final class Page extends JPanel implements Scrollable {
        private final boolean squeezes;

        Page(JComponent content, boolean squeezes) {
            super(new BorderLayout());
            this.squeezes = squeezes;
            add(content);
        }

        /** The size at which it is scrolled. */
        @Override
        public Dimension getPreferredSize() {
            return squeezes ? getMinimumSize() : super.getPreferredSize();
        }

        @Override
        public Dimension getPreferredScrollableViewportSize() {
            return getPreferredSize();
        }

        @Override
        public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
            return Theme.scale(2 * Theme.GAP);
        }

        @Override
        public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
            return orientation == SwingConstants.VERTICAL ? visible.height : visible.width;
        }

        @Override
        public boolean getScrollableTracksViewportWidth() {
            return getParent().getWidth() >= getMinimumSize().width;
        }

        @Override
        public boolean getScrollableTracksViewportHeight() {
            return getParent().getHeight() >= getPreferredSize().height;
        }
    }
}
