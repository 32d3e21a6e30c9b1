package org.skang.report.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.skang.report.internal.pdf.LineAlign;

/**
 * Columns that fit across the page together. Text wraps first and then gets smaller. Columns that do not fit at the
 * smallest size that reads well go in further sections, each of which starts with the first column again.
 *
 * @param columns their positions in the table
 * @param edges where each starts, and then where the last ends
 */
record TableSection(List<Integer> columns, List<Float> edges, float fontSize) {
    /** On each side of a cell, for text of size 1. */
    static final float PADDING = 0.55f;

    private static final List<Float> SIZES = List.of(9f, 8.5f, 8f, 7.5f, 7f);

    /** Long text is hard to read in a narrower column. */
    private static final float READABLE = 11;

    static List<TableSection> of(List<PrintedColumn> all, float width, float scale) {
        List<Integer> every = IntStream.range(0, all.size()).boxed().toList();
        for (float size : SIZES) {
            if (needed(all, every, size * scale, READABLE) <= width) {
                return List.of(fit(all, every, width, size * scale));
            }
        }
        float smallest = SIZES.get(SIZES.size() - 1) * scale;
        if (needed(all, every, smallest, READABLE / 2) <= width) {
            return List.of(fit(all, every, width, smallest));
        }
        float size = SIZES.get(2) * scale;
        List<Integer> lead = needed(all, List.of(0), size, READABLE) < width / 3 ? List.of(0) : List.of();
        List<TableSection> sections = new ArrayList<>();
        for (int next = lead.size(); next < all.size(); ) {
            List<Integer> some = new ArrayList<>(lead);
            do {
                some.add(next++);
            } while (next < all.size()
                    && needed(all, some, size, READABLE) + needed(all, List.of(next), size, READABLE) <= width);
            sections.add(fit(all, some, width, size));
        }
        return sections;
    }

    private static float needed(List<PrintedColumn> all, List<Integer> some, float size, float level) {
        return (float)
                some.stream().mapToDouble(i -> width(all.get(i), size, level)).sum();
    }

    /** A column's width if text wraps at a level. */
    private static float width(PrintedColumn column, float size, float level) {
        float least = size * (column.narrowest + 2 * PADDING);
        if (column.fixedWidth > 0) {
            return column.wraps ? column.fixedWidth : Math.max(column.fixedWidth, least);
        }
        return Math.max(least, size * (Math.min(column.widest, level) + 2 * PADDING));
    }

    private static TableSection fit(List<PrintedColumn> all, List<Integer> some, float width, float size) {
        float low = 0;
        float high = width / size;
        while (high - low > 0.01f) {
            float middle = (low + high) / 2;
            if (needed(all, some, size, middle) <= width) {
                low = middle;
            } else {
                high = middle;
            }
        }
        float level = low;
        float used = needed(all, some, size, level);
        // Text gets most of the spare width, so that amounts stay near one another.
        List<Float> shares = some.stream()
                .map(all::get)
                .map(column -> column.fixedWidth > 0
                        ? 0
                        : width(column, size, level) * (column.align == LineAlign.RIGHT ? 0.5f : 1))
                .toList();
        float allShares = shares.stream().reduce(0f, Float::sum);
        List<Float> edges = new ArrayList<>(List.of(0f));
        for (int i = 0; i < some.size(); i++) {
            float own = width(all.get(some.get(i)), size, level);
            float extra = allShares == 0 ? 0 : (width - used) * shares.get(i) / allShares;
            edges.add(edges.get(i) + (used > width ? own * width / used : own + extra));
        }
        return new TableSection(some, edges, size);
    }

    float width() {
        return edges.get(columns.size());
    }
}
