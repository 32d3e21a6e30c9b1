package org.skang.widget.internal.swing;

import java.awt.Component;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import javax.swing.AbstractAction;
import javax.swing.Action;
import javax.swing.JComponent;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.skang.live.Reports;

/** Keystrokes as scripts write them, and their bindings. */
public final class Keys {
    private static final Map<String, String> SPELLINGS = Map.of(
            "ESC", "ESCAPE",
            "DEL", "DELETE",
            "RETURN", "ENTER",
            "BACKSPACE", "BACK_SPACE",
            "PAGEUP", "PAGE_UP",
            "PAGEDOWN", "PAGE_DOWN",
            ";", "SEMICOLON",
            ",", "COMMA",
            ".", "PERIOD",
            "-", "MINUS");
    private static final boolean IS_MAC = System.getProperty("os.name").startsWith("Mac");

    private Keys() {}

    /** Reads {@code ctrl S} or {@code Ctrl+S}. On macOS {@code ctrl} is Cmd, and {@code control} is the real key. */
    public static KeyStroke parse(String text) {
        String[] words = text.strip().split("[\\s+]+", -1);
        StringBuilder official = new StringBuilder();
        for (int i = 0; i < words.length - 1; i++) {
            String modifier = words[i].toLowerCase(Locale.ROOT);
            boolean isMenuKey = modifier.equals("ctrl") || modifier.equals("cmd");
            official.append(isMenuKey ? (IS_MAC ? "meta" : "ctrl") : modifier).append(' ');
        }
        String key = words[words.length - 1].toUpperCase(Locale.ROOT);
        KeyStroke stroke = KeyStroke.getKeyStroke(official + SPELLINGS.getOrDefault(key, key));
        if (stroke == null) {
            throw new IllegalArgumentException("'" + text + "' is not a key; write it like 'ctrl S' or 'F5'");
        }
        return stroke;
    }

    /** A key as menus show it. */
    public static String describe(KeyStroke key) {
        String modifiers = InputEvent.getModifiersExText(key.getModifiers());
        return (modifiers.isEmpty() ? "" : modifiers + "+") + KeyEvent.getKeyText(key.getKeyCode());
    }

    /** Binds a key while the component has the focus. */
    public static void bind(JComponent component, String key, Runnable action) {
        bind(component, key, () -> true, action);
    }

    /** As {@link #bind(JComponent, String, Runnable)}, but the key goes on to the ancestors unless it applies. */
    public static void bind(JComponent component, String key, BooleanSupplier applies, Runnable action) {
        bind(component, JComponent.WHEN_FOCUSED, parse(key), applies, action);
    }

    /** Binds a key under one of {@link JComponent}'s conditions. */
    public static void bind(
            JComponent component, int condition, KeyStroke key, BooleanSupplier applies, Runnable action) {
        component.getInputMap(condition).put(key, key);
        component.getActionMap().put(key, new AbstractAction() {
            @Override
            public boolean accept(Object sender) {
                return applies.getAsBoolean();
            }

            @Override
            public void actionPerformed(ActionEvent event) {
                Reports.guard(action);
            }
        });
    }

    /** Does what Swing does with a pressed key, for a component that has no real focus. Returns whether it was bound. */
    public static boolean press(JComponent focused, KeyStroke key) {
        if (fire(focused, JComponent.WHEN_FOCUSED, key)) {
            return true;
        }
        for (Component at = focused; at instanceof JComponent component; at = at.getParent()) {
            if (fire(component, JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, key)) {
                return true;
            }
        }
        if (key.getKeyCode() == KeyEvent.VK_TAB) {
            Focus.move(focused, (key.getModifiers() & InputEvent.SHIFT_DOWN_MASK) == 0);
        }
        return key.getKeyCode() == KeyEvent.VK_TAB;
    }

    private static boolean fire(JComponent component, int condition, KeyStroke key) {
        Object name = component.getInputMap(condition).get(key);
        Action action = name == null ? null : component.getActionMap().get(name);
        KeyEvent event = new KeyEvent(
                component, KeyEvent.KEY_PRESSED, 0, key.getModifiers(), key.getKeyCode(), KeyEvent.CHAR_UNDEFINED);
        return action != null
                && component.isEnabled()
                && SwingUtilities.notifyAction(action, key, event, component, key.getModifiers());
    }
}
