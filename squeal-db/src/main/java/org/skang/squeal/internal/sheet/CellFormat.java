package org.skang.squeal.internal.sheet;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.SheetNumber;
import org.skang.value.Unparsed;

/** What an Excel number format makes of a number: a quantity, a code, a date, a time or a duration. */
public final class CellFormat {
    /** The format of a cell that has none. */
    public static final CellFormat GENERAL = new CellFormat("");

    /** Excel allows 255 characters. */
    private static final int LONGEST = 1000;

    private static final int LAST_DAY = 2_958_465;

    /** The 1st of January of the year 1, where days before 1900 are counted backwards. */
    private static final int FIRST_DAY = -693_593;

    /** From here on, a number that shows only its time is plainly a moment and no duration. */
    private static final int LEAST_DAYS = 10_000;

    private static final int FALSE_LEAP_DAY = 60;
    private static final int LARGEST_EXPONENT = 400;
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private final List<Section> sections = new ArrayList<>();

    private CellFormat(String format) {
        Matcher section = Section.NEXT.matcher(format.length() > LONGEST ? "" : format);
        while (section.find() && (sections.isEmpty() || section.start() < format.length())) {
            sections.add(Section.of(section.group(1)));
        }
    }

    /** The format with an id. Its text is null if the workbook does not spell it out. */
    public static CellFormat of(int id, @Nullable String text) {
        return new CellFormat(text != null ? text : builtIn(id));
    }

    /** A format of the same kind as a built-in one. The ids from 27 to 81 are those of East Asia and Thailand. */
    private static String builtIn(int id) {
        return switch (id) {
            case 14,
                    15,
                    16,
                    17,
                    27,
                    28,
                    29,
                    30,
                    31,
                    34,
                    35,
                    36,
                    50,
                    51,
                    52,
                    53,
                    54,
                    55,
                    56,
                    57,
                    58,
                    71,
                    72,
                    73,
                    74,
                    81 -> "d";
            case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> "h";
            case 22, 77 -> "d h";
            case 46, 79 -> "[h]";
            default -> "";
        };
    }

    /** The cell for a stored number. */
    public Object value(BigDecimal stored, boolean from1904) {
        if (Math.abs(stored.scale()) > LARGEST_EXPONENT) {
            return stored.toString();
        }
        Section shown = section(stored);
        SheetNumber number = new SheetNumber(stored, 0, from1904);
        if (shown.hasDate || shown.hasTime) {
            double days = stored.doubleValue();
            return days < FIRST_DAY || days >= LAST_DAY + 1 ? number : temporal(number, shown);
        }
        if (shown.code == null || stored.signum() < 0 || number.decimal().scale() > 0) {
            return number;
        }
        return number.shownAs(shown.code.format(number.toString()));
    }

    /**
     * The cell for a date that is stored as ISO text.
     *
     * @param dayZero the day that a time with no date is put on
     */
    public Object value(String iso, LocalDate dayZero) {
        Object value = SheetDates.parse(iso);
        Object full = value instanceof LocalDate day ? day.atStartOfDay() : value;
        if (!(full instanceof LocalDateTime moment)) {
            return value;
        }
        Section shown = sections.get(0);
        long millis = Duration.between(dayZero.atStartOfDay(), moment).toMillis();
        if (shown.hasTime && !shown.hasDate && Math.abs(millis) < LEAST_DAYS * SheetDates.MILLIS_PER_DAY) {
            boolean isTimeOfDay = !shown.isElapsed && moment.getYear() == DAY_ZERO.getYear();
            return isTimeOfDay ? moment.toLocalTime() : SheetDates.time(millis);
        }
        return dateOrMoment(moment, shown);
    }

    private static Object temporal(SheetNumber number, Section shown) {
        long millis = Math.round(number.stored().doubleValue() * SheetDates.MILLIS_PER_DAY);
        long day = Math.floorDiv(millis, SheetDates.MILLIS_PER_DAY);
        // Some of the built-in formats are dates in Japan and times in China.
        boolean isTime =
                shown.hasDate ? day == 0 && millis > 0 && !(number.from1904() && shown.hasTime) : day < LEAST_DAYS;
        if (shown.isElapsed || isTime) {
            return SheetDates.time(millis);
        }
        if (number.from1904()) {
            return dateOrMoment(number.moment(), shown);
        }
        if (day == 0 || day == FALSE_LEAP_DAY) {
            return new Unparsed(day == 0 ? "1900-01-00" : "1900-02-29", SheetMessages.get("cell.noSuchDay"));
        }
        // Excel has no days before 1900. The spreadsheets that have them do not count the false leap day.
        return dateOrMoment(day < 0 ? DAY_ZERO.atStartOfDay().plus(Duration.ofMillis(millis)) : number.moment(), shown);
    }

    private static Object dateOrMoment(LocalDateTime moment, Section shown) {
        return !shown.hasTime && moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment;
    }

    /** Sections for negative numbers and zero are only another look, so just those with a condition are chosen among. */
    private Section section(BigDecimal number) {
        for (Section section : sections) {
            if (section.applies.test(number)) {
                return section;
            }
        }
        return GENERAL.sections.get(0);
    }

    /** What lies between a format's semicolons. */
    private record Section(
            Predicate<BigDecimal> applies,
            boolean hasDate,
            boolean hasTime,
            boolean isElapsed,
            @Nullable CodeFormat code) {
        static final Pattern NEXT = Pattern.compile("((?:\"[^\"]*\"|[\\\\_*].|[^;])*+);?");
        private static final Pattern CONDITION = Pattern.compile("\\[([<>=]{1,2})(-?\\d+(?:\\.\\d+)?)]");
        private static final Pattern LITERAL =
                Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|standard|boolean|e[+-]");

        static Section of(String text) {
            String codes = LITERAL.matcher(text.toLowerCase(Locale.ROOT))
                    .replaceAll("")
                    .replaceAll("(?<=[s\\]])[.,]0+", "")
                    .replaceAll("am/pm|a/p", "h");
            // Where there are places for digits, any letters are a unit.
            boolean isNumber = codes.matches("(?s).*[0#?].*");
            boolean hasTime = !isNumber && codes.matches("(?s).*[hs\\[].*");
            boolean hasDate = !isNumber && codes.matches(hasTime ? "(?s).*([dy]|mmm).*" : "(?s).*([dmy]|aaa|g+e).*");
            return new Section(
                    condition(text),
                    hasDate,
                    hasTime,
                    hasTime && codes.contains("["),
                    isNumber ? CodeFormat.of(text) : null);
        }

        private static Predicate<BigDecimal> condition(String text) {
            Matcher condition = CONDITION.matcher(text);
            if (!condition.find()) {
                return number -> true;
            }
            String signs = condition.group(1);
            BigDecimal bound = new BigDecimal(condition.group(2));
            return number -> signs.indexOf("<=>".charAt(Integer.signum(number.compareTo(bound)) + 1)) >= 0;
        }
    }
}
