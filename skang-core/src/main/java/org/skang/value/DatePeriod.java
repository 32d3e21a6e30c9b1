package org.skang.value;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stretch of the calendar that dates are grouped by. A week starts on Monday, in every locale. */
public enum DatePeriod {
    DAY,
    WEEK,
    MONTH,
    QUARTER,
    YEAR;

    /**
     * The period that scripts call by this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static DatePeriod named(String name) {
        return Stream.of(values())
                .filter(period -> period.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a period is day, week, month, quarter or year, not '" + name + "'"));
    }

    /** The first day of the period that a value is in, or null if it is no date. An instant goes by the user's time zone. */
    public @Nullable LocalDate startOf(@Nullable Object value) {
        Object moment = value == null ? null : Type.DATETIME.fit(value);
        if (moment instanceof OffsetDateTime instant) {
            return start(instant.atZoneSameInstant(ZoneId.systemDefault()).toLocalDate());
        }
        return moment instanceof LocalDateTime local ? start(local.toLocalDate()) : null;
    }

    /** The display format that names such a period, or null if it is shown as its first day. */
    public @Nullable String format() {
        return switch (this) {
            case DAY, WEEK -> null;
            case MONTH -> "LLL yyyy";
            case QUARTER -> "QQQ yyyy";
            case YEAR -> "yyyy";
        };
    }

    /** What the period that has a day is called, such as "Q1 2031". */
    public String label(LocalDate day, LocaleText locale) {
        String format = format();
        return format == null ? locale.show(start(day)) : locale.show(day, format);
    }

    /** The name that scripts use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private LocalDate start(LocalDate day) {
        return switch (this) {
            case DAY -> day;
            case WEEK -> day.with(DayOfWeek.MONDAY);
            case MONTH -> day.withDayOfMonth(1);
            case QUARTER -> day.with(IsoFields.DAY_OF_QUARTER, 1);
            case YEAR -> day.withDayOfYear(1);
        };
    }
}
