package org.skang.squeal.internal.write;

import java.util.Map;
import org.skang.squeal.internal.query.FetchedRow;

/** Someone else has changed other fields of rows that have rules. Nothing was written, and the merged rows need checking. */
public final class StaleRowsException extends RuntimeException {
    private final transient Map<Change, FetchedRow> stored;

    StaleRowsException(Map<Change, FetchedRow> stored) {
        super("Rows were changed by someone else", null, false, false);
        this.stored = stored;
    }

    /** Those rows as they are now. */
    public Map<Change, FetchedRow> stored() {
        return stored;
    }
}
