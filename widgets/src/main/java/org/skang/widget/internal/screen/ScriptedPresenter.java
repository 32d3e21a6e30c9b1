package org.skang.widget.internal.screen;

import java.awt.datatransfer.Clipboard;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.value.IsoText;
import org.skang.widget.internal.swing.Texts;

/** For form tests: windows stay off screen, dialogs are recorded, and their answers come from a queue. */
public final class ScriptedPresenter implements Presenter {
    private final Deque<Object> answers = new ArrayDeque<>();
    private final List<String> shown = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final Clipboard clipboard = new Clipboard("skang.test");
    private final Consumer<RuntimeException> log;
    private boolean keepsDrafts;

    /** Failures go to {@code log} as well as among the dialogs. */
    public ScriptedPresenter(Consumer<RuntimeException> log) {
        this.log = log;
    }

    /** Queues a button's label, a text, a path, true or false, or a map of what to type into a dialog's inputs. */
    public void answer(Object answer) {
        answers.add(answer);
    }

    /** The texts of the dialogs shown since the last call. */
    public List<String> takeShown() {
        List<String> texts = List.copyOf(shown);
        shown.clear();
        return texts;
    }

    /** Throws if a question found no fitting answer. The dialog was cancelled, so that no handler could hide it. */
    public void checkAnswered() {
        String message = String.join("\n", faults);
        faults.clear();
        if (!message.isEmpty()) {
            throw new IllegalStateException(message);
        }
    }

    /** Forgets answers and dialogs. */
    public void reset() {
        answers.clear();
        keepsDrafts = false;
        shown.clear();
        faults.clear();
    }

    /** Has windows that open from now on journal their rows, or not. */
    public void keepDrafts(boolean keeps) {
        keepsDrafts = keeps;
    }

    @Override
    public boolean keepsDrafts() {
        return keepsDrafts;
    }

    @Override
    public DisplayMode displayMode() {
        return DisplayMode.OFF_SCREEN;
    }

    @Override
    public String ask(Question question) {
        shown.add((question.text().isEmpty() ? question.title() : question.text())
                + (question.form() == null ? "" : question.form().inWords()));
        List<String> buttons = question.buttons();
        String last = buttons.get(buttons.size() - 1);
        if (buttons.size() == 1) {
            if (last.equals(answers.peek())) {
                answers.remove();
            }
            return last;
        }
        Object answer = answers.poll();
        String button = answer == null ? null : press(question, answer);
        if (button == null) {
            faults.add("the dialog '" + shown.get(shown.size() - 1) + "' offers " + String.join(", ", buttons)
                    + (answer == null ? ", and no answer was queued" : ", not '" + answer + "'"));
            return last;
        }
        Fields form = question.form();
        if (form != null && button.equals(buttons.get(0)) && !form.accept()) {
            // The dialog stays open, and takes the next answer.
            return ask(question);
        }
        return button;
    }

    @Override
    public @Nullable Path chooseFile(FileQuestion question) {
        shown.add(question.title());
        Object answer = answers.poll();
        if (answer == null) {
            faults.add("a file was asked for, and no answer was queued");
        }
        Fields settings = question.settings();
        if (settings != null && answer instanceof Map<?, ?> texts) {
            texts.forEach((name, text) -> {
                if (!name.equals("file")) {
                    settings.type(name.toString(), IsoText.of(text));
                }
            });
            answer = texts.get("file");
        } else if (settings != null) {
            settings.skip();
        }
        return answer == null || answer.equals(false) || answer.equals(Texts.get("cancel"))
                ? null
                : Path.of(answer.toString());
    }

    @Override
    public void failed(RuntimeException failure) {
        log.accept(failure);
        shown.add(String.valueOf(failure.getMessage()));
    }

    @Override
    public Clipboard clipboard() {
        return clipboard;
    }

    private static @Nullable String press(Question question, Object answer) {
        List<String> buttons = question.buttons();
        Fields form = question.form();
        if (answer instanceof String label && buttons.contains(label)) {
            return label;
        }
        if (answer.equals(false) || answer.equals(Texts.get("cancel"))) {
            return buttons.get(buttons.size() - 1);
        }
        if (answer.equals(true) || (buttons.size() == 2 && answer.equals(Texts.get("ok")))) {
            return buttons.get(0);
        }
        if (form == null) {
            return null;
        }
        if (answer instanceof Map<?, ?> texts) {
            texts.forEach((name, text) -> form.type(name.toString(), IsoText.of(text)));
        } else {
            form.type(null, IsoText.of(answer));
        }
        return buttons.get(0);
    }
}
