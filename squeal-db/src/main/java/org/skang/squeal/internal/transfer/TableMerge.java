package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.ErrorTranslator;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.transfer.Outcome;

/** Brings one source into one table, inside a transaction that the caller has opened. {@link MergeRunner} gives the steps their order. */
final class TableMerge implements AutoCloseable {
    /** So many refused rows wait in memory for a second try. */
    private static final int MOST_HELD = 5000;

    final BadRecords badRecords;
    final MergeTable target;
    final UncheckedLinks unchecked;
    final @Nullable MissingRows missingRows;
    private final DeferredLinks deferred;
    private final MergePlan plan;
    private final MergeRules rules;
    private final Map<Long, RejectedRecord> knownBad;
    private final @Nullable KeyMatcher keyMatcher;
    private final @Nullable KeylessMatcher keylessMatcher;

    /** The position of a generated number that the source gives, or -1. */
    private final int identity;

    /** Rows whose unique value or link another change may yet make possible. */
    private final List<PendingRow> held = new ArrayList<>();

    private final @Nullable Object[] noValues;
    private final @Nullable ColumnSlot version;

    /** How many rows the table had, if its conflict clause deletes rows without counting them; else -1. */
    private final long sizeAtStart;

    /** The lines of the records that were written, if the table cannot roll back. */
    final BitSet permanent = new BitSet();

    /** Under any other key, the next sync would add a new row again. */
    private final boolean keepsKeys;

    private boolean hasUnnumbered;
    private long handled;
    private long inserted;
    private long updated;
    private long unchanged;

    /**
     * A merge that has done nothing yet.
     *
     * @param later the tables that will be written after this one
     * @param knownBad records to pass over, by line, since an earlier try found them bad too late
     */
    TableMerge(Session session, MergePlan plan, Set<TableName> later, Map<Long, RejectedRecord> knownBad) {
        this.plan = plan;
        this.knownBad = knownBad;
        badRecords = new BadRecords(plan.mapping().source());
        target =
                new MergeTable(session, plan.backing().store(), plan.backing().shape(), plan.key(), plan.hasHandlers());
        version = plan.backing().version();
        keepsKeys = plan.mode().syncs()
                && target.traits.intercepts(Privilege.INSERT)
                && !target.table.isView()
                && !plan.key().isEmpty()
                && target.shape.key().equals(plan.backing().shape().key());
        sizeAtStart = plan.mode().writes() && target.traits.has(WriteTraits.Feature.REPLACES) ? size() : -1;
        rules = new MergeRules(target, plan, badRecords);
        noValues = new Object[target.shape.slots().size()];
        deferred = new DeferredLinks(target, later);
        unchecked = new UncheckedLinks(target, plan, deferred, badRecords);
        keyMatcher = plan.key().isEmpty() ? null : new KeyMatcher(target, plan.mapping(), plan.key());
        keylessMatcher = plan.key().isEmpty() && plan.mode().syncs() ? new KeylessMatcher(target, plan) : null;
        missingRows = plan.deletes() && keyMatcher != null ? new MissingRows(target, plan, deferred, badRecords) : null;
        identity = target.shape.slots().stream()
                .filter(slot -> slot.column().isIdentity && plan.mapping().column(slot.index()) >= 0)
                .mapToInt(ColumnSlot::index)
                .findFirst()
                .orElse(-1);
    }

    /** Inserts and updates. */
    void write() {
        knownBad.values().forEach(this::report);
        if (identity < 0) {
            catchUp();
        }
        // A number that is generated now could be one that a later record brings, so those without one go last.
        pass(entry -> {
            hasUnnumbered |= isUnnumbered(entry);
            return !isUnnumbered(entry);
        });
        if (hasUnnumbered) {
            catchUp();
            pass(this::isUnnumbered);
        }
        if (keylessMatcher != null
                && plan.deletes()
                && keylessMatcher.leftOver() > 0
                && plan.mode().writes()
                && badRecords.count() == 0) {
            Outcome counts = outcome();
            keylessMatcher.empty();
            pass(entry -> true);
            inserted = counts.inserted();
            unchanged = counts.unchanged();
        }
        if (missingRows != null) {
            missingRows.choose(requireNonNull(keyMatcher), rules);
        }
    }

