package org.skang.squeal.internal.change;

import java.util.List;
import java.util.stream.Collectors;
import org.skang.squeal.SchemaPlan;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.sql.SquealMessages;

/** An edit, worked out against the database as it was at one moment. */
record Steps(
        List<String> statements,
        Renames renames,
        List<SchemaPlan.Misfit> misfits,
        long misfitCount,
        List<SchemaPlan.DataLoss> losses) {
    private static final int MOST_NAMED = 10;

    /** Steps that no row can stand in the way of. */
    Steps(List<String> statements, Renames renames) {
        this(statements, renames, List.of(), 0, List.of());
    }

    /** Throws if values do not fit, and names the first few. */
    void checkFit() {
        if (misfitCount > 0) {
            String rows = misfits.stream()
                    .limit(MOST_NAMED)
                    .map(misfit -> "\n  "
                            + SquealMessages.get(
                                    misfit.value() == null ? "schema.misfitEmpty" : "schema.misfit",
                                    misfit.key(),
                                    misfit.field(),
                                    misfit.message(),
                                    TransferMessages.abbreviate(String.valueOf(misfit.value()))))
                    .collect(Collectors.joining());
            throw new IllegalArgumentException(
                    SquealMessages.get("schema.misfits", renames.table().name(), misfitCount) + rows);
        }
    }
}
