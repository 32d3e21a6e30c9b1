package org.skang.widget.internal.grid;

/**
 * What the margin says about a row.
 *
 * @param icon {@code added}, {@code changed}, {@code invalid}, {@code locked} or {@code blank}; '' for nothing
 */
public record RowMark(String icon, String tip) {
    static final RowMark NONE = new RowMark("", "");
}