    /** Tries again what was refused, and returns whether any of it went through. At the last try, what fails is a problem. */
    boolean retry(boolean isLast) {
        List<PendingRow> again = new ArrayList<>(held);
        held.clear();
        // A value handed down a chain of rows needs one direction or the other.
        Collections.reverse(again);
        for (PendingRow incoming : again) {
            store(List.of(incoming), isLast);
        }
        boolean hasDeleted = missingRows != null && missingRows.retry(isLast);
        return hasDeleted || held.size() < again.size();
    }

    /** Frees the unique values that the waiting rows hold. Not where a row may be skipped, and so keep its spare value. */
    void freeUniqueValues() {
        if (!plan.skipsBad() && target.traits.rollsBack()) {
            UniqueValueSwap.moveAside(target, held);
        }
    }

    /** Sets the links that had to wait, and returns those that lead nowhere. */
    List<RejectedRecord> link() {
        List<RejectedRecord> broken =
                deferred.finish(plan.owner(), plan.converter().lateReader());
        broken.forEach(this::report);
        return broken;
    }

    /** Runs the {@code write} handlers for what has been written, and returns the records that they refused. */
    List<RejectedRecord> announce() {
        List<RejectedRecord> refused = rules.announce();
        refused.forEach(this::report);
        return refused;
    }

    /** Lets generated keys go on from those that were written. */
    void catchUp() {
        if (plan.mode().writes()) {
            target.execute(session -> target.writer.advanceIdentities(target.table));
        }
    }

    Outcome outcome() {
        long deleted = missingRows != null
                ? missingRows.count(Change.Effect.DONE)
                : keylessMatcher != null && plan.deletes() ? keylessMatcher.leftOver() : 0;
        long marked = missingRows == null ? 0 : missingRows.count(Change.Effect.KEPT_CHANGED);
        long kept = missingRows == null ? 0 : missingRows.count(Change.Effect.NONE);
        return new Outcome(
                inserted,
                updated + marked,
                sizeAtStart < 0 ? deleted : Math.max(0, sizeAtStart + inserted - size()),
                unchanged + kept,
                badRecords.count(),
                badRecords.problems(),
                null);
    }

    @Override
    public void close() {
        deferred.close();
        rules.close();
        if (missingRows != null) {
            missingRows.close();
        }
    }

    private long size() {
        return target.run(session -> target.writer.count(target.table));
    }

    private boolean isUnnumbered(DataRecord entry) {
        Object cell = identity < 0 || entry.flaw() != null
                ? 0L
                : entry.cell(plan.mapping().column(identity));
        return cell == null || cell instanceof DataRecord.Mark || (cell instanceof String text && text.isBlank());
    }

    private void pass(Predicate<DataRecord> isWanted) {
        plan.converter()
                .run(
                        knownBad.isEmpty() ? isWanted : isWanted.and(entry -> !knownBad.containsKey(entry.line())),
                        badRecords,
                        this::take);
    }

    private void take(List<PendingRow> batch) {
        target.session.throwIfCancelled();
        for (PendingRow incoming : batch) {
            plan.validator().complete(incoming, badRecords);
        }
        if (keyMatcher != null) {
            keyMatcher.pair(batch, badRecords);
        } else if (keylessMatcher != null) {
            keylessMatcher.pair(batch);
        }
        merge(batch);
        if (badRecords.isFull() && !plan.skipsBad()) {
            badRecords.refuse();
        }
        handled += batch.size();
        plan.options().progress().reached(target.table.shown(), handled);
    }

    /** Validates and writes records that have been paired with their rows. */
    private void merge(List<PendingRow> batch) {
        plan.owner()
                .execute(() ->
                        batch.stream().filter(incoming -> !incoming.isBad).forEach(incoming -> validate(incoming)));
        List<PendingRow> changes = new ArrayList<>();
        for (PendingRow incoming : batch) {
            if (!incoming.isBad && incoming.stored != null && incoming.written.isEmpty()) {
                unchanged++;
            } else if (!incoming.isBad) {
                changes.add(incoming);
            }
        }
        rules.checkUpdates(changes);
        changes.removeIf(incoming -> incoming.isBad);
        if (plan.mode().writes()) {
            unchecked.write(changes, some -> store(some, false));
            deferred.defer(changes);
            store(changes, false);
        } else {
            changes.forEach(this::count);
        }
    }

