package org.skang.widget.internal.save;

import java.util.List;
import org.skang.thing.Keyed;
import org.skang.thing.Problem;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.dialog.ConflictDialog;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/**
 * All saving of a window. The {@code save} command, which Ctrl+S, toolbars and menus run, the question on closing, and
 * {@code Window.save} all end in {@link #save}.
 *
 * <p>Each outermost table is written in a transaction of its own, and the first refusal stops the rest and leads the
 * user to the field. It runs on the event thread, and waits there for the database.
 */
public final class WindowSaver {
    private final WindowContext context;
    private final EditedData data;

    public WindowSaver(WindowContext context, EditedData data) {
        this.context = context;
        this.data = data;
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
        context.session().commit();
        if (!check()) {
            return false;
        }
        int written = 0;
        for (Rows rows : LinkOrder.of(data.rows())) {
            int count = write(rows);
            if (count < 0) {
                return false;
            }
            written += count;
        }
        context.session().problemTracker().clear();
        context.session().inform(Texts.get("saved", written));
        context.root().events().trigger("save");
        return true;
    }

    /** Whether the Things in memory are valid. Rows check themselves as they are written, after their handlers ran. */
    private boolean check() {
        List<Problem> problems = data.parents().stream()
                .flatMap(parent -> parent.problems().stream())
                .toList();
        if (!problems.isEmpty()) {
            refuse(problems, problems.get(0).toString(), false);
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
        List<String> buttons = List.of(Texts.get("save"), Texts.get("discard"), Texts.get("cancel"));
        String text = Texts.get("closing", data.unsaved().size());
        int answer = buttons.indexOf(
                Screen.presenter().ask(new Presenter.Question(context.root().text("title"), text, buttons, null)));
        if (answer == 1) {
            revert();
        }
        return answer == 1 || (answer == 0 && save());
    }

    /** The number of rows written, or -1. */
    private int write(Rows rows) {
        while (true) {
            try {
                return rows.write();
            } catch (WriteException e) {
                if (e.kind() == WriteException.Kind.CONFLICT && ConflictDialog.settle(rows, e.problems())) {
                    continue;
                }
                boolean isExplained =
                        e.kind() == WriteException.Kind.INVALID || e.kind() == WriteException.Kind.CONFLICT;
                refuse(e.problems(), String.valueOf(e.getMessage()), !isExplained);
                return -1;
            }
        }
    }

    private void refuse(List<Problem> problems, String whole, boolean needsDialog) {
        context.session().problemTracker().showSaveProblems(problems);
        Problem first = problems.isEmpty() ? null : problems.get(0);
        boolean isOnShow = first != null && context.reveal(first.parent(), first.field());
        context.session()
                .showError(Texts.get(
                        "notSaved", first == null ? whole : first.message(), Math.max(0, problems.size() - 1)));
        if (needsDialog || !isOnShow) {
            Updater.flush();
            Screen.alert(whole);
        }
    }
}
