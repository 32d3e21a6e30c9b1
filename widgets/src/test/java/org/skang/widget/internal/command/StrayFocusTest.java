package org.skang.widget.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.KeyboardFocusManager;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.JFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.skang.widget.OnEventThread;
import org.skang.widget.Window;
import org.skang.widget.internal.screen.Screen;

/** Keys in a real frame in which nothing has the focus. */
@ExtendWith(OnEventThread.class)
class StrayFocusTest {
    @Test
    void aShortcutThatIsSentToTheBareFrameRuns() {
        assumeTrue(Screen.hasDisplay(), "there is no display");
        AtomicInteger runs = new AtomicInteger();
        Window window = new Window("Keys", "Text");
        window.key("ctrl I", (Runnable) runs::incrementAndGet);
        JFrame frame = new JFrame();
        frame.setContentPane(window.embed());
        frame.setVisible(true);
        try {
            KeyboardFocusManager.getCurrentKeyboardFocusManager()
                    .dispatchEvent(new KeyEvent(
                            frame, KeyEvent.KEY_PRESSED, 0, InputEvent.CTRL_DOWN_MASK, KeyEvent.VK_I, 'i'));
        } finally {
            window.dispose();
            frame.dispose();
        }

        assertThat(runs).hasValue(1);
    }
}
