package org.skang.widget.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The tab-separated text that spreadsheets put on the clipboard. */
final class Tsv {
    private Tsv() {}

    static String write(List<List<String>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(Tsv::quoted).collect(Collectors.joining("\t")) + "\n")
                .collect(Collectors.joining());
    }

    /**
     * The rows and cells. It takes any text: a quote that does not enclose a whole cell is part of the cell, as in
     * {@code "5" disk}, which spreadsheets leave unquoted and a CSV reader would refuse or change.
     */
    static List<List<String>> read(String text) {
        List<List<String>> rows = new ArrayList<>();
        List<String> row = new ArrayList<>();
        int at = 0;
        while (at < text.length() || !row.isEmpty()) {
            int end = quotedEnd(text, at);
            if (end >= 0) {
                row.add(text.substring(at + 1, end - 1).replace("\"\"", "\""));
            } else {
                end = at;
                while (!endsCell(text, end)) {
                    end++;
                }
                row.add(text.substring(at, end));
            }
            if (!text.startsWith("\t", end)) {
                rows.add(row);
                row = new ArrayList<>();
            }
            at = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        return rows;
    }

    /** The position after the quoted cell that starts here, or -1 if none does. */
    private static int quotedEnd(String text, int start) {
        if (!text.startsWith("\"", start)) {
            return -1;
        }
        int quote = text.indexOf('"', start + 1);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        return quote >= 0 && endsCell(text, quote + 1) ? quote + 1 : -1;
    }

    private static boolean endsCell(String text, int at) {
        return at >= text.length() || "\t\r\n".indexOf(text.charAt(at)) >= 0;
    }

    private static String quoted(String cell) {
        boolean needsQuotes = cell.startsWith("\"") || cell.chars().anyMatch(c -> c == '\t' || c == '\r' || c == '\n');
        return needsQuotes ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
