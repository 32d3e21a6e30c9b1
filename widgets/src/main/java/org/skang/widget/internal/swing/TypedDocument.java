package org.skang.widget.internal.swing;

import javax.swing.text.AttributeSet;
import javax.swing.text.BadLocationException;
import javax.swing.text.PlainDocument;
import org.jspecify.annotations.Nullable;

/** A document that reports each change that the user makes: once, and after its lock is released. */
public final class TypedDocument extends PlainDocument {
    private final Runnable changed;
    private int depth;

    @FunctionalInterface
    private interface Change {
        void make() throws BadLocationException;
    }

    /** A document that is empty. */
    public TypedDocument(Runnable changed) {
        this.changed = changed;
    }

    /** Replaces the text without reporting a change. */
    public void show(String text) {
        depth++;
        try {
            replace(0, getLength(), text, null);
        } catch (BadLocationException impossible) {
            throw new IllegalStateException(impossible);
        } finally {
            depth--;
        }
    }

    @Override
    public void insertString(int offset, String text, AttributeSet attributes) throws BadLocationException {
        changeAndReport(() -> super.insertString(offset, text, attributes));
    }

    @Override
    public void remove(int offset, int length) throws BadLocationException {
        changeAndReport(() -> super.remove(offset, length));
    }

    @Override
    public void replace(int offset, int length, String text, @Nullable AttributeSet attributes)
            throws BadLocationException {
        changeAndReport(() -> super.replace(offset, length, text, attributes));
    }

    private void changeAndReport(Change change) throws BadLocationException {
        String before = depth == 0 ? getText(0, getLength()) : null;
        depth++;
        try {
            change.make();
        } finally {
            depth--;
        }
        if (before != null && !before.equals(getText(0, getLength()))) {
            changed.run();
        }
    }
}
