package org.skang.widget;

import java.util.List;
import org.skang.thing.Problem;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Presenter;
import org.skang.widget.internal.Screen;
import org.skang.widget.internal.Texts;

/** Saves a window's rows, and leads the user to whatever stops that. */
final class Saving {
    private final Window window;

    Saving(Window window) {
        this.window = window;
    }

    /** Returns whether everything was saved. */
    boolean save() {
        window.desk().commit();
        if (!check()) {
            return false;
        }
        int written = 0;
        for (Rows rows : LinkOrder.of(window.work().rows())) {
            int count = write(rows);
            if (count < 0) {
                return false;
            }
            written += count;
        }
        window.desk().remarks().clear();
        window.desk().inform(Texts.get("saved", written));
        window.events().trigger("save");
        return true;
    }

    /** Whether the Things in memory are valid. Rows check themselves as they are written, after their handlers ran. */
    boolean check() {
        List<Problem> problems = window.work().parents().stream()
                .flatMap(parent -> parent.problems().stream())
                .toList();
        if (!problems.isEmpty()) {
            refuse(problems, problems.get(0).toString(), false);
        }
        return problems.isEmpty();
    }

    void revert() {
        window.work().rows().forEach(Rows::revert);
        window.desk().remarks().clear();
    }

    /** Asks about unsaved rows. Returns whether the window may close. */
    boolean mayClose() {
        window.desk().commit();
        if (!window.work().isDirty()) {
            return true;
        }
        List<String> buttons = List.of(Texts.get("save"), Texts.get("discard"), Texts.get("cancel"));
        String text = Texts.get("closing", window.work().unsaved().size());
        int answer = buttons.indexOf(
                Screen.presenter().ask(new Presenter.Question(window.text("title"), text, buttons, null)));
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
                if (e.kind() == WriteException.Kind.CONFLICT && Conflicts.settle(rows, e.problems())) {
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
        window.desk().remarks().refused(problems);
        Problem first = problems.isEmpty() ? null : problems.get(0);
        boolean isOnShow = first != null && window.navigator().reveal(first.parent(), first.field());
        window.desk()
                .complain(Texts.get(
                        "notSaved", first == null ? whole : first.message(), Math.max(0, problems.size() - 1)));
        if (needsDialog || !isOnShow) {
            Live.flush();
            Screen.alert(whole);
        }
    }
}
