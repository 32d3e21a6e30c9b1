package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.thing.WriteException;
import org.skang.transfer.BadValue;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/** Merges into tables that cannot roll back. They are rehearsed first, and a failure says what it left behind. */
final class PermanentWrites {
    private PermanentWrites() {}

    /** Whether the plan would write to such a table. A dry run asks afresh, in case the table has been changed. */
    static boolean areMadeBy(Session session, MergePlan plan) {
        Schema schema = plan.backing().store().schema();
        TableName table = requireNonNull(plan.backing().shape().table()).name();
        try {
            return plan.mode().writes()
                    && !(plan.options().has(TransferOptions.Flag.DRY_RUN)
                                    ? schema.rereadTraits(session, table)
                                    : schema.traits(session, table))
                            .rollsBack();
        } catch (SQLException e) {
            throw new MergeTable.SqlFailure(e);
        }
    }

    /** Runs a merge, and then has its rows show what it wrote. Such a table may have changed even if it fails. */
    static <T> T showing(MergePlan plan, Supplier<T> merge) {
        T result;
        try {
            result = plan.withRules(merge);
        } catch (TransferException failure) {
            if (!plan.backing()
                    .store()
                    .schema()
                    .knownTraits(requireNonNull(plan.backing().shape().table()))
                    .rollsBack()) {
                try {
                    plan.backing().rows().refresh();
                } catch (WriteException alsoFailed) {
                    failure.addSuppressed(alsoFailed);
                }
            }
            throw failure;
        }
        plan.backing().rows().refresh();
        return result;
    }

    /** Checks all of the source without writing. Unless bad records are to be skipped, it throws if there are any. */
    static Outcome rehearse(Session session, MergePlan plan) {
        try (TableMerge merge = new TableMerge(session, plan.rehearsal(), Set.of(), Map.of())) {
            merge.write();
            if (!plan.skipsBad()) {
                merge.badRecords.refuse();
            }
            return merge.outcome();
        }
    }

    /** The failure, or if rows stay written all the same, one that says which. */
    static RuntimeException explain(RuntimeException failure, List<TableMerge> merges) {
        List<String> kept = new ArrayList<>();
        for (TableMerge merge :
                merges.stream().filter(each -> !each.target.traits.rollsBack()).toList()) {
            Outcome counts = merge.outcome();
            if (counts.inserted() + counts.updated() + counts.deleted() > 0) {
                kept.add(TransferMessages.get(
                        "partly.table",
                        merge.target.table.shown(),
                        counts.inserted(),
                        counts.updated(),
                        counts.deleted(),
                        merge.permanent.cardinality(),
                        places(merge)));
            }
        }
        if (kept.isEmpty()) {
            return failure;
        }
        List<BadValue> problems = failure instanceof TransferException refusal ? refusal.problems() : List.of();
        String reason = !problems.isEmpty()
                ? TransferMessages.get("partly.bad")
                : failure instanceof MergeTable.SqlFailure sql
                        ? merges.get(0)
                                .target
                                .store
                                .connections()
                                .failures()
                                .of(sql.error)
                                .getMessage()
                        : failure.getMessage();
        TransferException partly = new TransferException(String.join(" ", kept) + " " + reason, problems);
        partly.initCause(failure instanceof TransferException ? failure.getCause() : failure);
        return partly;
    }

    /** The records that were written, with each run of them as a range. */
    private static String places(TableMerge merge) {
        BitSet lines = merge.permanent;
        List<String> runs = new ArrayList<>();
        for (int first = lines.nextSetBit(0); first >= 0; first = lines.nextSetBit(lines.nextClearBit(first))) {
            int last = lines.nextClearBit(first) - 1;
            String start = merge.badRecords.place(first);
            runs.add(first == last ? start : TransferMessages.get("partly.range", start, merge.badRecords.place(last)));
        }
        return String.join(", ", runs);
    }
}
