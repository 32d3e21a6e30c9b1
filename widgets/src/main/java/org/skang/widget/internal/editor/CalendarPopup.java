package org.skang.widget.internal.editor;

import com.github.lgooddatepicker.components.CalendarPanel;
import com.github.lgooddatepicker.components.DatePickerSettings;
import com.github.lgooddatepicker.components.DatePickerSettings.DateArea;
import com.github.lgooddatepicker.optionalusertools.CalendarBorderProperties;
import com.github.lgooddatepicker.optionalusertools.CalendarListener;
import com.github.lgooddatepicker.zinternaltools.CalendarSelectionEvent;
import com.github.lgooddatepicker.zinternaltools.YearMonthChangeEvent;
import java.awt.Color;
import java.awt.Font;
import java.awt.Point;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.swing.JPopupMenu;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;
import org.skang.widget.internal.swing.Theme;

/** A month to pick a day from, in the theme's colours. The focus stays in its field. */
final class CalendarPopup extends JPopupMenu {
    private final CalendarPanel panel;
    private boolean isHighlighting;
    private @Nullable LocalDate highlightedDay;

    CalendarPopup(@Nullable LocalDate day, Consumer<@Nullable LocalDate> picked) {
        DatePickerSettings settings = new DatePickerSettings(Locale.getDefault(Locale.Category.FORMAT));
        restyle(settings);
        panel = new CalendarPanel(settings);
        panel.setSelectedDate(day);
        panel.addCalendarListener(new CalendarListener() {
            @Override
            public void selectedDateChanged(CalendarSelectionEvent event) {
                if (!isHighlighting) {
                    picked.accept(event.getNewDate());
                }
            }

            @Override
            public void yearMonthChanged(YearMonthChangeEvent event) {
                pack();
            }
        });
        setFocusable(false);
        add(panel);
    }

    /** Moves the highlighted day. */
    void highlight(int days) {
        LocalDate from = panel.getSelectedDate();
        highlightedDay = from == null ? LocalDate.now(ZoneId.systemDefault()) : from.plusDays(days);
        isHighlighting = true;
        panel.setSelectedDate(highlightedDay);
        isHighlighting = false;
    }

    /** The day that the arrow keys went to, or null. */
    @Nullable
    LocalDate highlightedDay() {
        return highlightedDay;
    }

    private static void restyle(DatePickerSettings settings) {
        Color paper = Theme.color("PopupMenu.background", Color.WHITE);
        Color ink = Theme.color("Label.foreground", Color.BLACK);
        for (DateArea area : DateArea.values()) {
            settings.setColor(area, area.name().contains("Background") ? paper : ink);
        }
        Color selection = Theme.tint(paper, Theme.accent(), 0.3f);
        settings.setColor(DateArea.CalendarBackgroundSelectedDate, selection);
        settings.setColor(DateArea.CalendarBorderSelectedDate, Theme.accent());
        settings.setColor(DateArea.BackgroundCalendarPanelLabelsOnHover, selection);
        settings.setColor(DateArea.CalendarTextWeekdays, Theme.muted());
        settings.setColorBackgroundWeekdayLabels(paper, true);
        settings.setBorderPropertiesList(
                new ArrayList<>(List.of(new CalendarBorderProperties(new Point(1, 1), new Point(5, 5), paper, 1))));
        Font font = UIManager.getFont("Label.font");
        settings.setFontCalendarDateLabels(font);
        settings.setFontCalendarWeekdayLabels(font);
        settings.setFontMonthAndYearMenuLabels(font.deriveFont(Font.BOLD));
        settings.setFontMonthAndYearNavigationButtons(font);
        settings.setFontTodayLabel(font);
        settings.setFontClearLabel(font);
        settings.setSizeDatePanelMinimumWidth(Theme.scale(7 * 34));
        settings.setSizeDatePanelMinimumHeight(Theme.scale(6 * 26));
        // Their menus would close this popup.
        settings.setEnableMonthMenu(false);
        settings.setEnableYearMenu(false);
    }
}
