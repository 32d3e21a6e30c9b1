package org.skang.widget.internal.screen;

import java.awt.datatransfer.Clipboard;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** Where windows and dialogs go: the display, the console or a test. */
public interface Presenter {
    /** How a window appears. */
    enum DisplayMode {
        /** In a frame on the display. */
        FRAME,
        /** Laid out with no frame. */
        OFF_SCREEN,
        /** Not at all. */
        NOWHERE
    }

    /**
     * A dialog. With one button it is a message.
     *
     * @param buttons the first is the default, and the last is what closing the dialog means
     * @param form inputs to show under the text, or null
     */
    record Question(
            String title,
            String text,
            List<String> buttons,
            @Nullable Fields form) {}

    /** Inputs in a dialog. */
    interface Fields {
        /** Hears that a form test gave a file and no settings, as tests do that are older than the settings. */
        default void skip() {}

        /** The inputs. {@code submit} presses the first button. */
        JComponent component(Runnable submit);

        /** Whether the first button may close the dialog. If not, the inputs say why. */
        boolean accept();

        /** Types into the input with this name, or with null into the first. */
        void type(@Nullable String name, String text);

        /** What they show beyond the question, for where they cannot be seen. */
        default String inWords() {
            return "";
        }
    }

    /** A file to ask for. {@code extensions} is empty for any. */
    record FileQuestion(
            String title,
            boolean save,
            boolean folder,
            List<String> extensions,
            @Nullable Path start,
            @Nullable Fields settings) {
        /** With no settings beside the files. */
        public FileQuestion(String title, boolean save, boolean folder, List<String> extensions, @Nullable Path start) {
            this(title, save, folder, extensions, start, null);
        }
    }

    /** How windows appear. */
    DisplayMode displayMode();

    /** Whether windows journal their unsaved rows. */
    default boolean keepsDrafts() {
        return displayMode() == DisplayMode.FRAME;
    }

    /** Shows a dialog and returns the button pressed. */
    String ask(Question question);

    /** Asks for a file. Returns null if the user cancels. */
    @Nullable
    Path chooseFile(FileQuestion question);

    /** Reports a handler that raised. */
    void failed(RuntimeException failure);

    /** The clipboard that grids use. */
    Clipboard clipboard();
}
