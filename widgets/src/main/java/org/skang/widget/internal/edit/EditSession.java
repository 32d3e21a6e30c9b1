package org.skang.widget.internal.edit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.live.Signal;
import org.skang.thing.History;
import org.skang.thing.Place;
import org.skang.widget.internal.loop.Updater;

/**
 * What the inputs and grids of one window share: the edit in progress, the problems on show and the status message. At
 * most one edit is open, and every user action commits it first, so no command sees half-typed text. It belongs to the
 * event thread.
 */
public final class EditSession {
    private final ProblemTracker problemTracker = new ProblemTracker();
    private final Signal editing = new Signal();
    private final Signal messages = new Signal();
    private final Signal selections = new Signal();
    private Supplier<String> selection = () -> "";
    private @Nullable OpenEdit open;
    private Message message = Message.NONE;
    private boolean isAboutSelection;

    /** An edit that has begun and not ended. */
    public interface OpenEdit {
        /** Ends it, keeping what was typed. */
        void commit();

        /** The text that has not reached its Thing yet, or null. */
        @Nullable
        PendingText pendingText();
    }

    /** Text being typed that is not yet in its Thing. Only a link has any, since its name must be looked up. */
    public record PendingText(Place place, String text) {}

    /** A line for the status bar. */
    public record Message(String text, boolean isProblem) {
        static final Message NONE = new Message("", false);
    }

    /** Which problems are on show. */
    public ProblemTracker problemTracker() {
        return problemTracker;
    }

    /** Runs one user action: typing is committed first, it is one undo step, and a failure is reported. */
    public void act(Runnable action) {
        Reports.guard(() -> {
            commit();
            showText(Message.NONE);
            History.step(action);
        });
        Updater.flush();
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
        showText(Message.NONE);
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
    public @Nullable PendingText pendingText() {
        editing.track();
        return open == null ? null : open.pendingText();
    }

    /** Shows the result of an action in the status line. */
    public void inform(String text) {
        showText(new Message(text, false));
    }

    /** Shows why an action failed in the status line. */
    public void showError(String text) {
        showText(new Message(text, true));
    }

    /** Shows why the selected cells or rows cannot change, until {@link #selectionMoved}. */
    public void showObstacle(String text) {
        showError(text);
        isAboutSelection = true;
    }

    /** Notes that the user has gone to other cells. */
    public void selectionMoved() {
        if (isAboutSelection) {
            showText(Message.NONE);
        }
    }

    /** Names what sums up the selection of the grid that had the focus last. */
    public void describeSelection(Supplier<String> summary) {
        selection = summary;
        selections.fire();
    }

    /** The count and sum of the selected cells, or ''. */
    public String selectionSummary() {
        selections.track();
        try {
            return selection.get();
        } catch (RuntimeException shownInItsCell) {
            return "";
        }
    }

    /** The latest message; its text is '' once the user has moved on. */
    public Message message() {
        messages.track();
        return message;
    }

    private void showText(Message latest) {
        isAboutSelection = false;
        if (!latest.equals(message)) {
            message = latest;
            messages.fire();
        }
    }
}
