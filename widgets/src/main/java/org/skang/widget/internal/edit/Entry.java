package org.skang.widget.internal.edit;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.thing.History;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Stuff;
import org.skang.value.Unparsed;
import org.skang.value.Values;
import org.skang.widget.internal.Desk;
import org.skang.widget.internal.Texts;

/**
 * Carries what a person enters into one field. Every keystroke goes into the Thing at once, so there is no second copy
 * to lose, and the keystrokes of one edit are one undo step. Only a link's name waits for the end of the edit, because
 * it must be looked up.
 */
public final class Entry implements Desk.OpenEdit {
    private final Desk desk;
    private final Stuff field;
    private final Stuff format;
    private final Host host;
    private final Signal signal = new Signal();
    private @Nullable Parent parent;
    private @Nullable Supplier<Parent> maker;
    private @Nullable Object step;
    private boolean isOpen;
    private boolean madeParent;
    private @Nullable String unresolved;
    private @Nullable Object before;
    private @Nullable Object written;

    /** The keys that leave a field. */
    public enum Move {
        TAB,
        BACK_TAB,
        ENTER,
        BACK_ENTER;

        /** Whether it goes on, as against back. */
        public boolean isForward() {
            return this == TAB || this == ENTER;
        }
    }

    /** The form or grid that an editor is in. */
    public interface Host {
        /** Goes on to another field. */
        void move(Move move);

        /** The edit is over. */
        void ended(boolean changed);
    }

    /**
     * An entry for one field, of no parent yet.
     *
     * @param format the Stuff that shows and parses the value: the field, unless the widget has choices of its own
     */
    public Entry(Desk desk, Stuff field, Stuff format, Host host) {
        this.desk = desk;
        this.field = field;
        this.format = format;
        this.host = host;
    }

    /** Puts an entered value into its Thing. */
    public static void assign(Parent parent, Stuff field, @Nullable Object value) {
        if (value instanceof Unparsed) {
            // A watcher that expects a number trips over "-". The field's own message says all there is to say.
            Reports.catching(tripped -> {}, () -> parent.set(field, value));
        } else {
            parent.set(field, value);
        }
    }

    /** The parent that edits go to, or null. */
    public @Nullable Parent parent() {
        return parent;
    }

    /** Sends edits to another parent. What was typed so far stays with the one it was typed for. */
    public void aim(@Nullable Parent target) {
        if (!Objects.equals(parent, target)) {
            commit();
            parent = target;
        }
    }

    /** Sends edits to a row that the first keystroke adds. */
    public void aimAtNew(Supplier<Parent> adder) {
        aim(null);
        maker = adder;
    }

    /** Makes this the window's edit in progress. */
    public void open() {
        desk.begin(this);
        isOpen = true;
    }

    /** Takes a value that was picked, as a whole edit. */
    public void pick(@Nullable Object value) {
        begin();
        unresolved = null;
        write(value);
        commit();
    }

    @Override
    public void commit() {
        if (!isOpen) {
            return;
        }
        isOpen = false;
        String name = unresolved;
        if (name != null) {
            write(lookUp(name));
        }
        boolean changed = step != null && parent != null && !Values.same(before, written);
        if (step != null && parent != null) {
            desk.remarks().left(parent, field);
        }
        end(changed);
    }

    @Override
    public Desk.@Nullable Draft draft() {
        return unresolved == null || parent == null ? null : new Desk.Draft(new Place(parent, field), unresolved);
    }

    Stuff format() {
        return format;
    }

    boolean isOpen() {
        return isOpen;
    }

    /** Makes the running reaction refresh when an edit ends. */
    void track() {
        signal.track();
    }

    /** Whether the text in the editor is newer than this value, and must be left alone. */
    boolean isTypingOver(@Nullable Object value) {
        if (step != null && !Values.same(value, written)) {
            unresolved = null;
            before = value;
            written = value;
            return false;
        }
        return step != null;
    }

    /** Takes the editor's text. Text that is back to how it started means the value that it started from. */
    void type(String text, boolean isAsBefore) {
        begin();
        if (isAsBefore) {
            unresolved = null;
            write(before);
        } else if (format.link() == null) {
            write(format.parse(text));
        } else {
            unresolved = text;
            inStep(() -> desk.remarks().hush(new Place(target(), field)));
        }
    }

    /** Drops the edit in progress, and what watchers did because of it. */
    void cancel() {
        isOpen = false;
        if (step != null && parent != null) {
            if (!parent.history().drop(step) && !Values.same(before, written)) {
                write(before);
            }
            parent = madeParent ? null : parent;
        }
        end(false);
    }

    void move(Move move) {
        host.move(move);
    }

    private void begin() {
        open();
        if (step == null) {
            step = new Object();
            before = parent == null ? null : parent.get(field);
            written = before;
            // A problem that is already on show stays, so that it can be seen to go.
            if (parent != null && desk.remarks().beside(parent, field) == null) {
                desk.remarks().hush(new Place(parent, field));
            }
        }
    }

    private void write(@Nullable Object value) {
        inStep(() -> {
            Parent target = target();
            assign(target, field, value);
            written = target.get(field);
        });
    }

    private void inStep(Runnable change) {
        Reports.guard(() -> History.step(requireNonNull(step), change));
    }

    private Parent target() {
        if (parent == null) {
            parent = requireNonNull(maker, "There is no row to enter this in").get();
            madeParent = true;
            written = parent.get(field);
            desk.remarks().hush(new Place(parent, field));
        }
        return parent;
    }

    private @Nullable Object lookUp(String name) {
        try {
            return format.parse(name);
        } catch (RuntimeException e) {
            Reports.failure(e);
            return new Unparsed(name, Texts.get("lookUpFailed"));
        }
    }

    private void end(boolean changed) {
        step = null;
        unresolved = null;
        madeParent = false;
        desk.remarks().hush(null);
        desk.end(this);
        signal.fire();
        host.ended(changed);
    }
}
