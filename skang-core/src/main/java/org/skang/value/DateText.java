package org.skang.value;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;

/** Dates and times as people write them in one locale. Years have four digits, unless {@link #withShortYears}. */
final class DateText {
    private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\p{L}\\d./,\\- ]+");
    private static final Pattern DATE_THEN_TIME = Pattern.compile("(.+?)(?:,? +|T)(\\d\\d?:.*)");
    private static final Pattern TWELVE_HOUR = Pattern.compile("(?i)(\\d\\d?)(:[\\d:.]+)? ?([ap])\\.?m?\\.?");
    private static final int LONGEST = 100;
    private static final int YEARS_BACK = 79;

    private final DateTimeFormatter shown;
    private final String pattern;
    private final Map<String, Integer> months;
    private final boolean hasOrder;
    private final boolean takesShortYears;

    private DateText(DateText base, String pattern, boolean hasOrder) {
        shown = base.shown;
        months = base.months;
        this.pattern = pattern;
        this.hasOrder = hasOrder;
        takesShortYears = true;
    }

    DateText(Locale locale) {
        months = new HashMap<>();
        takesShortYears = false;
        // English with no country is what a machine with no locale reports. It has no order of its own.
        boolean neutral = locale.getCountry().isEmpty() && Set.of("", "en", "c").contains(locale.getLanguage());
        String local = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
        pattern = neutral
                ? "uuuu-MM-dd"
                : local.replaceAll("'[^']*'|[^yMd./\\- ]", "").strip().replaceAll("y+", "uuuu");
        hasOrder = !neutral;
        shown = DateTimeFormatter.ofPattern(pattern, locale);
        for (Locale language : List.of(Locale.ENGLISH, locale)) {
            for (Month month : Month.values()) {
                for (TextStyle style : EnumSet.range(TextStyle.FULL, TextStyle.SHORT_STANDALONE)) {
                    months.put(
                            month.getDisplayName(style, language)
                                    .replace(".", "")
                                    .toLowerCase(Locale.ROOT),
                            month.getValue());
                }
            }
        }
    }

    /** The first of the hundred years that two digits stand for. */
    static int earliestShortYear() {
        return DateMath.today().getYear() - YEARS_BACK;
    }

    /** Takes years of two digits too. That is for people, who see the result, and not for files. */
    DateText withShortYears() {
        return new DateText(this, pattern, hasOrder);
    }

    /** Reads by a format's order and separators, if it has a day, month and year in digits. */
    DateText inOrderOf(String format) {
        Matcher date = Pattern.compile("(?<![dMyu])(?:(?:dd?|MM?|[yu]+)[./\\- ]+){2}(?:dd?|MM?|[yu]+)(?![dMyu])")
                .matcher(format);
        return date.find() ? new DateText(this, date.group().replaceAll("[yu]+", "uuuu"), true) : this;
    }

    /** The value, or {@link Unparsed}. */
    Object parse(Type type, String text) {
        String plain = text.replaceAll("\\p{Zs}", " ").strip();
        Object value = plain.length() > LONGEST
                ? null
                : switch (type) {
                    case DATE -> date(plain);
                    case TIME -> time(plain);
                    default -> dateTime(plain);
                };
        if (value != null) {
            return value;
        }
        Object example =
                switch (type) {
                    case DATE -> LocalDate.of(2024, 12, 31);
                    case TIME -> LocalTime.of(13, 5);
                    default -> LocalDateTime.of(2024, 12, 31, 13, 5);
                };
        return new Unparsed(text, Messages.CORE.get("like", Messages.CORE.get("type." + type), show(example)));
    }

    String show(Object value) {
        if (value instanceof LocalDate date) {
            return shown.format(date);
        }
        if (value instanceof LocalDateTime moment) {
            return show(moment.toLocalDate()) + " " + IsoText.of(moment.toLocalTime());
        }
        if (value instanceof OffsetDateTime moment) {
            return show(moment.toLocalDate()) + " " + IsoText.of(moment.toOffsetTime());
        }
        return IsoText.of(value);
    }

    private @Nullable Object dateTime(String text) {
        Matcher halves = DATE_THEN_TIME.matcher(text);
        return halves.matches()
                ? IsoText.join(date(halves.group(1)), time(halves.group(2)))
                : IsoText.join(date(text), LocalTime.MIDNIGHT);
    }

    private static @Nullable Object time(String text) {
        Matcher clock = TWELVE_HOUR.matcher(text);
        if (!clock.matches()) {
            return IsoText.time(text);
        }
        int hour = Integer.parseInt(clock.group(1));
        int afternoon = clock.group(3).equalsIgnoreCase("p") ? 12 : 0;
        return hour < 1 || hour > 12
                ? null
                : IsoText.time((hour % 12 + afternoon) + requireNonNullElse(clock.group(2), ":00"));
    }

    private @Nullable LocalDate date(String text) {
        List<String> parts = new ArrayList<>(
                PART.matcher(text).results().map(MatchResult::group).toList());
        int shortYearAt = takesShortYears && parts.size() == 3 ? shortYearAt(text, parts) : -1;
        if (shortYearAt >= 0) {
            int earliest = earliestShortYear();
            parts.set(
                    shortYearAt,
                    String.valueOf(earliest + Math.floorMod(Integer.parseInt(parts.get(shortYearAt)) - earliest, 100)));
        }
        int yearAt = parts.size() == 3 && isYear(parts.get(0)) ? 0 : 2;
        if (parts.size() != 3
                || !isYear(parts.get(yearAt))
                || !PUNCTUATION.matcher(text).matches()) {
            return null;
        }
        int year = Integer.parseInt(parts.remove(yearAt));
        int monthAt;
        if (isNumber(parts.get(0)) != isNumber(parts.get(1))) {
            monthAt = isNumber(parts.get(0)) ? 1 : 0;
        } else if (yearAt == 0) {
            monthAt = 0;
        } else if (pattern.startsWith("u")) {
            // A locale that puts the year first says nothing about 03/04/2024.
            return null;
        } else {
            monthAt = pattern.indexOf('M') < pattern.indexOf('d') ? 0 : 1;
            if (isForeign(text, monthAt == 0) && readsBothWays(parts.get(0), parts.get(1))) {
                return null;
            }
        }
        return date(year, parts.get(monthAt), parts.get(1 - monthAt));
    }

    /** Which part is a year of two digits; -1 if none is, or if either end could be. */
    private int shortYearAt(String text, List<String> parts) {
        if (parts.stream().anyMatch(DateText::isYear)) {
            return -1;
        }
        boolean firstMayBe = parts.get(0).matches("\\d\\d");
        boolean lastMayBe = parts.get(2).matches("\\d\\d");
        boolean isYearFirst = hasOrder && pattern.startsWith("u");
        if (!parts.stream().allMatch(DateText::isNumber)) {
            return lastMayBe && !(isYearFirst && firstMayBe) ? 2 : -1;
        }
        if (isYearFirst) {
            boolean hasOwnSeparators = text.chars().allMatch(c -> Character.isDigit(c) || pattern.indexOf(c) >= 0);
            return firstMayBe && hasOwnSeparators ? 0 : -1;
        }
        boolean mayBeShortIso = text.matches("\\d\\d-\\d\\d-\\d\\d") && !pattern.contains("-");
        return lastMayBe && !mayBeShortIso ? 2 : -1;
    }

    private @Nullable LocalDate date(int year, String month, String day) {
        int monthNumber =
                isNumber(month) ? Integer.parseInt(month) : months.getOrDefault(month.toLowerCase(Locale.ROOT), 0);
        try {
            return isNumber(day) ? LocalDate.of(year, monthNumber, Integer.parseInt(day)) : null;
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** Points come from day-first countries, and slashes may come from a month-first one. */
    private boolean isForeign(String text, boolean monthFirst) {
        String separator = monthFirst ? "." : "/";
        return text.contains(separator) && !pattern.contains(separator);
    }

    private static boolean readsBothWays(String first, String second) {
        if (!isNumber(first)) {
            return false;
        }
        int a = Integer.parseInt(first);
        int b = Integer.parseInt(second);
        return a != b && Math.max(a, b) <= Month.DECEMBER.getValue();
    }

    private static boolean isYear(String part) {
        return part.matches("\\d{4}");
    }

    private static boolean isNumber(String part) {
        return part.matches("\\d\\d?");
    }
}
