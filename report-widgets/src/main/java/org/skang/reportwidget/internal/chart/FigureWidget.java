package org.skang.reportwidget.internal.chart;

import java.awt.BorderLayout;
import java.awt.Cursor;
import java.awt.Font;
import java.util.List;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.StoreStuff;
import org.skang.value.Command;
import org.skang.value.LocaleText;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A large number under its label: its text, a function's result, or the value of the Thing that it is named after. */
final class FigureWidget extends CardWidget implements LayoutHint.Hinted {
    private static final String NOTHING = "–";
    private static final int LONGEST = 40;

    private String shown = "";

    FigureWidget(String name) {
        super("figure", name, "format");
    }

    @Override
    public String label() {
        Binding bound = bound();
        return given("label") == null && bound != null ? bound.field().label() : super.label();
    }

    @Override
    public LayoutHint layoutHint() {
        return LayoutHint.FULL_HEIGHT;
    }

    @Override
    protected boolean isWithheld() {
        BindingSource scope = scope();
        return isBoundByName() && scope != null && StoreStuff.hides(scope.stuff(), name(), false);
    }

    @Override
    protected String shownText() {
        return shown;
    }

    @Override
    protected void click() {
        focus();
        Keys.press(component(), Keys.parse("ENTER"));
    }

    @Override
    protected JComponent build() {
        JLabel caption = Texts.label("");
        caption.setForeground(Theme.muted());
        JLabel number = Texts.label("…");
        number.setFont(number.getFont().deriveFont(Font.BOLD, number.getFont().getSize2D() * 2.2f));
        Card card = new Card();
        card.setLayout(new BorderLayout());
        card.add(caption, BorderLayout.NORTH);
        card.add(number, BorderLayout.CENTER);
        card.add(Box.createHorizontalStrut(Theme.scale(130)), BorderLayout.SOUTH);
        card.onAction(() -> get("action") != null, point -> true, () -> act(this::row));
        keepUpdated(() -> {
            String label = label();
            String help = text("help");
            boolean enabled = isEnabled();
            boolean isActive = enabled && get("action") != null;
            return () -> {
                caption.setText(label);
                card.getAccessibleContext().setAccessibleName(label);
                card.setToolTipText(Texts.tip(help));
                card.setEnabled(enabled);
                number.setEnabled(enabled);
                card.setStop(isActive);
                card.setCursor(isActive ? Cursor.getPredefinedCursor(Cursor.HAND_CURSOR) : null);
            };
        });
        keepUpdated(() -> {
            String text = content();
            return () -> {
                shown = text.isEmpty() ? NOTHING : text;
                number.setText(Texts.oneLine(shown, LONGEST));
                card.getAccessibleContext().setAccessibleDescription(shown);
            };
        });
        return card;
    }

    private @Nullable Parent row() {
        BindingSource scope = scope();
        return scope == null ? null : scope.parent();
    }

    private boolean isBoundByName() {
        return given("text") == null && given("value") == null && !name().isEmpty();
    }

    private @Nullable Binding bound() {
        return isBoundByName() ? findThing(name(), false) : null;
    }

    private String content() {
        Binding bound = bound();
        String format = text("format");
        if (bound != null && format.isEmpty()) {
            return bound.field().show(bound.entry());
        }
        Object value = bound != null ? bound.get() : value(given("text") != null ? "text" : "value");
        return format.isEmpty()
                ? LocaleText.current().show(value)
                : LocaleText.current().format(value, format);
    }

    /** A count of no rows is 0, so unlike other widgets' functions this one runs with no current row too. */
    private @Nullable Object value(String property) {
        Object given = given(property);
        if (scope() == null || row() != null || !(given instanceof Command function)) {
            return evaluate(property);
        }
        try {
            return function.run(List.of());
        } catch (RuntimeException needsRow) {
            return null;
        }
    }
}
