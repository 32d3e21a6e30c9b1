package org.skang.widget.internal.edit;

import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.live.Subscription;
import org.skang.thing.Stuff;
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.Keys;
import org.skang.widget.internal.Look;

/** Shows one value and hands what the user does to an {@link Entry}. */
public abstract class Editor implements Subscription {
    final Entry entry;
    final Stuff format;

    Editor(Entry entry) {
        this.entry = entry;
        format = entry.format();
    }

    /** What to put in a form or a cell. */
    public abstract JComponent component();

    /** The part that takes the focus. */
    public abstract JComponent focusTarget();

    /** Reads what showing a value needs, and returns the change to the components. */
    public abstract Runnable read(@Nullable Object value);

    /** Shows nothing, because there is no row or its value is still loading. */
    public abstract void blank();

    /** Greys it out, or only stops changes. */
    public abstract void allow(boolean enabled, boolean editable);

    /** What it shows, as text. */
    public abstract String text();

    /** Replaces the text as typing does. */
    public void type(String text) {
        throw new IllegalStateException("it has no text to type in");
    }

    /** Picks the choice with this name as a click on it does. */
    public void choose(String name) {
        throw new IllegalStateException("it has no choices");
    }

    /** Does what a click does, besides taking the focus. */
    public void click() {}

    /** Marks it as holding a bad value, or not. */
    public void flag(boolean isWrong) {
        Look.flag(component(), isWrong);
    }

    /** Adds a listener to every part that takes the focus. */
    public void listen(Focus.Listener listener) {
        Focus.listen(focusTarget(), listener);
    }

    /** Releases what it follows. */
    @Override
    public void cancel() {}

    /** Makes Enter go on to the next field. */
    final void moveOnEnter(JComponent part) {
        Keys.bind(part, "ENTER", () -> entry.move(Entry.Move.ENTER));
        Keys.bind(part, "shift ENTER", () -> entry.move(Entry.Move.BACK_ENTER));
    }
}