    private void validate(PendingRow incoming) {
        plan.validator().validate(incoming, badRecords);
        if (incoming.isBad || incoming.stored != null || plan.key().isEmpty() || incoming.pick(plan.key()) != null) {
            return;
        }
        // With no key it would be inserted again by every run.
        for (int position : plan.key()) {
            if (incoming.values[position] == null && (plan.mode().syncs() || incoming.written.get(position))) {
                badRecords.add(
                        incoming,
                        plan.mapping().column(position),
                        TransferMessages.get("key.empty", plan.labels().get(position)));
            }
        }
    }

    private void store(List<PendingRow> changes, boolean isLast) {
        int from = 0;
        for (int to = 0; to <= changes.size(); to++) {
            if (to == changes.size() || deferred.needsKey(changes.get(to))) {
                storeTogether(changes.subList(from, to), isLast);
                changes.stream().skip(to).findFirst().ifPresent(this::storeAlone);
                from = to + 1;
            }
        }
    }

    private void storeTogether(List<PendingRow> changes, boolean isLast) {
        List<PendingRow> paired = new ArrayList<>();
        ErrorTranslator failures = target.store.connections().failures();
        // A new row is to learn its own key, which need not be the one that records are matched by.
        target.write(
                changes,
                incoming -> change(
                        incoming, incoming.stored == null ? plan.backing().shape() : target.shape),
                (incoming, error) -> {
                    ErrorKind fault = target.isLost ? ErrorKind.OTHER : failures.fault(error);
                    boolean mayWait = !isLast
                            && held.size() < MOST_HELD
                            && (target.traits.rollsBack()
                                    || incoming.stored != null
                                    || plan.mode().syncs());
                    if (fault == ErrorKind.UNIQUE
                            && keyMatcher != null
                            && keyMatcher.pairRespelt(incoming, failures.message(error))) {
                        paired.add(incoming);
                    } else if (mayWait
                            && (fault == ErrorKind.UNIQUE
                                    || (fault == ErrorKind.FOREIGN_KEY
                                            && plan.mode().syncs()))) {
                        held.add(incoming);
                    } else {
                        badRecords.noteRefusal(target.writer.kindOf(error));
                        report(incoming, target.explain(change(incoming, target.shape), error));
                    }
                },
                (incoming, effect) -> {
                    if (effect == Change.Effect.NONE) {
                        unchanged++;
                    } else {
                        written(incoming);
                    }
                });
        if (!paired.isEmpty()) {
            merge(paired);
        }
    }

    private void storeAlone(PendingRow incoming) {
        Change change = change(incoming, plan.backing().shape());
        try {
            target.execute(session -> {
                target.writer.lock(List.of(change));
                target.writer.write(List.of(change));
            });
            written(incoming);
        } catch (RefusedException refusal) {
            refusal.findings().forEach(finding -> report(incoming, finding));
        }
    }

    private void written(PendingRow incoming) {
        count(incoming);
        if (!target.traits.rollsBack()) {
            permanent.set(Math.toIntExact(incoming.entry.line()));
        }
        rules.written(incoming);
        if (!incoming.deferred.isEmpty() && !deferred.remember(incoming)) {
            throw TransferMessages.error("link.keyless", target.table.shown());
        }
    }

    private void count(PendingRow incoming) {
        inserted += incoming.stored == null ? 1 : 0;
        updated += incoming.stored == null ? 0 : 1;
    }

    private Change change(PendingRow incoming, RowLayout shape) {
        FetchedRow stored = incoming.stored;
        return new Change(
                        stored == null ? Change.Kind.INSERT : Change.Kind.UPDATE,
                        shape,
                        stored == null ? List.of() : target.address(stored),
                        stored == null ? noValues : stored.values,
                        incoming.values,
                        target.slots(incoming.written))
                .countedIn(version)
                .keepingKey(keepsKeys);
    }

    private void report(PendingRow incoming, RefusedException.Finding finding) {
        int position = finding.about() instanceof ColumnSlot slot ? slot.index() : -1;
        badRecords.add(
                incoming,
                position < 0 ? -1 : plan.mapping().column(position),
                finding.words()
                        .apply(
                                position < 0
                                        ? SquealMessages.get("row")
                                        : plan.labels().get(position)));
    }

    private void report(RejectedRecord record) {
        int position = record.position();
        badRecords.add(
                record.line(),
                position < 0 ? -1 : plan.mapping().column(position),
                record.value(),
                record.words().apply(position < 0 ? "" : plan.labels().get(position)));
    }
}
