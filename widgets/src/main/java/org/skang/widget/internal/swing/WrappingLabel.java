package org.skang.widget.internal.swing;

import static java.util.Objects.requireNonNullElse;

import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;

/** Plain text that wraps to the width it is given, and takes no room while it is empty. */
public final class WrappingLabel extends JTextArea {
    private int narrowest;

    /** 0 leaves its width to Swing. */
    private int widest;

    /** An empty note. */
    public WrappingLabel() {
        setEditable(false);
        setFocusable(false);
        setOpaque(false);
        setLineWrap(true);
        setWrapStyleWord(true);
        setBorder(null);
        setVisible(false);
    }

    /** An empty note in the colour of problems. */
    public static WrappingLabel forProblems() {
        WrappingLabel note = new WrappingLabel();
        note.setForeground(Theme.error());
        return note;
    }

    /** An empty note that asks for its text's width up to a limit, and can be squeezed. Both are in pixels. */
    public static WrappingLabel fitting(int narrowest, int widest) {
        WrappingLabel note = new WrappingLabel();
        note.narrowest = narrowest;
        note.widest = widest;
        return note;
    }

    /** Shows a text, or with null nothing. */
    public void showText(@Nullable String text) {
        if (!getText().equals(requireNonNullElse(text, ""))) {
            setText(text);
            setVisible(text != null && !text.isEmpty());
        }
    }

    /** What it shows, or null. */
    public @Nullable String shownText() {
        return isVisible() ? getText() : null;
    }

    @Override
    public Dimension getMinimumSize() {
        if (widest == 0) {
            return super.getMinimumSize();
        }
        Dimension preferred = getPreferredSize();
        return new Dimension(Math.min(preferred.width, narrowest), preferred.height);
    }

    @Override
    public Dimension getPreferredSize() {
        Dimension size = super.getPreferredSize();
        if (widest > 0) {
            // Wrapping text has no width of its own.
            int natural = getText()
                    .lines()
                    .mapToInt(getFontMetrics(getFont())::stringWidth)
                    .max()
                    .orElse(0);
            size.width = Math.min(natural + Theme.scale(2), widest);
        }
        return size;
    }

    @Override
    public void setBounds(int x, int y, int width, int height) {
        boolean rewraps = width != getWidth();
        super.setBounds(x, y, width, height);
        // The height that it needs is known only now that it has a width.
        if (rewraps && isVisible() && getPreferredSize().height != height) {
            Background.later(this::revalidate);
        }
    }

    @Override
    public void scrollRectToVisible(Rectangle caret) {
        // New text moves the caret, which must not scroll the form.
    }
}
