package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.TransactionLostException;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

/** Runs merges in the order that foreign keys need. */
final class MergeRunner {
    private MergeRunner() {}

    /** Ends a transaction whose changes were only a trial. */
    private static final class RollbackSignal extends RuntimeException {
        RollbackSignal() {
            super("Rolled back", null, false, false);
        }
    }

    /** Ends a transaction that is to be tried again. */
    private static final class RestartSignal extends RuntimeException {
        RestartSignal() {
            super("Starting again", null, false, false);
        }
    }

    /**
     * Does some work in a transaction, as one wait. Look-ups that the owning thread makes meanwhile are part of it, and
     * so see the rows written so far.
     */
    static <T> T atomically(DatabaseContext store, boolean keeps, Function<Session, T> work) {
        AtomicReference<T> result = new AtomicReference<>();
        try {
            return store.transaction(() -> {
                result.set(store.connections().await(session -> MergeTable.unwrapping(() -> work.apply(session))));
                if (!keeps) {
                    throw new RollbackSignal();
                }
                return requireNonNull(result.get());
            });
        } catch (RollbackSignal e) {
            return requireNonNull(result.get());
        } finally {
            store.touch();
        }
    }

    /** Does work that writes nothing, and so needs no lock. */
    static <T> T readOnly(DatabaseContext store, Function<Session, T> work) {
        return store.connections().await(session -> MergeTable.unwrapping(() -> work.apply(session)));
    }

    /** Syncs tables, those that are referred to first, and returns what happened to each. */
    static List<Outcome> sync(Session session, List<MergePlan> plans) {
        List<TableMerge> merges = new ArrayList<>();
        try {
            for (MergePlan plan : plans) {
                Set<TableName> later = plans.stream()
                        .skip(merges.size() + 1L)
                        .map(other ->
                                requireNonNull(other.backing().shape().table()).name())
                        .collect(Collectors.toSet());
                if (PermanentWrites.areMadeBy(session, plan)) {
                    PermanentWrites.rehearse(session, plan);
                }
                TableMerge merge = new TableMerge(session, plan, later, Map.of());
                merges.add(merge);
                merge.write();
                merge.badRecords.refuse();
            }
            delete(merges);
            retryRefused(merges);
            merges.forEach(merge -> merge.badRecords.refuse());
            merges.forEach(TableMerge::link);
            if (merges.stream().anyMatch(merge -> merge.unchecked.wasSuspended())) {
                merges.forEach(merge -> merge.unchecked.verify());
                merges.forEach(merge -> merge.badRecords.refuse());
                merges.forEach(merge -> merge.unchecked.finish());
            }
            merges.forEach(merge -> merge.badRecords.refuse());
            // Before the handlers, which may add rows of their own.
            merges.forEach(TableMerge::catchUp);
            merges.forEach(TableMerge::announce);
            merges.forEach(merge -> merge.badRecords.refuse());
            return merges.stream().map(TableMerge::outcome).toList();
        } catch (RuntimeException e) {
            throw explain(e, merges);
        } finally {
            merges.forEach(TableMerge::close);
        }
    }

    /** Imports one source. {@code ending} gets the result while the transaction is still open. */
    static Outcome importSource(MergePlan plan, BiFunction<Outcome, BadRecords, Outcome> ending) {
        boolean keeps = !plan.options().has(TransferOptions.Flag.DRY_RUN);
        Map<Long, RejectedRecord> knownBad = new HashMap<>();
        AtomicBoolean isImmediate = new AtomicBoolean();
        while (true) {
            try {
                return atomically(plan.backing().store(), keeps, session -> {
                    if (PermanentWrites.areMadeBy(session, plan) && !(keeps && plan.skipsBad())) {
                        Outcome expected = PermanentWrites.rehearse(session, plan);
                        if (!keeps) {
                            return expected;
                        }
                    }
                    TableMerge merge = new TableMerge(session, plan, Set.of(), Map.copyOf(knownBad));
                    try (merge) {
                        if (isImmediate.get()) {
                            checkDeferred(merge, isImmediate);
                        }
                        merge.write();
                        retryRefused(List.of(merge));
                        refuseOrRestart(plan, merge, merge.link(), knownBad);
                        if (keeps) {
                            merge.catchUp();
                        }
                        refuseOrRestart(plan, merge, merge.announce(), knownBad);
                        if (plan.checksDeferred()) {
                            checkDeferred(merge, isImmediate);
                        }
                        return ending.apply(merge.outcome(), merge.badRecords);
                    } catch (RuntimeException e) {
                        throw explain(e, List.of(merge));
                    }
                });
            } catch (RestartSignal again) {
                // The loop goes round, without the records that are now known to be bad.
            }
        }
    }

