package org.skang.widget.internal.screen;

import java.awt.datatransfer.Clipboard;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/** For a run with no display: messages are printed, and questions are errors. */
public final class ConsolePresenter implements Presenter {
    private final DisplayMode displayMode;
    private final PrintStream err;
    private final Consumer<RuntimeException> failures;
    private final Clipboard clipboard = new Clipboard("skang");

    /** Messages go to {@code err}. */
    public ConsolePresenter(DisplayMode displayMode, PrintStream err, Consumer<RuntimeException> failures) {
        this.displayMode = displayMode;
        this.err = err;
        this.failures = failures;
    }

    @Override
    public DisplayMode displayMode() {
        return displayMode;
    }

    @Override
    public String ask(Question question) {
        if (question.buttons().size() > 1) {
            throw unanswerable(question.text());
        }
        err.println(question.text());
        return question.buttons().get(0);
    }

    @Override
    public Path chooseFile(FileQuestion question) {
        throw unanswerable(question.title());
    }

    @Override
    public void failed(RuntimeException failure) {
        failures.accept(failure);
    }

    @Override
    public Clipboard clipboard() {
        return clipboard;
    }

    private static IllegalStateException unanswerable(String question) {
        return new IllegalStateException(
                "there is no display to ask '" + question + "' on; under skang test, ui.answer gives the answer");
    }
}
