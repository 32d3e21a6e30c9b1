package com.example.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;

/** Where the columns of fixed-width text are. Positions count Unicode code points from 0. */
final class ColumnRuler {
    private static final Pattern DASHES = Pattern.compile("-+");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    /** Text that was copied from a web page is padded with no-break spaces. */
    private static final Pattern PADDING = Pattern.compile("^\\h++|(?<!\\h)\\h++$");

    private final List<Span> columns;

    private record Span(int start, int end) {}

    private ColumnRuler(List<Span> columns) {
        this.columns = columns;
    }

    static boolean matches(String line) {
        return line.contains("-") && line.matches("[- \u00A0]+");
    }

    /** DOS programs end a file with Ctrl+Z. */
    static boolean isBlank(String line) {
        return line.isBlank() || line.equals("\u001A");
    }

    static ColumnRuler parse(String dashes) {
        return new ColumnRuler(DASHES.matcher(dashes)
                .results()
                .map(run -> new Span(run.start(), run.end()))
                .toList());
    }

    static ColumnRuler ofWidths(int[] widths) {
        List<Span> columns = new ArrayList<>();
        int start = 0;
        for (int width : widths) {
            int end = start + Math.max(1, width);
            columns.add(new Span(start, end));
            start = end + 1;
        }
        return new ColumnRuler(columns);
    }

    static int width(String text) {
        return text.codePointCount(0, text.length());
    }

    int size() {
        return columns.size();
    }

    /** Whether a line is empty, or is a rule across the columns. Dashes inside one column are a value. */
    boolean isDecoration(String line) {
        return isBlank(line) || (size() > 1 && DASHES.matcher(line).matches() && line.length() > columns.get(0).end);
    }

    /** Cuts a line into cells. If its columns have shifted, the record has a flaw and its one cell is the whole line. */
    DataRecord split(DataRecord line) {
        if (CONTROL.matcher(line.text(0)).find()) {
            return new DataRecord(
                    line.line(), line.cells(), "it has a tab or a control character, so its columns cannot be found");
        }
        int[] text = line.text(0).codePoints().toArray();
        List<@Nullable Object> cells = new ArrayList<>();
        int from = 0;
        for (Span column : columns) {
            if (!cut(text, from, column.start).isEmpty()) {
                return new DataRecord(
                        line.line(), line.cells(), "it has text outside the dashes, near position " + (from + 1));
            }
            // The last column may run past its dashes.
            String cell = cut(text, column.start, cells.size() + 1 < columns.size() ? column.end : text.length);
            cells.add(cell.isEmpty() ? null : cell);
            from = column.end;
        }
        return new DataRecord(line.line(), cells, null);
    }

    /** Whether {@link #split} would give the text back. */
    boolean canHold(int column, String text) {
        return !PADDING.matcher(text).find()
                && !CONTROL.matcher(text).find()
                && width(text) <= columns.get(column).end - columns.get(column).start;
    }

    String join(List<String> cells) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < columns.size(); i++) {
            Span column = columns.get(i);
            line.append(cells.get(i)).append(" ".repeat(column.end - column.start - width(cells.get(i)) + 1));
        }
        return line.toString().stripTrailing();
    }

    /** The line of dashes. */
    @Override
    public String toString() {
        return join(columns.stream()
                .map(column -> "-".repeat(column.end - column.start))
                .toList());
    }

    private static String cut(int[] text, int from, int to) {
        int start = Math.min(from, text.length);
        return PADDING.matcher(new String(text, start, Math.max(start, Math.min(to, text.length)) - start))
                .replaceAll("");
    }
}
