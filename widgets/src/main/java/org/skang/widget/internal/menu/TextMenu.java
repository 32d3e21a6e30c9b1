package org.skang.widget.internal.menu;

import java.awt.Component;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import javax.swing.JComponent;
import javax.swing.JPasswordField;
import javax.swing.JPopupMenu;
import javax.swing.JTextField;
import javax.swing.text.JTextComponent;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Texts;

/** The usual menu of a text field. A secret cannot be cut or copied. */
public final class TextMenu {
    private final JTextComponent field;
    private final BooleanSupplier canUndo;
    private final Runnable undo;

    private TextMenu(JTextComponent field, BooleanSupplier canUndo, Runnable undo) {
        this.field = field;
        this.canUndo = canUndo;
        this.undo = undo;
    }

    /** For a box whose text is in no Thing. Undo brings back the text that it had when it took the focus. */
    public static void install(JTextComponent field) {
        AtomicReference<String> before = new AtomicReference<>(field.getText());
        Focus.listen(field, new Focus.Listener() {
            private boolean hasFocus;

            @Override
            public void gained(boolean byMouse) {
                // The focus also comes back from the menu itself.
                if (!hasFocus) {
                    before.set(field.getText());
                }
                hasFocus = true;
            }

            @Override
            public void lost() {
                hasFocus = false;
            }
        });
        install(field, () -> !field.getText().equals(before.get()), () -> field.setText(before.get()));
    }

    /** For a field that has its own way to take typing back. */
    public static void install(JTextComponent field, BooleanSupplier canUndo, Runnable undo) {
        TextMenu menu = new TextMenu(field, canUndo, undo);
        Menus.onRightClick(field, menu::open);
        Menus.onMenuKey(field, () -> {
            Rectangle visible = field.getVisibleRect();
            menu.open(new Point(visible.x, visible.y + visible.height));
        });
    }

    /** As {@link #install(JTextComponent)}, for each text field in a component. */
    public static void installWithin(JComponent parent) {
        for (Component child : parent.getComponents()) {
            if (child instanceof JTextField field) {
                install(field);
            } else if (child instanceof JComponent inner) {
                installWithin(inner);
            }
        }
    }

    private void open(Point at) {
        Focus.request(field);
        Menus.show(field, at, this::build);
    }

    private JPopupMenu build() {
        boolean isOpen = field.isEditable();
        boolean hasSelection = field.getSelectionStart() != field.getSelectionEnd();
        JPopupMenu menu = new JPopupMenu();
        menu.add(Menus.item(Texts.get("command.undo"), "", isOpen && canUndo.getAsBoolean(), undo));
        menu.addSeparator();
        if (!(field instanceof JPasswordField)) {
            menu.add(Menus.item(Texts.get("grid.cut"), "ctrl X", isOpen && hasSelection, () -> {
                copy();
                field.replaceSelection("");
            }));
            menu.add(Menus.item(Texts.get("grid.copy"), "ctrl C", hasSelection, this::copy));
        }
        menu.add(Menus.item(Texts.get("grid.paste"), "ctrl V", isOpen, this::paste));
        menu.addSeparator();
        menu.add(Menus.item(
                Texts.get("text.selectAll"), "ctrl A", field.getDocument().getLength() > 0, field::selectAll));
        return menu;
    }

    private void copy() {
        Screen.copy(field.getSelectedText());
    }

    private void paste() {
        String text = Screen.clipboardText();
        if (!text.isEmpty()) {
            field.replaceSelection(text.replace("\r\n", "\n"));
        }
    }
}
