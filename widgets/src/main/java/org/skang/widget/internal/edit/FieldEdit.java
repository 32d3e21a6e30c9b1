package org.skang.widget.internal.edit;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.thing.Entries;
import org.skang.thing.History;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Unparsed;
import org.skang.value.Values;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Texts;

/**
 * Writes what an editor sends into one field. Each keystroke goes into the Thing at once, so there is no second copy to
 * lose, and the keystrokes of one edit share one undo step. Only a link's name waits for the end of the edit, because
 * looking it up costs a query. It belongs to the event thread.
 */
public final class FieldEdit implements InputContext, EditSession.OpenEdit {
    private final EditSession session;
    private final Stuff field;
    private final Stuff format;
    private final Host host;
    private final Signal signal = new Signal();
    private @Nullable Parent parent;
    private @Nullable Supplier<Parent> maker;
    private @Nullable Object step;
    private boolean isOpen;
    private boolean isEditable = true;
    private boolean madeParent;
    private @Nullable String unresolved;
    private @Nullable Object before;
    private @Nullable Object written;

    /** The form or grid that an editor is in. */
    public interface Host {
        /** Goes on to another field. */
        void move(InputContext.Move move);

        /** The edit is over. */
        void ended(boolean changed);
    }

    /**
     * For one field. It has no parent until {@link #setTarget}.
     *
     * @param format the Stuff that shows and parses the value: the field, unless the widget has choices of its own
     */
    public FieldEdit(EditSession session, Stuff field, Stuff format, Host host) {
        this.session = session;
        this.field = field;
        this.format = Entries.format(format, field, () -> parent);
        this.host = host;
    }

    /** Puts an entered value into its Thing. */
    public static void assign(Parent parent, Stuff field, @Nullable Object value) {
        if (value instanceof Unparsed) {
            // A watcher that expects a number fails on "-". The field already shows that problem.
            Reports.catching(ignored -> {}, () -> parent.set(field, value));
        } else {
            Entries.set(parent, field, value);
        }
    }

    /** The parent that edits go to, or null. */
    public @Nullable Parent parent() {
        return parent;
    }

    /** Sends edits to another parent. What was typed so far stays with the one it was typed for. */
    public void setTarget(@Nullable Parent target) {
        if (!Objects.equals(parent, target)) {
            commit();
            parent = target;
            if (field.get("offer") != null) {
                // The choices were read for the row before.
                signal.fire();
            }
        }
    }

    /** Sends edits to a row that the first keystroke adds. */
    public void setNewTarget(Supplier<Parent> adder) {
        setTarget(null);
        maker = adder;
    }

    /** Makes this the window's edit in progress. */
    public void open() {
        session.begin(this);
        isOpen = true;
    }

    /** While it is not editable, what the editor sends is ignored. */
    public void setEditable(boolean editable) {
        isEditable = editable;
    }

    @Override
    public void pick(@Nullable Object value) {
        if (isEditable) {
            change(value);
            commit();
            Updater.flush();
        }
    }

    @Override
    public void adjust(@Nullable Object value) {
        if (isEditable) {
            change(value);
            Updater.flush();
        }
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
            session.problemTracker().fieldLeft(parent, field);
        }
        end(changed);
    }

    @Override
    public EditSession.@Nullable PendingText pendingText() {
        return unresolved == null || parent == null
                ? null
                : new EditSession.PendingText(new Place(parent, field), unresolved);
    }

    @Override
    public Stuff field() {
        return format;
    }

    @Override
    public boolean isOpen() {
        return isOpen;
    }

    /** Makes the running reaction refresh when an edit ends. */
    public void track() {
        signal.track();
    }

    @Override
    public boolean isTypingOver(@Nullable Object value) {
        if (step != null && !Values.same(value, written)) {
            unresolved = null;
            before = value;
            written = value;
            return false;
        }
        return step != null;
    }

    @Override
    public void type(String text) {
        if (!isEditable) {
            return;
        }
        begin();
        if (format.link() == null) {
            write(format.parse(text));
        } else {
            unresolved = text;
            inStep(() -> session.problemTracker().suppress(new Place(target(), field)));
        }
    }

    @Override
    public void restore() {
        if (!isEditable) {
            return;
        }
        begin();
        Map<String, ?> stored = parent instanceof Row row ? row.stored() : null;
        if (before instanceof Unparsed refused && (stored == null || !Values.same(stored.get(field.name()), before))) {
            // It may be right by now, as a name is once its row has been added.
            type(refused.text());
        } else {
            change(before);
        }
    }

    @Override
    public void cancel() {
        isOpen = false;
        if (step != null && parent != null) {
            if (!parent.history().drop(step) && !Values.same(before, written)) {
                write(before);
            }
            parent = madeParent ? null : parent;
        }
        end(false);
    }

    @Override
    public void move(Move move) {
        host.move(move);
    }

    private void change(@Nullable Object value) {
        begin();
        unresolved = null;
        write(value);
    }

    private void begin() {
        open();
        if (step == null) {
            step = new Object();
            before = parent == null ? null : Entries.get(parent, field);
            written = before;
            // A problem that is already shown stays, so that the user sees it clear.
            if (parent != null && session.problemTracker().messageFor(parent, field) == null) {
                session.problemTracker().suppress(new Place(parent, field));
            }
        }
    }

    private void write(@Nullable Object value) {
        inStep(() -> {
            Parent target = target();
            assign(target, field, value);
            written = Entries.get(target, field);
        });
    }

    private void inStep(Runnable change) {
        Reports.guard(() -> History.step(requireNonNull(step), change));
    }

    private Parent target() {
        if (parent == null) {
            parent = requireNonNull(maker, "There is no row to enter this in").get();
            madeParent = true;
            written = Entries.get(parent, field);
            session.problemTracker().suppress(new Place(parent, field));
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
        session.problemTracker().suppress(null);
        session.end(this);
        signal.fire();
        host.ended(changed);
    }
}
