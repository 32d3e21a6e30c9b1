package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNull;

import java.awt.event.ActionEvent;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Map;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;

/** A date, or a date and time, typed or picked from a calendar. */
final class DateEditor extends TextEditor {
    private final JButton button = addPopupButton("calendar", Texts.get("calendar.show"));
    private @Nullable CalendarPopup calendar;

    DateEditor(InputContext context) {
        super(context, new JTextField());
        Keys.bind(field, "ctrl ;", field::isEditable, () -> pick(LocalDate.now(ZoneId.systemDefault())));
        Map.of("UP", -7, "DOWN", 7)
                .forEach((key, days) -> Keys.bind(field, key, this::isPopupOpen, () -> highlight(days)));
        Map.of("LEFT", -1, "RIGHT", 1).forEach(this::highlightOrMoveCaret);
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        super.allow(enabled, editable);
        button.setVisible(editable);
    }

    @Override
    public void openPopup() {
        closePopup();
        if (Focus.isOnScreen(field)) {
            calendar = new CalendarPopup(day(), this::pick);
            calendar.show(field, 0, field.getHeight());
        }
    }

    @Override
    boolean isPopupOpen() {
        return calendar != null && calendar.isVisible();
    }

    @Override
    void closePopup() {
        if (calendar != null) {
            calendar.setVisible(false);
            calendar = null;
        }
    }

    @Override
    void typed() {
        closePopup();
    }

    @Override
    void accept() {
        LocalDate highlighted = calendar != null && calendar.isVisible() ? calendar.highlightedDay() : null;
        if (highlighted != null) {
            pick(highlighted);
        }
    }

    private void highlightOrMoveCaret(String key, int days) {
        Action moveCaret = field.getActionMap().get(field.getInputMap().get(Keys.parse(key)));
        Keys.bind(field, key, () -> {
            if (isPopupOpen()) {
                highlight(days);
            } else {
                moveCaret.actionPerformed(new ActionEvent(field, ActionEvent.ACTION_PERFORMED, key));
            }
        });
    }

    private void highlight(int days) {
        requireNonNull(calendar).highlight(days);
    }

    private @Nullable LocalDate day() {
        return format.parse(content()) instanceof TemporalAccessor moment
                ? moment.query(TemporalQueries.localDate())
                : null;
    }

    /** Another day keeps the time of day. */
    private void pick(@Nullable LocalDate day) {
        closePopup();
        Object held = format.parse(content());
        if (day == null) {
            context.pick(null);
        } else if (held instanceof Temporal moment && !(held instanceof LocalTime)) {
            context.pick(moment.with(day));
        } else {
            context.pick(format.parse(day.toString()));
        }
    }
}
