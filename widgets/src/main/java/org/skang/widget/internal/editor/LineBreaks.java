package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNull;

import javax.swing.text.AttributeSet;
import javax.swing.text.BadLocationException;
import javax.swing.text.DocumentFilter;
import org.jspecify.annotations.Nullable;
import org.skang.widget.internal.swing.Texts;

/**
 * Lets a one-line field hold text of several lines. Swing would turn the breaks into spaces; here they show as a mark
 * and come back out as breaks.
 */
final class LineBreaks extends DocumentFilter {
    private boolean markIsData;

    /** Notes the value now being edited. One that has the mark in it keeps it as it is. */
    void startFrom(String value) {
        markIsData = value.indexOf(Texts.LINE_BREAK) >= 0;
    }

    /** The text that the field's content stands for. */
    String restore(String content) {
        return markIsData ? content : content.replace(Texts.LINE_BREAK, '\n');
    }

    /** The field's content for a text. */
    String mark(String text) {
        return markIsData ? text : text.replace('\n', Texts.LINE_BREAK);
    }

    @Override
    public void replace(FilterBypass bypass, int offset, int length, @Nullable String text, AttributeSet attributes)
            throws BadLocationException {
        // A spreadsheet ends even a single copied cell with a break.
        boolean isOneCell = text != null
                && !markIsData
                && text.endsWith("\n")
                && text.lines().count() == 1;
        String given = isOneCell ? requireNonNull(text).lines().findFirst().orElse("") : text;
        bypass.replace(offset, length, given == null ? null : mark(given), attributes);
    }
}
