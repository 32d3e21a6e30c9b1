package org.skang.squeal.internal.files;

import org.skang.squeal.internal.sheet.SheetLimits;

/** The limits on what is read, so that a broken or hostile file is refused before it fills the memory. */
final class ReadLimits {
    static final int COLUMNS = SheetLimits.COLUMNS;
    static final int NESTING = SheetLimits.NESTING;
    static final int RECORD = SheetLimits.RECORD;

    private ReadLimits() {}
}
