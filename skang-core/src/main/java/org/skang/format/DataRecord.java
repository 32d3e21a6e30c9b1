package org.skang.format;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.value.IsoText;

/**
 * One record. A cell is null, a {@link Mark}, text, a {@link SheetNumber}, or a value that a Thing can hold.
 *
 * @param line where it is in its source; it rises from record to record
 * @param flaw why it cannot be used at all, or null
 */
public record DataRecord(
        long line, List<@Nullable Object> cells, @Nullable String flaw) {
    /** The most characters or bytes that a format should read as one record. That takes several copies, so a small heap lowers it. */
    public static final int MAX_SIZE =
            (int) Math.min(64_000_000, Runtime.getRuntime().maxMemory() / 12);

    /** What a cell can be besides a value. */
    public enum Mark {
        /** The record says nothing about this column, which is not the same as NULL. */
        ABSENT,
        /** No value: NULL in a stored row, and the default in a new one. */
        UNSET
    }

    /** A record with no flaw, which keeps the array. */
    public static DataRecord of(long line, @Nullable Object[] cells) {
        return new DataRecord(line, Arrays.asList(cells), null);
    }

    /** A cell; past the last, null. */
    public @Nullable Object cell(int column) {
        return column < cells.size() ? cells.get(column) : null;
    }

    /** A cell as text; '' if it is empty. */
    public String text(int column) {
        Object cell = cell(column);
        return cell instanceof String text ? text : cell instanceof Mark ? "" : IsoText.of(cell);
    }
}
