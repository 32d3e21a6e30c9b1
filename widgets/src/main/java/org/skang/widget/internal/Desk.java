package org.skang.widget.internal;

import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.thing.History;
import org.skang.thing.Place;

/** What the inputs and grids of one window share: the edit in progress, the problems on show and the last message. */
public final class Desk {
    private final Remarks remarks = new Remarks();
    private final Signal editing = new Signal();
    private final Signal messages = new Signal();
    private @Nullable OpenEdit open;
    private Message message = Message.NONE;

    /** An edit that has begun and not ended. */
    public interface OpenEdit {
        /** Ends it, keeping what was typed. */
        void commit();

        /** The text that has not reached its Thing yet, or null. */
        @Nullable
        Draft draft();
    }

    /** Text being typed that is not yet in its Thing. Only a link has any, since its name must be looked up. */
    public record Draft(Place place, String text) {}

    /** A line for the status bar. */
    public record Message(String text, boolean isProblem) {
        static final Message NONE = new Message("", false);
    }

    /** Which problems are on show. */
    public Remarks remarks() {
        return remarks;
    }

    /** Runs one user action: typing is committed first, it is one undo step, and a failure is reported. */
    public void act(Runnable action) {
        Reports.guard(() -> {
            commit();
            say(Message.NONE);
            History.step(action);
        });
        Live.flush();
    }

    /** Ends the edit in progress, if there is one. */
    public void commit() {
        if (open != null) {
            open.commit();
        }
    }

    /** Makes this the edit in progress. */
    public void begin(OpenEdit edit) {
        if (!edit.equals(open)) {
            commit();
            open = edit;
        }
        say(Message.NONE);
        editing.fire();
    }

    /** Notes that an edit has ended. */
    public void end(OpenEdit edit) {
        if (edit.equals(open)) {
            open = null;
        }
        editing.fire();
    }

    /** The text that has not reached its Thing yet, or null. */
    public @Nullable Draft draft() {
        editing.track();
        return open == null ? null : open.draft();
    }

    /** Tells how an action went. */
    public void inform(String text) {
        say(new Message(text, false));
    }

    /** Tells why an action did not happen. */
    public void complain(String text) {
        say(new Message(text, true));
    }

    /** The latest message; its text is '' once the user has moved on. */
    public Message message() {
        messages.track();
        return message;
    }

    private void say(Message latest) {
        if (!latest.equals(message)) {
            message = latest;
            messages.fire();
        }
    }
}
