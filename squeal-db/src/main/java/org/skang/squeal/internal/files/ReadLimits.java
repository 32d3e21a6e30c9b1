package org.skang.squeal.internal.files;

/** The limits on what is read, so that a broken or hostile file is refused before it fills the memory. */
final class ReadLimits {
    static final int COLUMNS = 16_384;
    static final int NESTING = 200;

    /** Characters in one record. Reading it takes several copies, so a small heap lowers the limit. */
    static final int RECORD = (int) Math.min(64_000_000, Runtime.getRuntime().maxMemory() / 12);

    /** A workbook may unpack to this many bytes, or to {@link #EXPANSION} times its size if that is more. */
    static final long FREE_EXPANSION = 64_000_000;

    static final int EXPANSION = 200;

    private ReadLimits() {}
}
