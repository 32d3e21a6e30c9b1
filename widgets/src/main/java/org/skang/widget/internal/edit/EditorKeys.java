package org.skang.widget.internal.edit;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import javax.swing.JComponent;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.text.JTextComponent;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Keys;

/** Gives an editor the keys that leave a field or cancel its edit, unless it has bound them itself. */
public final class EditorKeys {
    private EditorKeys() {}

    /** Binds Enter, Shift+Enter and Esc. In a form, Swing's own focus traversal handles Tab. */
    public static void bind(JComponent part, InputContext context) {
        boolean typesLineBreaks = part instanceof JTextComponent && !(part instanceof JTextField);
        if (!typesLineBreaks) {
            bindIfFree(part, "ENTER", () -> true, () -> context.move(InputContext.Move.ENTER));
            bindIfFree(part, "shift ENTER", () -> true, () -> context.move(InputContext.Move.BACK_ENTER));
        }
        bindIfFree(part, "ESCAPE", context::isOpen, () -> {
            context.cancel();
            Updater.flush();
        });
    }

    /** Binds Tab as well, which in a grid goes to the next cell. */
    public static void bindInCell(JComponent part, InputContext context) {
        bind(part, context);
        part.setFocusTraversalKeysEnabled(false);
        bindIfFree(part, "TAB", () -> true, () -> context.move(InputContext.Move.TAB));
        bindIfFree(part, "shift TAB", () -> true, () -> context.move(InputContext.Move.BACK_TAB));
    }

    private static void bindIfFree(JComponent part, String key, BooleanSupplier applies, Runnable action) {
        // These leave out the bindings of the look and feel.
        KeyStroke[] own = part.getInputMap().keys();
        if (own == null || !Arrays.asList(own).contains(Keys.parse(key))) {
            Keys.bind(part, key, applies, action);
        }
    }
}