    /** The failure in terms of the records that caused it, and of those that stay written. */
    private static RuntimeException explain(RuntimeException failure, List<TableMerge> merges) {
        if (!(failure instanceof TransactionLostException lost)) {
            return PermanentWrites.explain(failure, merges);
        }
        RuntimeException reason = merges.stream()
                .filter(merge -> merge.target.isLost && merge.badRecords.count() > 0)
                .<RuntimeException>map(merge -> merge.badRecords.refusal())
                .findFirst()
                .orElse(lost.reason());
        return new TransactionLostException(PermanentWrites.explain(reason, merges));
    }

    /**
     * Has the deferred constraints checked before the commit, which a dry run never reaches. If a key or a link breaks
     * one, the import starts again with nothing deferred, to find the records.
     */
    private static void checkDeferred(TableMerge merge, AtomicBoolean isImmediate) {
        Connections connections = merge.target.store.connections();
        SQLException error = merge.target
                .run(session -> Optional.ofNullable(
                        connections.attempt(session, connections.dialect().transactions()::stopDeferring)))
                .orElse(null);
        if (error != null) {
            boolean isOfOneRow = Set.of(ErrorKind.UNIQUE, ErrorKind.FOREIGN_KEY)
                    .contains(connections.failures().fault(error));
            throw isOfOneRow && !isImmediate.getAndSet(true) ? new RestartSignal() : new MergeTable.SqlFailure(error);
        }
    }

    /** Rejected rows are in already. Starting again without them also finds the rows that link to them. */
    private static void refuseOrRestart(
            MergePlan plan, TableMerge merge, List<RejectedRecord> rejected, Map<Long, RejectedRecord> knownBad) {
        if (!plan.skipsBad() || (!rejected.isEmpty() && !merge.target.traits.rollsBack())) {
            merge.badRecords.refuse();
        } else if (!rejected.isEmpty()) {
            rejected.forEach(record -> knownBad.put(record.line(), record));
            throw new RestartSignal();
        }
    }

    /** Deletes the rows that the sources lack, those that refer to others first. */
    private static void delete(List<TableMerge> merges) {
        Map<TableMerge, MissingRows> missing = new LinkedHashMap<>();
        for (int i = merges.size() - 1; i >= 0; i--) {
            TableMerge merge = merges.get(i);
            Optional.ofNullable(merge.missingRows).ifPresent(rows -> missing.put(merge, rows));
        }
        boolean hasCircle = missing.keySet().stream().anyMatch(merge -> merge.unchecked.isInCircle());
        missing.values().forEach(rows -> rows.setGivesUpEarly(hasCircle));
        missing.values().forEach(MissingRows::run);
        retry(merges);
        missing.values().forEach(rows -> rows.setGivesUpEarly(false));
        missing.values().removeIf(rows -> !rows.isWaiting());
        List<TableName> tables = missing.keySet().stream()
                .map(merge -> merge.target.table.name())
                .toList();
        missing.keySet()
                .forEach(merge ->
                        merge.unchecked.delete(tables, () -> missing.values().forEach(rows -> rows.retry(false))));
    }

    private static void retryRefused(List<TableMerge> merges) {
        retry(merges);
        merges.forEach(TableMerge::freeUniqueValues);
        retry(merges);
        merges.forEach(merge -> merge.retry(true));
    }

    private static void retry(List<TableMerge> merges) {
        boolean hasMoved = true;
        while (hasMoved) {
            hasMoved = false;
            for (TableMerge merge : merges) {
                hasMoved |= merge.retry(false);
            }
        }
    }
}
