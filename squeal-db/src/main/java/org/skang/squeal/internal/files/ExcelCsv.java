package org.skang.squeal.internal.files;

import java.text.DateFormatSymbols;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one locale's Excel expects a CSV file. Dates stay in ISO form, which it reads in every locale. */
final class ExcelCsv {
    /** Excel takes no longer text in a formula. */
    private static final int LONGEST_QUOTED = 255;

    /** What has a second reading on import: 1,234 or 1.234. */
    private static final Pattern LIKE_GROUPS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    /** What Excel may turn into a number, a date or a truth value: 00123, 1-2, 12E3, MAR1, 5 pm. */
    private final Pattern converted;

    private final boolean hasDecimalComma;
    private final boolean hasSemicolons;

    ExcelCsv(Locale locale) {
        hasDecimalComma = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',';
        hasSemicolons = hasDecimalComma || Set.of("CH", "LI").contains(locale.getCountry());
        String months = Stream.of(Locale.ENGLISH, locale)
                .map(DateFormatSymbols::getInstance)
                .flatMap(names -> Stream.concat(Stream.of(names.getMonths()), Stream.of(names.getShortMonths())))
                .filter(name -> !name.isEmpty())
                .map(name -> Pattern.quote(name.replace(".", "")))
                .collect(Collectors.joining("|"));
        converted = Pattern.compile("(?iu)true|false|wahr|falsch|vrai|faux|(?=.*\\d)(?:[\\d .,:/%()'+\\p{Sc}-]++|(?:"
                + months + "|sept|e|[ap]m?)(?!\\p{L}))++");
    }

    char separator() {
        return hasSemicolons ? ';' : ',';
    }

    /** A number with the locale's decimal sign. */
    String number(String iso) {
        // The zero changes nothing for Excel, and tells import that the sign is a decimal one.
        String clear = hasSemicolons && LIKE_GROUPS.matcher(iso).matches() ? iso + "0" : iso;
        return hasDecimalComma ? clear.replace('.', ',') : clear;
    }

    /** Whether Excel would change a cell, unless it is written as {@code ="00123"}. */
    boolean wouldChange(Object cell, String text) {
        if (text.length() > LONGEST_QUOTED || cell instanceof Double) {
            return false;
        }
        return cell instanceof Number number
                ? !XlsxOutput.fits(number)
                : cell instanceof String && converted.matcher(text).matches();
    }
}
