package org.skang.widget.internal.command;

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
import org.skang.widget.WindowContext;
import org.skang.widget.internal.binding.ActionCall;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;

/** The keys that work anywhere in a window. */
public final class WindowKeys {
    private final WindowContext context;
    private final Map<KeyStroke, Object> actions = new HashMap<>();
    private final Signal signal = new Signal();

    public WindowKeys(WindowContext context) {
        this.context = context;
    }

    public void set(String text, @Nullable Object action) {
        KeyStroke key = Keys.parse(text);
        Object holder = actions.get(key);
        if (action == null) {
            actions.remove(key);
        } else if (holder != null) {
            throw new IllegalArgumentException("the key '" + text + "' already runs "
                    + (holder instanceof String ? "'" + holder + "'" : "a function")
                    + "; free it first by giving it nil");
        } else {
            ActionCall.check(action);
            actions.put(key, action);
        }
        signal.fire();
    }

    /** The key of a command, or null. */
    public @Nullable KeyStroke of(String command) {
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
    public void press(JRootPane root, KeyStroke key) {
        if (!runShortcut(key)) {
            Keys.press(Focus.owner(root), key);
        }
    }

    /** Makes real keys do as {@link #press} does, until cancelled. */
    public Subscription listen(JRootPane root) {
        KeyboardFocusManager manager = KeyboardFocusManager.getCurrentKeyboardFocusManager();
        StrayFocus stray = new StrayFocus(root);
        KeyEventDispatcher first = event -> event.getID() == KeyEvent.KEY_PRESSED
                && (stray.recover(event.getComponent())
                        || root.equals(SwingUtilities.getRootPane(event.getComponent())))
                && runShortcut(KeyStroke.getKeyStrokeForEvent(event));
        manager.addKeyEventDispatcher(first);
        manager.addPropertyChangeListener("permanentFocusOwner", stray);
        return () -> {
            manager.removeKeyEventDispatcher(first);
            manager.removePropertyChangeListener("permanentFocusOwner", stray);
        };
    }

    /** Reads the keys, and returns the change that binds them. A key that was freed no longer applies. */
    public Runnable read(JRootPane root) {
        signal.track();
        List<KeyStroke> keys = List.copyOf(actions.keySet());
        return () -> keys.forEach(key -> Keys.bind(
                root,
                JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT,
                key,
                () -> actions.containsKey(key),
                () -> context.act(actions.get(key), context.root())));
    }

    private boolean runShortcut(KeyStroke key) {
        int commandKeys = InputEvent.CTRL_DOWN_MASK | InputEvent.ALT_DOWN_MASK | InputEvent.META_DOWN_MASK;
        boolean isFunctionKey = key.getKeyCode() >= KeyEvent.VK_F1 && key.getKeyCode() <= KeyEvent.VK_F12;
        Object action = isFunctionKey || (key.getModifiers() & commandKeys) != 0 ? actions.get(key) : null;
        if (action != null) {
            context.act(action, context.root());
        }
        return action != null;
    }
}
