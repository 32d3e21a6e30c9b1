package org.skang.squeal.internal.write;

import java.util.Map;
import org.skang.squeal.internal.query.Fetched;

/** Someone else has changed other fields of rows that have rules. Nothing was written, and the merged rows need checking. */
public final class StaleRowsException extends RuntimeException {
    private final transient Map<Change, Fetched> stored;

    StaleRowsException(Map<Change, Fetched> stored) {
        super("Rows were changed by someone else", null, false, false);
        this.stored = stored;
    }

    /** Those rows as they are now. */
    public Map<Change, Fetched> stored() {
        return stored;
    }
}
