package org.skang.squeal.internal.sheet;

import org.skang.format.DataRecord;

/** The limits on a workbook, so that a broken or hostile one is refused before it fills the memory. */
public final class SheetLimits {
    public static final int COLUMNS = 16_384;
    public static final int NESTING = 200;

    public static final int RECORD = DataRecord.MAX_SIZE;

    static final int MERGES = 500_000;

    private static final long FREE_EXPANSION = 64_000_000;
    private static final int EXPANSION = 200;

    private SheetLimits() {}

    /** Refuses a file that would unpack to so many bytes. */
    public static void checkUnpacked(long bytes, long fileSize, String name) {
        if (bytes < 0 || bytes > Math.max(FREE_EXPANSION, fileSize * EXPANSION)) {
            throw SheetMessages.error("limit.expansion", name, EXPANSION);
        }
    }

    /** Refuses a file that needs so many bytes of memory for its texts. */
    public static void checkHeld(long bytes, String name) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw SheetMessages.error("limit.texts", name);
        }
    }

    /** Refuses a row of so many columns. */
    public static void checkColumns(long columns, String name) {
        if (columns > COLUMNS) {
            throw SheetMessages.error("limit.columns", name, COLUMNS);
        }
    }

    /** Refuses a text of so many characters. */
    public static void checkText(long length, String name) {
        if (length > RECORD) {
            throw SheetMessages.error("limit.cell", name, RECORD);
        }
    }

    /** Refuses a sheet with so many merged ranges. */
    public static void checkMerges(int count, String name) {
        if (count > MERGES) {
            throw SheetMessages.error("limit.merges", name, MERGES);
        }
    }
}
