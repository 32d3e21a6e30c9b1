package org.skang.widget.input;

import java.util.List;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.value.Unparsed;
import org.skang.widget.internal.swing.Theme;

/**
 * The components that edit one value. An editor shows what {@link #read} gives it, and reports what the user does to
 * its {@link InputContext}. The form or grid sees to the caption, validation, undo, and to Tab, Enter and Esc unless
 * the editor binds those keys itself.
 */
public interface InputEditor {
    /** What to put in a form or a cell. */
    JComponent component();

    /** The part that takes the focus. */
    default JComponent focusTarget() {
        return component();
    }

    /**
     * Reads whatever Things are needed to show a value, and returns the change to the components. It must change
     * nothing itself: it is abandoned at data that is still loading, and called again when what it read changes.
     *
     * @param value may be null, out of range, or an {@link Unparsed} that holds mistyped text
     */
    Runnable read(@Nullable Object value);

    /** Shows nothing, because there is no row or its value is still loading. */
    default void blank() {
        read(null).run();
    }

    /** Shows whether it is enabled and editable. The context ignores changes while it is not editable. */
    default void allow(boolean enabled, boolean editable) {
        component().setEnabled(enabled && editable);
    }

    /** Shows whether the value has a problem. By default that is the theme's red outline. */
    default void flag(boolean isWrong) {
        Theme.flag(component(), isWrong);
    }

    /** What it shows, as text. Form tests read this. */
    String text();

    /** For form tests: replaces the text as typing does. */
    default void type(String text) {
        throw new IllegalStateException("it has no text to type in");
    }

    /** For form tests: picks the choice with this name. */
    default void choose(String name) {
        throw new IllegalStateException("it has no choices");
    }

    /** For form tests: the names of all that can be chosen. */
    default List<String> choices() {
        throw new IllegalStateException("it has no choices");
    }

    /** For form tests: does what a click does, besides taking the focus. */
    default void click() {}

    /** Called once a cell has opened with this editor and its first value. */
    default void openedInCell() {}

    /**
     * Takes a character that was typed on a cell before this editor had the focus.
     *
     * @param character '' for Backspace
     * @param isFirst whether it opened the cell, and so replaces the value
     */
    default void typeInCell(String character, boolean isFirst) {}

    /** Shows its list or calendar, if it has one. Alt+Down on a cell calls this. */
    default void openPopup() {}

    /** Releases what it holds. It is not used again. */
    default void dispose() {}
}
