package org.skang.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.internal.Messages;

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
    private static final int MOST_APART = 5;
    private static final Pattern PARTICULARS = Pattern.compile("\\(.*\\)|'[^']*'|\\b\\d+\\b", Pattern.DOTALL);

    /** The first of some problems, one to an indented line. Many that have one cause share a line. */
    public static String list(List<BadValue> problems) {
        Map<List<String>, List<BadValue>> byCause = problems.stream().collect(Collectors.groupingBy(BadValue::cause));
        List<String> lines = new ArrayList<>();
        for (BadValue problem : problems) {
            List<BadValue> alike = byCause.remove(problem.cause());
            if (alike != null && alike.size() > MOST_APART) {
                lines.add(Messages.CORE.get(
                        "problems.alike",
                        problem,
                        alike.size() - 1,
                        alike.get(1).place,
                        alike.get(alike.size() - 1).place));
            } else if (alike != null) {
                lines.add(problem.toString());
                byCause.put(problem.cause(), alike);
            }
        }
        Stream<String> more = lines.size() <= MOST_LISTED ? Stream.empty() : Stream.of("...");
        return Stream.concat(lines.stream().limit(MOST_LISTED), more)
                .map(line -> "  " + line)
                .collect(Collectors.joining("\n"));
    }

    /** The column and the message, without what varies from row to row. */
    private List<String> cause() {
        String general =
                value.isEmpty() ? message : message.replaceAll("(?<!\\w)" + Pattern.quote(value) + "(?!\\w)", "");
        return List.of(column, PARTICULARS.matcher(general).replaceAll(""));
    }

    @Override
    public String toString() {
        return place + (column.isEmpty() ? "" : ", column " + column)
                + (value.isEmpty() ? "" : ", value \"" + value + '"') + ": " + message;
    }
}
