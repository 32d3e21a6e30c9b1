package org.skang.widget.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Component;
import java.awt.Container;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.Timer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.skang.widget.OnEventThread;

/** The real file chooser, which must not let a file be replaced without a question. */
@ExtendWith(OnEventThread.class)
class DisplayPresenterTest {
    private final DisplayPresenter presenter = new DisplayPresenter(failure -> {});

    @TempDir
    Path folder;

    @BeforeEach
    void needsADisplay() {
        assumeTrue(Screen.hasDisplay(), "there is no display");
    }

    @Test
    void savingOverAFileAsksAndNoLeadsBackToTheChooser() throws IOException {
        Path file = Files.writeString(folder.resolve("stock.csv"), "kept");

        assertThat(choose(true, file, "Save", "No", "Cancel")).isNull();
        assertThat(choose(true, file, "Save", "Yes")).isEqualTo(file);
    }

    @Test
    void openingAFileOrSavingANewOneAsksNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("stock.csv"), "kept");

        assertThat(choose(false, file, "Open")).isEqualTo(file);
        assertThat(choose(true, folder.resolve("new.csv"), "Save")).isEqualTo(folder.resolve("new.csv"));
    }

    /** Presses each button as its dialog appears. A dialog that lacks the next one is closed, so nothing hangs. */
    private Path choose(boolean save, Path start, String... buttons) {
        Deque<String> left = new ArrayDeque<>(List.of(buttons));
        Timer user = new Timer(
                20,
                event -> Arrays.stream(Window.getWindows())
                        .filter(window -> window instanceof JDialog && window.isShowing())
                        .findAny()
                        .ifPresent(dialog -> buttons(dialog)
                                .filter(button -> !left.isEmpty() && left.peek().equals(button.getText()))
                                .findAny()
                                .ifPresentOrElse(
                                        button -> {
                                            left.remove();
                                            button.doClick(0);
                                        },
                                        dialog::dispose)));
        user.start();
        try {
            Path chosen = presenter.chooseFile(new Presenter.FileQuestion("Stock", save, false, List.of("csv"), start));
            assertThat(left).isEmpty();
            return chosen;
        } finally {
            user.stop();
        }
    }

    private static Stream<JButton> buttons(Component part) {
        return part instanceof JButton button
                ? Stream.of(button)
                : Arrays.stream(((Container) part).getComponents()).flatMap(DisplayPresenterTest::buttons);
    }
}
