package org.skang.widget.input;

import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;

/**
 * Where an editor sends what the user enters. An edit begins with the first change, and ends when the user leaves the
 * field or at {@link #commit}. Each change goes into the Thing at once, and a whole edit is one undo step. An invalid
 * value is kept, and its problem is shown when the edit ends.
 */
public interface InputContext {
    /** The keys that leave a field. */
    enum Move {
        TAB,
        BACK_TAB,
        ENTER,
        BACK_ENTER;

        /** Whether it goes to the next field, and not the previous. */
        public boolean isForward() {
            return this == TAB || this == ENTER;
        }
    }

    /** The Stuff that shows and parses the value, with any choices or format that the widget has of its own. */
    Stuff field();

    /** Sets the value and ends the edit, as a click on a choice does. In a grid this closes the cell. */
    void pick(@Nullable Object value);

    /** Sets the value and leaves the edit open, as an arrow key does. */
    void adjust(@Nullable Object value);

    /** Sets the value from text, and leaves the edit open. A link's name is looked up only when the edit ends. */
    void type(String text);

    /** Sets the value that the edit began with, and leaves the edit open. */
    void restore();

    /** Ends the edit and keeps its value. */
    void commit();

    /** Ends the edit, and undoes it and whatever watchers did because of it. */
    void cancel();

    /** Whether an edit is in progress. */
    boolean isOpen();

    /** Whether this value came from the edit in progress. A text editor then keeps the text that is being typed. */
    boolean isTypingOver(@Nullable Object value);

    /** Ends the edit and goes to another field. */
    void move(Move move);
}
