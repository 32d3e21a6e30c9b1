package org.skang.widget.internal.command;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.widget.Dialogs;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** Asks where to save something that has a name. */
public final class SaveDialog {
    private SaveDialog() {}

    /**
     * Returns null if the user cancels.
     *
     * @param name any text, from which the file's name is suggested
     * @param usual the extension for a file that is given none; if it is the only one, for any file that lacks it
     */
    public static @Nullable Path ask(String title, List<String> extensions, String name, String usual) {
        return ask(title, extensions, name, () -> usual, null);
    }

    /** With settings beside the files, which may change the usual extension. */
    static @Nullable Path ask(
            String title,
            List<String> extensions,
            String name,
            Supplier<String> ending,
            Presenter.@Nullable Fields settings) {
        Path chosen = Screen.presenter()
                .chooseFile(new Presenter.FileQuestion(
                        title, true, false, extensions, suggestion(name, ending.get()), settings));
        String usual = ending.get();
        if (chosen == null) {
            return null;
        }
        String typed = String.valueOf(chosen.getFileName()).toLowerCase(Locale.ROOT);
        if (extensions.size() == 1 ? typed.endsWith("." + usual) : typed.contains(".")) {
            return chosen;
        }
        Path file = Path.of(chosen + "." + usual);
        return !Files.exists(file) || Dialogs.confirm(Texts.get("file.replace", file)) ? file : null;
    }

    private static @Nullable Path suggestion(String name, String extension) {
        try {
            return Path.of(name.replaceAll("[^\\p{L}\\p{N} ._-]", "_") + "." + extension);
        } catch (InvalidPathException notInTheSystemsEncoding) {
            return null;
        }
    }
}
