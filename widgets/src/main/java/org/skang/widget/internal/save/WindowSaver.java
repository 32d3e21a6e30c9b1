package org.skang.widget.internal.save;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.skang.thing.Keyed;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;
import org.skang.widget.Widget;
import org.skang.widget.WindowCommand;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.dialog.ConflictDialog;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/**
 * All saving of a window. Ctrl+S, toolbars, menus and the question on closing run the {@code save} command. That is
 * {@link #save}, unless a script has replaced it.
 *
 * <p>The tables of one database are written in one transaction, and a refusal leads the user to the field. It runs on
 * the event thread, and waits there for the database.
 */
public final class WindowSaver {
    private final WindowContext context;
    private final EditedData data;
    private final FailureReporter failures;
    private final WriteTracker writes;
    private boolean isWriting;
    private boolean isInReplacement;

    public WindowSaver(WindowContext context, EditedData data) {
        this.context = context;
        this.data = data;
        writes = new WriteTracker(context);
        failures = new FailureReporter(context, writes);
    }

    /** Runs a user's action. What it refuses is shown as a broken rule is, and what it saves as a save is. */
    public void perform(Object action, Widget from, Runnable run) {
        writes.during(() -> {
            failures.attempt(action, from, run);
            return true;
        });
    }

    /** Things in memory are never unsaved, but saving still checks them and tells the window's handlers. */
    public boolean isWorthSaving() {
        return data.isDirty()
                || context.session().pendingText() != null
                || !data.parents().isEmpty()
                || data.rows().stream().anyMatch(Keyed.class::isInstance);
    }

    /** Returns whether everything was saved. */
    public boolean save() {
        // A handler of the write may ask for a save, or show a dialog in which the event loop runs.
        if (isWriting) {
            return false;
        }
        context.session().commit();
        return check()
                && writes.during(() -> {
                    int written = write(LinkOrder.of(data.rows()));
                    if (written >= 0) {
                        writes.catchUp();
                        context.session().problemTracker().clear();
                        context.session().inform(Texts.get("saved", written));
                        context.root().events().trigger("save");
                    }
                    return written >= 0;
                });
    }

    /** A script's own {@code save} command, with its outcome shown as that of {@link #save} is. */
    public WindowCommand adopt(WindowCommand own) {
        return new WindowCommand(own.name(), own.label(), own.help(), own.isEnabled(), from -> {
            if (isInReplacement) {
                save();
            } else if (!isWriting) {
                writes.during(() -> runReplacement(own, from));
            }
        });
    }

    /** Ends an import, whose handlers and triggers may have changed any table. */
    public void imported() {
        writes.reload(data.rows());
    }

    /** Returns whether it ran to its end. */
    private boolean runReplacement(WindowCommand own, Widget from) {
        isInReplacement = true;
        try {
            own.run().accept(from);
        } catch (RuntimeException e) {
            WriteException failure = WriteException.behind(e);
            if (failure == null || (failure.problems().isEmpty() && failure.refusal() == null)) {
                failures.showInterruption();
                throw e;
            }
            if (failure.refusal() != null) {
                failures.showRefusal(failure, from);
            } else if (settles(failure)) {
                // Running the command again would repeat whatever it did before its write.
                context.session().inform(Texts.get("conflict.settled"));
            } else {
                failures.show(failure);
            }
            return false;
        } finally {
            isInReplacement = false;
        }
        if (!writes.saved().isEmpty() && !data.isDirty()) {
            context.session().problemTracker().clear();
            if (context.session().message().text().isEmpty()) {
                context.session().inform(Texts.get("saved", writes.saved().size()));
            }
        }
        return true;
    }

    /** Whether the Things in memory are valid. Rows check themselves as they are written, after their handlers ran. */
    private boolean check() {
        List<Problem> problems = data.parents().stream()
                .flatMap(parent -> parent.problems().stream())
                .toList();
        if (!problems.isEmpty()) {
            failures.show(problems);
        }
        return problems.isEmpty();
    }

    public void revert() {
        data.rows().forEach(Rows::revert);
        context.session().problemTracker().clear();
    }

    /** Asks about unsaved rows. Returns whether the window may close. */
    public boolean mayClose() {
        context.session().commit();
        if (!data.isDirty()) {
            return true;
        }
        if (isWriting) {
            return false;
        }
        List<String> buttons = List.of(Texts.get("save"), Texts.get("discard"), Texts.get("cancel"));
        String text = Texts.get("closing", data.unsaved().size());
        int answer = buttons.indexOf(
                Screen.presenter().ask(new Presenter.Question(context.root().text("title"), text, buttons, null)));
        if (answer == 1) {
            revert();
        }
        return answer == 1 || (answer == 0 && saveToClose());
    }

    private boolean saveToClose() {
        context.session()
                .act(() -> requireNonNull(context.command("save")).run().accept(context.root()));
        boolean isSaved = !data.isDirty();
        if (!isSaved && context.session().message().text().isEmpty()) {
            context.session().showError(Texts.get("notClosed"));
        }
        return isSaved;
    }

    /** The number of rows written, or -1. */
    private int write(List<Rows> tables) {
        List<Row> saved = List.of();
        isWriting = true;
        try {
            while (true) {
                try {
                    return saved.size() + Rows.writeAll(tables);
                } catch (WriteException e) {
                    WriteException failure = e.after(saved);
                    saved = failure.saved();
                    if (!settles(failure)) {
                        failures.show(failure);
                        return -1;
                    }
                }
            }
        } catch (RuntimeException e) {
            failures.showInterruption();
            throw e;
        } finally {
            isWriting = false;
        }
    }

    private static boolean settles(WriteException failure) {
        return failure.kind() == WriteException.Kind.CONFLICT
                && !failure.problems().isEmpty()
                && failure.problems().get(0).parent() instanceof Row row
                && ConflictDialog.settle(row.rows(), failure.problems());
    }
}
