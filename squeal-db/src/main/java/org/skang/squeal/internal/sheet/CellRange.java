package org.skang.squeal.internal.sheet;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rectangle of cells, with both ends. Rows count from 1, as lines do, and columns from 0. */
public record CellRange(long top, int left, long bottom, int right) {
    private static final Pattern RANGE = Pattern.compile("([A-Z]+)(\\d{1,9})(?::([A-Z]+)(\\d{1,9}))?");
    private static final int LETTERS = 26;

    /** The range that is spelt {@code A1:C2}. */
    public static CellRange parse(String spelt) throws IOException {
        Matcher parts = RANGE.matcher(spelt.replace("$", "").toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw SheetMessages.misplaced(spelt);
        }
        int end = parts.group(3) == null ? 1 : 3;
        long first = Long.parseLong(parts.group(2));
        long last = Long.parseLong(parts.group(end + 1));
        int from = column(parts.group(1));
        int to = column(parts.group(end));
        return new CellRange(Math.min(first, last), Math.min(from, to), Math.max(first, last), Math.max(from, to));
    }

    /** The column of an address such as {@code AB7}; -1 if it has no letters. One beyond the limit stands for all those. */
    public static int column(String address) {
        int column = 0;
        for (int i = 0; i < address.length(); i++) {
            char letter = Character.toUpperCase(address.charAt(i));
            if (letter >= 'A' && letter <= 'Z') {
                column = Math.min(column * LETTERS + letter - 'A' + 1, SheetLimits.COLUMNS + 1);
            }
        }
        return column - 1;
    }

    boolean isWide() {
        return right > left;
    }

    boolean isTall() {
        return bottom > top;
    }

    @Override
    public String toString() {
        return letters(left) + top + ":" + letters(right) + bottom;
    }

    private static String letters(int column) {
        return (column < LETTERS ? "" : letters(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }
}
