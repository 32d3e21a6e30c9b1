package org.skang.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A grid of labels on a sheet, in millimetres.
 *
 * @param width of one label
 * @param height of one label
 * @param left from the paper's edge to the first column
 * @param top from the paper's edge to the first row
 */
public record LabelSheet(
        Paper paper,
        int columns,
        int rows,
        double width,
        double height,
        double columnGap,
        double rowGap,
        double left,
        double top) {
    /** Makers round their measures, so a grid may seem to overhang by this much. */
    private static final double SLACK = 0.5;

    private static final double SMALLEST = 5;
    private static final Map<String, LabelSheet> AVERY = new LinkedHashMap<>();

    static {
        avery("L7159 J8159", Paper.A4, 3, 8, 64, 33.86, 2.54, 0);
        avery("L7160 J8160", Paper.A4, 3, 7, 63.5, 38.1, 2.54, 0);
        avery("L7161 J8161", Paper.A4, 3, 6, 63.5, 46.56, 2.54, 0);
        avery("L7162 J8162", Paper.A4, 2, 8, 99.06, 33.87, 2.54, 0);
        avery("L7163 J8163", Paper.A4, 2, 7, 99.06, 38.1, 2.54, 0);
        avery("L7164 J8164", Paper.A4, 3, 4, 63.5, 71.97, 2.54, 0);
        avery("L7165 J8165", Paper.A4, 2, 4, 99.06, 67.73, 2.54, 0);
        avery("L7166 J8166", Paper.A4, 2, 3, 99.06, 93.13, 2.54, 0);
        avery("L7167 J8167", Paper.A4, 1, 1, 199.6, 289.05, 0, 0);
        avery("L7168 J8168", Paper.A4, 1, 2, 199.6, 143.53, 0, 0);
        avery("L7169 J8169", Paper.A4, 2, 2, 99.06, 139, 2.54, 0);
        avery("L7173", Paper.A4, 2, 5, 99.06, 57, 2.54, 0);
        avery("L7651", Paper.A4, 5, 13, 38.1, 21.17, 2.54, 0);
        avery("L7654", Paper.A4, 4, 10, 45.72, 25.4, 2.54, 0);
        avery("3474", Paper.A4, 3, 8, 70, 37.1, 0, 0);
        avery("3475", Paper.A4, 3, 8, 70, 36, 0, 0);
        avery("5160 5260 8160", Paper.LETTER, 3, 10, 66.675, 25.4, 3.175, 0);
        avery("5161 5261 8161", Paper.LETTER, 2, 10, 101.6, 25.4, 4.7625, 0);
        avery("5162 5262 8162", Paper.LETTER, 2, 7, 101.6, 33.867, 4.7625, 0);
        avery("5163 5263 8163", Paper.LETTER, 2, 5, 101.6, 50.8, 4.7625, 0);
        avery("5164 5264 8164", Paper.LETTER, 2, 3, 101.6, 84.667, 4.7625, 0);
        avery("5165 5265 8165", Paper.LETTER, 1, 1, 215.9, 279.4, 0, 0);
        avery("5167 5267 8167", Paper.LETTER, 4, 20, 44.45, 12.7, 7.9375, 0);
        avery("5371", Paper.LETTER, 2, 5, 88.9, 50.8, 0, 0);
        avery("5395", Paper.LETTER, 2, 4, 85.725, 59.267, 9.525, 4.233);
    }

    /** Throws {@link IllegalArgumentException} for a grid that is not on its paper. */
    public LabelSheet {
        if (columns < 1 || rows < 1) {
            throw new IllegalArgumentException(
                    "a sheet of labels needs a column and a row, not " + columns + " by " + rows);
        }
        if (!(width >= SMALLEST && height >= SMALLEST)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT, "a label must be 5 mm or more each way, not %.1f by %.1f", width, height));
        }
        if (!(columnGap >= 0 && rowGap >= 0 && left >= 0 && top >= 0)) {
            throw new IllegalArgumentException("the gaps and margins of a sheet of labels must be 0 or more");
        }
        checkRoom(left + span(columns, width, columnGap), paper.width(), "wide");
        checkRoom(top + span(rows, height, rowGap), paper.height(), "high");
    }

    /** A grid in the middle of its paper, where nearly all makers put it. */
    public static LabelSheet centered(
            Paper paper, int columns, int rows, double width, double height, double columnGap, double rowGap) {
        double left = Math.max(0, paper.width() - span(columns, width, columnGap)) / 2;
        double top = Math.max(0, paper.height() - span(rows, height, rowGap)) / 2;
        return new LabelSheet(paper, columns, rows, width, height, columnGap, rowGap, left, top);
    }

    /** An Avery sheet by its code, such as {@code L7160} or {@code Avery 5160}, in any letter case. */
    public static LabelSheet named(String code) {
        String bare = code.strip().toUpperCase(Locale.ROOT).replaceFirst("^AVERY\\s*", "");
        LabelSheet sheet = AVERY.getOrDefault(bare, AVERY.get("L" + bare));
        if (sheet == null) {
            // A code that is nearly the same is another size, so none is suggested.
            throw new IllegalArgumentException("there is no sheet of labels called '" + code
                    + "'; give its measures, or use one of " + String.join(", ", codes()));
        }
        return sheet;
    }

    /** What {@link #named} knows. */
    public static List<String> codes() {
        return List.copyOf(AVERY.keySet());
    }

    /** The same grid, with its first label at these distances from the paper's edges. */
    public LabelSheet at(double fromLeft, double fromTop) {
        return new LabelSheet(paper, columns, rows, width, height, columnGap, rowGap, fromLeft, fromTop);
    }

    /** How many labels it has. */
    public int count() {
        return columns * rows;
    }

    private static double span(int count, double size, double gap) {
        return count * size + (count - 1) * gap;
    }

    private static void checkRoom(double needed, double room, String way) {
        if (needed > room + SLACK) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT, "the labels need paper that is %.1f mm %s, and it is %.1f mm", needed, way, room));
        }
    }

    private static void avery(
            String codes, Paper paper, int columns, int rows, double width, double height, double across, double down) {
        for (String code : codes.split(" ", -1)) {
            AVERY.put(code, centered(paper, columns, rows, width, height, across, down));
        }
    }
}
