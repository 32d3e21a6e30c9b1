package org.skang.squeal.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A field's display format in a spreadsheet's own notation. */
final class CellFormats {
    private static final Pattern NUMBER = Pattern.compile("([^#0-9;‰¤]*)([#,]*[0,]*[#0](?:\\.[0#]+)?)([^#0-9;‰¤]*)");
    private static final Pattern PRINTF = Pattern.compile("((?:[^%]|%%)*)%(,?)(?:d|\\.(\\d)f)((?:[^%]|%%)*)");
    private static final Pattern DATE =
            Pattern.compile("(?:(?:d{1,2}|M{1,4}|[yu]{2}|[yu]{4}|E{3,4})(?:[ .,/-]+|$)){2,4}");

    private CellFormats() {}

    /** Null if the format has no equal there. */
    static @Nullable String ofNumbers(String format) {
        Matcher printf = PRINTF.matcher(format);
        if (printf.matches()) {
            int places = printf.group(3) == null ? 0 : Integer.parseInt(printf.group(3));
            return quoted(printf.group(1).replace("%%", "%"))
                    + (printf.group(2).isEmpty() ? "0" : "#,##0")
                    + (places == 0 ? "" : "." + "0".repeat(places))
                    + quoted(printf.group(4).replace("%%", "%"));
        }
        List<String> sections = new ArrayList<>();
        for (String section : format.split(";", 2)) {
            Matcher parts = NUMBER.matcher(section);
            if (!parts.matches() || section.matches(".*%[-+ 0,(]*[\\d.]*[dfeg].*")) {
                return null;
            }
            // A spreadsheet would show 0.## as "5." for five.
            sections.add(affix(parts.group(1)) + parts.group(2).replace(".#", ".0") + affix(parts.group(3)));
        }
        return String.join(";", sections);
    }

    /** Null if the format has no equal there. */
    static @Nullable String ofDates(String format) {
        return DATE.matcher(format).matches()
                ? format.replace('M', 'm').replace('u', 'y').replace('E', 'd').replaceAll("[ .,/]", "\\\\$0")
                : null;
    }

    /** Outside apostrophes, a percent sign multiplies in both notations. */
    private static String affix(String text) {
        StringBuilder affix = new StringBuilder();
        String[] parts = text.split("'", -1);
        for (int i = 0; i < parts.length; i++) {
            affix.append(
                    i % 2 == 1
                            ? quoted(parts[i])
                            : Stream.of(parts[i].split("%", -1))
                                    .map(CellFormats::quoted)
                                    .collect(Collectors.joining("%")));
        }
        return affix.toString();
    }

    /** A quote would end the text, and XML has no control characters. */
    private static String quoted(String text) {
        String plain = text.replaceAll("[\"\\p{Cc}]", "");
        return plain.isEmpty() ? "" : '"' + plain + '"';
    }
}
