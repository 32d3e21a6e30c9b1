package org.skang.widget.internal.save;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.Problem;
import org.skang.thing.WriteException;
import org.skang.widget.Widget;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** Shows why a save or an action was refused: beside the field, in the status line, and in a dialog if that is not enough. */
final class FailureReporter {
    private final WindowContext context;
    private final WriteTracker writes;
    private @Nullable Object refusedAction;
    private List<Problem> refused = List.of();

    FailureReporter(WindowContext context, WriteTracker writes) {
        this.writes = writes;
        this.context = context;
    }

    /** Runs an action. A refusal is shown as a broken rule is, and any other failure is passed on. */
    void attempt(Object action, Widget from, Runnable run) {
        if (action.equals(refusedAction)) {
            refusedAction = null;
            context.session().problemTracker().forgetRefusals(refused);
        }
        try {
            run.run();
        } catch (RuntimeException e) {
            WriteException failure = WriteException.behind(e);
            if (failure != null && failure.refusal() != null) {
                refusedAction = action;
                refused = showRefusal(failure, from);
            } else if (failure != null
                    && !failure.problems().isEmpty()
                    && !writes.saved().isEmpty()) {
                // Passed on, it would say that nothing was saved.
                show(failure);
            } else {
                throw e;
            }
        }
    }

    /** Says what had been saved before a failure that is passed on, such as a mistake in a handler. */
    void showInterruption() {
        int saved = writes.saved().size();
        if (saved > 0) {
            context.session().showError(Texts.get("interrupted", saved));
        }
    }

    /** Shows a failed write, with what the same action had saved before it. */
    void show(WriteException latest) {
        WriteException failure = latest.after(writes.saved());
        writes.catchUp();
        boolean isExplained =
                failure.kind() == WriteException.Kind.INVALID || failure.kind() == WriteException.Kind.CONFLICT;
        boolean isOnShow = point(failure.problems(), failure.refusal() != null, status(failure));
        if (!failure.saved().isEmpty() || !isExplained || !isOnShow) {
            alert(String.valueOf(failure.getMessage()));
        }
    }

    /** Shows the problems of Things in memory that stopped a save. */
    void show(List<Problem> problems) {
        if (!point(problems, false, notSaved(problems.get(0).message(), problems))) {
            alert(problems.get(0).toString());
        }
    }

    /** Shows what a script refused, and returns its problems. */
    List<Problem> showRefusal(WriteException refusal, Widget from) {
        if (!refusal.problems().isEmpty()) {
            show(refusal);
            return refusal.problems();
        }
        Parent parent = subject(requireNonNull(refusal.refusal()).field(), from);
        List<Problem> problems =
                parent == null ? List.of() : refusal.about(parent).problems();
        String message = String.valueOf(refusal.getMessage());
        boolean isBesideField =
                point(problems, true, message) && problems.get(0).field() != null;
        if (!isBesideField
                && context.root()
                        .withDescendants()
                        .noneMatch(widget -> LayoutHint.of(widget) == LayoutHint.BOTTOM_EDGE)) {
            alert(message);
        }
        return problems;
    }

    /** The row or parent with this field: that of the widget that acted, else the first in the window. */
    private @Nullable Parent subject(@Nullable String field, Widget from) {
        return Stream.concat(Stream.of(from), context.root().withDescendants())
                .map(Widget::subject)
                .filter(Objects::nonNull)
                .filter(source -> field != null && source.stuff().find(field) != null)
                .map(BindingSource::parent)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Goes to the first problem, and returns whether the window shows it. */
    private boolean point(List<Problem> problems, boolean isRefusal, String status) {
        context.session().problemTracker().showSaveProblems(problems, isRefusal);
        boolean isOnShow = !problems.isEmpty()
                && context.reveal(problems.get(0).parent(), problems.get(0).field());
        context.session().showError(status);
        return isOnShow;
    }

    private static String status(WriteException failure) {
        List<Problem> problems = failure.problems();
        String reason = problems.isEmpty()
                ? String.valueOf(failure.getMessage())
                : problems.get(0).message();
        if (!failure.saved().isEmpty()) {
            return problems.isEmpty()
                    ? reason
                    : Texts.get("partlySaved", failure.saved().size(), reason);
        }
        // If the answer to the commit was lost, the rows may have been saved.
        return failure.kind() == WriteException.Kind.CONNECTION
                ? Texts.get("unfinishedSave", reason)
                : notSaved(reason, problems);
    }

    private static String notSaved(String reason, List<Problem> problems) {
        return Texts.get("notSaved", reason, Math.max(0, problems.size() - 1));
    }

    private static void alert(String text) {
        Updater.flush();
        Screen.alert(text);
    }
}
