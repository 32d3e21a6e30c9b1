package org.skang.widget.internal.kind;

import javax.swing.JComponent;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import org.skang.style.TextStyle;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.widget.Widget;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.StyledComponent;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.WrappingLabel;

/** Text to read: its own, a function's of the current row, or the value of the Thing that it is named after. */
final class Label extends Widget implements LayoutHint.Hinted {
    Label(String name) {
        super("label", name);
    }

    @Override
    public @Nullable Object get(Stuff property) {
        return property.name().equals("text") && given("text") == null ? content() : super.get(property);
    }

    @Override
    public @Nullable Stuff field() {
        Binding bound = Bindings.of(this);
        return bound == null ? null : bound.field();
    }

    @Override
    protected boolean isWithheld() {
        return given("text") == null && Bindings.isWithheld(this, false);
    }

    @Override
    protected String shownText() {
        return ((JTextArea) component()).getText();
    }

    @Override
    public LayoutHint layoutHint() {
        return LayoutHint.FULL_HEIGHT;
    }

    @Override
    protected JComponent build() {
        WrappingLabel note = WrappingLabel.fitting(Theme.scale(120), Theme.scale(560));

        note.setBorder(Theme.padding(5, 0));
        follow(updater -> {
            String text = content();
            String help = text("help");
            boolean enabled = isEnabled();
            TextStyle style = WidgetStyles.read(this, updater);
            return () -> {
                note.setText(text);
                note.setToolTipText(Texts.tip(help));
                note.setEnabled(enabled);
                StyledComponent.apply(note, style);
                note.setBorder(Theme.padding(5, style.background() == null ? 0 : Theme.GAP));
            };
        });
        return note;
    }

    private String content() {
        if (given("text") != null || get("value") != null) {
            return LocaleText.current().show(evaluate(given("text") != null ? "text" : "value"));
        }
        Binding bound = Bindings.of(this);
        return bound != null
                ? bound.field().show(bound.entry())
                : given("label") instanceof String label ? label : name();
    }
}
