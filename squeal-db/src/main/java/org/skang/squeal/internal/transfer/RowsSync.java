package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.sql.Session;
import org.skang.thing.Keyed;
import org.skang.thing.Rows;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

/** Makes one table's rows match other rows, or a script's data. */
public final class RowsSync {
    private RowsSync() {}

    /** Syncs from what other rows list, or from all of a Keyed table. */
    public static Outcome from(Rows source, TableRows target, TransferOptions options) {
        Destination destination = Destination.of(target);
        if (source instanceof Keyed keyed) {
            List<Integer> key = destination.key(options.key());
            return merge(
                    RecordSources.of(
                            keyed,
                            key.size() == 1
                                    ? destination.fields().get(key.get(0)).name()
                                    : null),
                    destination,
                    options,
                    false);
        }
        // The source may share the target's connection, which cannot stream one table while it writes another.
        try (SpillFile copy = new SpillFile()) {
            RecordSource records = RecordSources.listing(source, listed -> {
                listed.records().scan(entry -> {
                    copy.add(entry.line(), entry.cells());
                    return true;
                });
                return new RecordSource(listed.name(), listed.headers(), copy, listed.unit(), listed.origin());
            });
            BulkAccess from = BulkAccess.of(source);
            return merge(
                    records,
                    destination,
                    options,
                    from != null
                            && isSameEngine(
                                    from.store(),
                                    requireNonNull(destination.backing()).store()));
        }
    }

    /** Syncs from maps of values by field name. */
    public static Outcome from(
            List<? extends Map<String, ? extends @Nullable Object>> source, TableRows target, TransferOptions options) {
        return merge(RecordSources.of(TransferMessages.get("source"), source), Destination.of(target), options, false);
    }

    static boolean isSameEngine(DatabaseContext one, DatabaseContext other) {
        return one.connections().dialect().isSameEngine(other.connections().dialect());
    }

    static MergePlan.Mode mode(TransferOptions options) {
        return options.has(TransferOptions.Flag.DRY_RUN) ? MergePlan.Mode.COMPARE : MergePlan.Mode.SYNC;
    }

    /** Runs plans for the tables of one database. */
    static List<Outcome> run(DatabaseContext store, List<MergePlan> plans, TransferOptions options) {
        Function<Session, List<Outcome>> work = session -> MergeRunner.sync(session, plans);
        return mode(options).writes() ? MergeRunner.atomically(store, true, work) : MergeRunner.readOnly(store, work);
    }

    static Outcome merge(RecordSource records, Destination destination, TransferOptions options, boolean isSameEngine) {
        MergePlan plan = MergePlan.of(
                ColumnMapping.of(records, destination, options.columns()), mode(options), options, isSameEngine);
        return PermanentWrites.showing(
                plan, () -> run(plan.backing().store(), List.of(plan), options).get(0));
    }
}
