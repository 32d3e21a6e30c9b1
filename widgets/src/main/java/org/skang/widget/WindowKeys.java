package org.skang.widget;

import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JRootPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.Keys;

/** The keys that work anywhere in a window. */
final class WindowKeys {
    private final Window window;
    private final Map<KeyStroke, Object> actions = new HashMap<>();
    private final Signal signal = new Signal();

    WindowKeys(Window window) {
        this.window = window;
    }

    void set(String text, @Nullable Object action) {
        KeyStroke key = Keys.parse(text);
        Object holder = actions.get(key);
        if (action == null) {
            actions.remove(key);
        } else if (holder != null) {
            throw new IllegalArgumentException("the key '" + text + "' already runs "
                    + (holder instanceof String ? "'" + holder + "'" : "a function")
                    + "; free it first by giving it nil");
        } else {
            Actions.check(action);
            actions.put(key, action);
        }
        signal.fire();
    }

    /** The key of a command, or null. */
    @Nullable
    KeyStroke of(String command) {
        signal.track();
        return actions.keySet().stream()
                .filter(key -> command.equals(actions.get(key)))
                .findFirst()
                .orElse(null);
    }

    /**
     * Does what a pressed key does. A shortcut goes to the window first, since tables and split panes claim many for
     * themselves. Any other key is the window's only if the focused component has no use for it.
     */
    void press(JRootPane root, KeyStroke key) {
        if (!runShortcut(key)) {
            Keys.press(Focus.owner(root), key);
        }
    }

    /** Makes real keys do as {@link #press} does, until cancelled. */
    Subscription listen(JRootPane root) {
        KeyboardFocusManager manager = KeyboardFocusManager.getCurrentKeyboardFocusManager();
        KeyEventDispatcher first = event -> event.getID() == KeyEvent.KEY_PRESSED
                && root.equals(SwingUtilities.getRootPane(event.getComponent()))
                && runShortcut(KeyStroke.getKeyStrokeForEvent(event));
        manager.addKeyEventDispatcher(first);
        return () -> manager.removeKeyEventDispatcher(first);
    }

    /** Reads the keys, and returns the change that binds them. A key that was freed no longer applies. */
    Runnable read(JRootPane root) {
        signal.track();
        List<KeyStroke> keys = List.copyOf(actions.keySet());
        return () -> keys.forEach(key -> Keys.bind(
                root,
                JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT,
                key,
                () -> actions.containsKey(key),
                () -> window.act(actions.get(key), window)));
    }

    private boolean runShortcut(KeyStroke key) {
        int commandKeys = InputEvent.CTRL_DOWN_MASK | InputEvent.ALT_DOWN_MASK | InputEvent.META_DOWN_MASK;
        boolean isFunctionKey = key.getKeyCode() >= KeyEvent.VK_F1 && key.getKeyCode() <= KeyEvent.VK_F12;
        Object action = isFunctionKey || (key.getModifiers() & commandKeys) != 0 ? actions.get(key) : null;
        if (action != null) {
            window.act(action, window);
        }
        return action != null;
    }
}
