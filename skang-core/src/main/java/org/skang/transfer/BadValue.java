package org.skang.transfer;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Why one record of a file, or one row of a source, was not written.
 *
 * @param line its line, spreadsheet row or position, counting from 1
 * @param place the same for people: "line 7"
 * @param column the source's name for the column, or '' if it is about the whole record
 * @param value the text that was given, shortened if it is long
 */
public record BadValue(long line, String place, String column, String value, String message) {
    private static final int MOST_LISTED = 100;

    /** The first of some problems, one to an indented line. */
    public static String list(List<BadValue> problems) {
        Stream<String> more = problems.size() <= MOST_LISTED ? Stream.empty() : Stream.of("...");
        return Stream.concat(problems.stream().limit(MOST_LISTED).map(BadValue::toString), more)
                .map(line -> "  " + line)
                .collect(Collectors.joining("\n"));
    }

    @Override
    public String toString() {
        return place + (column.isEmpty() ? "" : ", column " + column)
                + (value.isEmpty() ? "" : ", value \"" + value + '"') + ": " + message;
    }
}
