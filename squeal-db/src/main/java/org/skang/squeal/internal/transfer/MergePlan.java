package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.skang.live.Background;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.thing.BulkRules;
import org.skang.thing.DetachedRowValidator;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;

/**
 * What a merge needs to know of the Things, gathered on the thread that owns them.
 *
 * @param key the positions of the fields that pair records with rows; empty if none do
 * @param owner reaches that thread
 * @param labels the fields' captions
 * @param checksDeferred whether it is to check the table's deferred constraints, since nothing can mend them after it
 * @param scope the rows that may be deleted
 */
record MergePlan(
        ColumnMapping mapping,
        BulkAccess backing,
        List<Integer> key,
        RecordConverter converter,
        ChangeValidator validator,
        BulkRules rules,
        boolean hasLocks,
        boolean hasHandlers,
        boolean checksDeferred,
        Executor owner,
        List<String> labels,
        ListQuery scope,
        Mode mode,
        TransferOptions options) {
    /** What a merge is for. */
    enum Mode {
        IMPORT,
        /** An import that writes nothing, and so must look up for itself what the database would refuse. */
        PREVIEW,
        SYNC,
        /** A sync that writes nothing. */
        COMPARE;

        boolean writes() {
            return this == IMPORT || this == SYNC;
        }

        boolean syncs() {
            return this == SYNC || this == COMPARE;
        }
    }

    /** Throws if the columns do not allow the merge. */
    static MergePlan of(ColumnMapping mapping, Mode mode, TransferOptions options, boolean isSameEngine) {
        mapping.check(options);
        Destination destination = mapping.destination();
        BulkAccess backing = requireNonNull(destination.backing());
        List<Integer> key = key(mapping, options, mode.syncs());
        Executor owner = Background.ownerExecutor();
        BulkRules rules = backing.rules();
        boolean checksDeferred = mode == Mode.IMPORT
                && !rules.hasHandlers()
                && !backing.store().connections().isInTransaction()
                && requireNonNull(backing.shape().table()).traits().has(WriteTraits.Feature.DEFERS);
        return new MergePlan(
                mapping,
                backing,
                key,
                new RecordConverter(mapping, options, owner, mode == Mode.PREVIEW || checksDeferred),
                new ChangeValidator(mapping, key, isSameEngine),
                rules,
                rules.hasLocks(),
                rules.hasHandlers(),
                checksDeferred,
                owner,
                destination.fields().stream().map(Stuff::label).toList(),
                backing.query(),
                mode,
                options);
    }

    /** The key, or none if the source lacks it and can do without. */
    static List<Integer> key(ColumnMapping mapping, TransferOptions options, boolean isNeeded) {
        Destination destination = mapping.destination();
        List<Integer> key = destination.key(options.key());
        Set<Stuff> given = DetachedRowValidator.givenValues(destination.rows()).keySet();
        for (int position : key) {
            Stuff field = destination.fields().get(position);
            if (mapping.column(position) < 0
                    && !given.contains(field)
                    && !mapping.source().headers().isEmpty()) {
                if (isNeeded || !options.key().isEmpty()) {
                    throw TransferMessages.error("key.missing", mapping.source().name(), field.name());
                }
                return List.of();
            }
        }
        return key;
    }

    boolean hasRules() {
        return hasLocks || hasHandlers;
    }

    /** The same merge, with nothing written. */
    MergePlan rehearsal() {
        return new MergePlan(
                mapping,
                backing,
                key,
                converter,
                validator,
                rules,
                hasLocks,
                hasHandlers,
                false,
                owner,
                labels,
                scope,
                mode.syncs() ? Mode.COMPARE : Mode.PREVIEW,
                options);
    }

    /** Runs the merge where its handlers' own writes can join it. */
    <T> T withRules(Supplier<T> merge) {
        return hasRules() && mode.writes() ? rules.inTransaction(merge) : merge.get();
    }

    boolean deletes() {
        return mode.syncs() && options.has(TransferOptions.Flag.DELETE);
    }

    boolean skipsBad() {
        return mode == Mode.PREVIEW || (mode == Mode.IMPORT && options.has(TransferOptions.Flag.SKIP_BAD));
    }
}
