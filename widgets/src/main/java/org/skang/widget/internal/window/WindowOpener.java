package org.skang.widget.internal.window;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JRootPane;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Subscription;
import org.skang.widget.Window;
import org.skang.widget.internal.command.WindowKeys;
import org.skang.widget.internal.loop.InputGate;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.recovery.DraftRecovery;
import org.skang.widget.internal.role.SourceDependent;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** Opens a window's content in a frame, off screen or in another program's frame, and closes it again. */
final class WindowOpener {
    private static final Duration FIRST_PAINTING = Duration.ofMillis(250);

    private final Window window;
    private final WindowKeys keys;
    private final Supplier<String> title;
    private @Nullable WindowFrame windowFrame;
    private @Nullable JFrame inherited;

    WindowOpener(Window window, WindowKeys keys, Supplier<String> title) {
        this.title = title;
        this.window = window;
        this.keys = keys;
    }

    JComponent embed() {
        JRootPane root = (JRootPane) window.component();
        if (windowFrame == null) {
            windowFrame = new WindowFrame(window, root);
            takeRealInput(root);
            keepDrafts();
            window.events().trigger("open");
        }
        return root;
    }

    void update(String text, boolean visible) {
        if (windowFrame != null) {
            windowFrame.update(text, visible);
        }
    }

    void layOut() {
        if (windowFrame != null) {
            windowFrame.layOut();
        }
    }

    BufferedImage picture() {
        return requireNonNull(windowFrame, () -> window + " is not open").picture();
    }

    @Nullable
    JFrame giveUpFrame() {
        return windowFrame == null ? null : windowFrame.giveUpFrame();
    }

    void inheritFrame(@Nullable JFrame frame) {
        inherited = frame;
    }

    void close() {
        if (windowFrame != null) {
            windowFrame.close();
        }
        window.release();
        windowFrame = null;
    }

    void appear() {
        Presenter.DisplayMode displayMode = Screen.presenter().displayMode();
        if (window.isClosed() || windowFrame != null) {
            Optional.ofNullable(windowFrame).ifPresent(WindowFrame::toFront);
            return;
        }
        if (displayMode == Presenter.DisplayMode.NOWHERE) {
            window.dispose();
            throw new IllegalStateException(Texts.get("noDisplay", window));
        }
        Subscription deferral = displayMode == Presenter.DisplayMode.FRAME ? Background.deferLowPriority() : null;
        try {
            open(displayMode);
        } finally {
            if (deferral != null) {
                // Counting a large table would otherwise compete with the first painting.
                Background.after(FIRST_PAINTING, deferral::cancel);
            }
        }
    }

    private void open(Presenter.DisplayMode displayMode) {
        JRootPane root = (JRootPane) window.component();
        WindowFrame opened = new WindowFrame(window, root);
        windowFrame = opened;
        // Columns are sized from the first rows, and the window from the columns.
        if (displayMode == Presenter.DisplayMode.FRAME) {
            SwingLoop.settleBriefly();
        } else {
            SwingLoop.settle();
        }
        if (window.isClosed()) {
            return;
        }
        if (displayMode == Presenter.DisplayMode.FRAME) {
            takeRealInput(root);
            opened.openFrame(title.get(), inherited);
        } else {
            opened.openOffScreen();
        }
        keepDrafts();
        window.events().trigger("open");
        warnIfUnbound();
    }

    private void takeRealInput(JRootPane root) {
        window.hold(InputGate.guard(root));
        window.hold(keys.listen(root));
    }

    private void keepDrafts() {
        if (Screen.presenter().keepsDrafts()) {
            window.hold(DraftRecovery.start(new RecoveryHost(window.context())));
        }
    }

    private void warnIfUnbound() {
        window.descendants()
                .filter(widget -> widget instanceof SourceDependent dependent && dependent.needsSource())
                .filter(widget -> widget.scope() == null && !Boolean.FALSE.equals(widget.get("stuff")))
                .findFirst()
                .ifPresent(widget -> window.context()
                        .warn(widget + " is bound to nothing; give the window its rows with win.stuff = rows"));
    }
}
