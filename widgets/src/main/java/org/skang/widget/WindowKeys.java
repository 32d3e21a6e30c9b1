package org.skang.widget;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JRootPane;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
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
}
