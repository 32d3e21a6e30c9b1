package org.skang.widget.internal.swing;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Scrollable;
import javax.swing.SwingConstants;

/** Gives its content all the room it asks for, and scroll bars only when the window has not that much. */
public final class FittingScrollPane extends JScrollPane {
    /** Scrolls a component. */
    public FittingScrollPane(JComponent content) {
        super(new Page(content));
        setBorder(BorderFactory.createEmptyBorder());
    }

    /** Content that grows, as when a problem appears, must get its room from the window. */
    @Override
    public boolean isValidateRoot() {
        return false;
    }

    @Override
    public Dimension getPreferredSize() {
        return getViewport().getView().getPreferredSize();
    }

    @Override
    public Dimension getMinimumSize() {
        Dimension preferred = getPreferredSize();
        return new Dimension(Math.min(preferred.width, Theme.scale(200)), Math.min(preferred.height, Theme.scale(96)));
    }

    private static final class Page extends JPanel implements Scrollable {
        Page(JComponent content) {
            super(new BorderLayout());
            add(content);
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
