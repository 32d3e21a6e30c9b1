package org.skang.report.internal.layout;

import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;

/** Ends the page, unless nothing is on it. */
public final class BreakBand extends GapBand {
    final boolean changesRow;
    final @Nullable Parent row;
    final boolean restartsNumbers;

    /** The next page is about the same row as this one. */
    public BreakBand() {
        this(false, null, false);
    }

    private BreakBand(boolean changesRow, @Nullable Parent row, boolean restartsNumbers) {
        super(0);
        this.changesRow = changesRow;
        this.row = row;
        this.restartsNumbers = restartsNumbers;
    }

    /** The pages that follow have this row's values in their headers and footers, and may be counted on their own. */
    public static BreakBand before(Parent row, boolean restartsNumbers) {
        return new BreakBand(true, row, restartsNumbers);
    }
}
