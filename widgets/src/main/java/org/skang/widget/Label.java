package org.skang.widget;

import javax.swing.JComponent;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Note;
import org.skang.widget.internal.Texts;

/** Text to read: its own, a function's of the current row, or the value of the Thing that it is named after. */
final class Label extends Widget {
    Label(String name) {
        super("label", name);
    }

    @Override
    public @Nullable Object get(Stuff property) {
        return property.name().equals("text") && given("text") == null ? content() : super.get(property);
    }

    @Override
    public @Nullable Stuff field() {
        Binding bound = binding();
        return bound == null ? null : bound.field();
    }

    @Override
    String shownText() {
        return ((JTextArea) component()).getText();
    }

    @Override
    JComponent build() {
        Note note = Note.fitting(Look.scale(120), Look.scale(560));
        note.setBorder(Look.padding(5, 0));
        follow(live -> {
            String text = content();
            String help = text("help");
            boolean enabled = isEnabled();
            return () -> {
                note.setText(text);
                note.setToolTipText(Texts.tip(help));
                note.setEnabled(enabled);
            };
        });
        return note;
    }

    private String content() {
        if (given("text") != null || get("value") != null) {
            return LocaleText.current().show(evaluate(given("text") != null ? "text" : "value"));
        }
        Binding bound = binding();
        return bound != null
                ? bound.field().show(bound.get())
                : given("label") instanceof String label ? label : name();
    }
}
