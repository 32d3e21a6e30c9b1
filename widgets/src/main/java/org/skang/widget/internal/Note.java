package org.skang.widget.internal;

import static java.util.Objects.requireNonNullElse;

import java.awt.Rectangle;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;

/** Plain text that wraps to the width it is given, and takes no room while it is empty. */
public class Note extends JTextArea {
    /** An empty note. */
    public Note() {
        setEditable(false);
        setFocusable(false);
        setOpaque(false);
        setLineWrap(true);
        setWrapStyleWord(true);
        setBorder(null);
        setVisible(false);
    }

    /** An empty note in the colour of problems. */
    public static Note forProblems() {
        Note note = new Note();
        note.setForeground(Look.error());
        return note;
    }

    /** Shows a text, or with null nothing. */
    public void say(@Nullable String text) {
        if (!getText().equals(requireNonNullElse(text, ""))) {
            setText(text);
            setVisible(text != null && !text.isEmpty());
        }
    }

    /** What it shows, or null. */
    public @Nullable String said() {
        return isVisible() ? getText() : null;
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
