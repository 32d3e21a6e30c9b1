package org.skang.transfer;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import or sync did to one table, or would do.
 *
 * @param rejected how many bad records were skipped
 * @param problems the first of their problems
 * @param rejectedFile where they were saved, or null
 */
public record Outcome(
        long inserted,
        long updated,
        long deleted,
        long unchanged,
        long rejected,
        List<BadValue> problems,
        @Nullable Path rejectedFile) {
    /** Only counts. */
    public Outcome(long inserted, long updated, long deleted, long unchanged) {
        this(inserted, updated, deleted, unchanged, 0, List.of(), null);
    }

    /** "2 inserted, 1 updated, 0 deleted, 5 unchanged". */
    @Override
    public String toString() {
        return inserted + " inserted, " + updated + " updated, " + deleted + " deleted, " + unchanged + " unchanged"
                + (rejected == 0 ? "" : ", " + rejected + " rejected");
    }
}
