package org.skang.squeal.internal.files;

import org.skang.format.DataRecord;

/** The limits on what is read, so that a broken or hostile file is refused before it fills the memory. */
final class ReadLimits {
    static final int COLUMNS = 16_384;
    static final int NESTING = 200;

    /** Characters in one record. */
    static final int RECORD = DataRecord.MAX_SIZE;

    /** A workbook may unpack to this many bytes, or to {@link #EXPANSION} times its size if that is more. */
    static final long FREE_EXPANSION = 64_000_000;

    static final int EXPANSION = 200;

    private ReadLimits() {}
}
