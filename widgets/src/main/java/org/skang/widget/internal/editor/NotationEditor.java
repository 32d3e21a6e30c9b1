package org.skang.widget.internal.editor;

import java.util.List;
import javax.swing.JButton;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.skang.value.Notation;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** A list or JSON on one line, as its database writes it, with a dialog that takes it apart. */
final class NotationEditor extends TextEditor {
    private final Notation notation;
    private final JButton button;

    NotationEditor(InputContext context, Notation notation) {
        super(context, new JTextField());
        this.notation = notation;
        button = notation == Notation.JSON
                ? addPopupButton("window", Texts.get("json.show"))
                : addPopupButton("list", Texts.get("items.show"));
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        super.allow(enabled, editable);
        button.setVisible(editable);
    }

    @Override
    public void openPopup() {
        ValuePane pane = paneFor(content());
        String before = pane.text();
        List<String> buttons = List.of(Texts.get("ok"), Texts.get("cancel"));
        String answer = Screen.presenter().ask(new Presenter.Question(format.label(), "", buttons, pane));
        // Looking must neither respell a value nor turn NULL into an empty list.
        if (answer.equals(buttons.get(0)) && !pane.text().equals(before)) {
            context.pick(pane.value());
        }
    }

    private ValuePane paneFor(String text) {
        List<@Nullable String> items =
                notation == Notation.JSON ? null : text.isEmpty() ? List.of() : notation.split(text);
        if (items == null) {
            return new SourcePane(format, text);
        }
        return notation == Notation.SET
                ? new MembersPane(format, items)
                : new ItemsPane(format.label(), notation, items);
    }
}
