package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.dialect.Fault;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.write.Change;
import org.skang.squeal.internal.write.ChangeWriter;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.transfer.Outcome;

/** Brings one feed into one table, inside a transaction that the caller has opened. {@link MergeRunner} gives the steps their order. */
final class TableMerge implements AutoCloseable {
    /** So many refused rows wait in memory for a second try. */
    private static final int MOST_HELD = 5000;

    final BadRecords findings;
    final MergeTable bulk;
    final DeferredLinks late;
    private final MergePlan plan;
    private final Map<Long, DeferredLinks.Broken> knownBad;
    private final @Nullable KeyMatcher pairing;
    private final @Nullable KeylessMatcher twins;
    private final @Nullable MissingRows deletion;

    /** The position of a generated number that the feed gives, or -1. */
    private final int identity;

    /** Rows whose unique value or link another change may yet make possible. */
    private final List<PendingRow> held = new ArrayList<>();

    private boolean hasUnnumbered;
    private long handled;
    private long inserted;
    private long updated;
    private long unchanged;

    /**
     * A merge that has done nothing yet.
     *
     * @param later the tables that will be written after this one
     * @param knownBad records to pass over, by line, since an earlier try found their links broken
     */
    TableMerge(Session session, MergePlan plan, Set<TableName> later, Map<Long, DeferredLinks.Broken> knownBad) {
        this.plan = plan;
        this.knownBad = knownBad;
        findings = new BadRecords(plan.mapping().source());
        bulk = new MergeTable(session, plan.backing().store(), plan.backing().shape(), plan.key());
        late = new DeferredLinks(bulk, later);
        pairing = plan.key().isEmpty() ? null : new KeyMatcher(bulk, plan.mapping(), plan.key());
        twins = plan.key().isEmpty() && plan.mode().syncs() ? new KeylessMatcher(bulk, plan) : null;
        deletion = plan.deletes() && pairing != null ? new MissingRows(bulk, plan, late, findings) : null;
        identity = bulk.shape.slots().stream()
                .filter(slot -> slot.column().isIdentity && plan.mapping().column(slot.index()) >= 0)
                .mapToInt(Slot::index)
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
        if (twins != null
                && plan.deletes()
                && twins.leftOver() > 0
                && plan.mode().writes()
                && findings.count() == 0) {
            Outcome counts = outcome();
            twins.empty();
            pass(entry -> true);
            inserted = counts.inserted();
            unchanged = counts.unchanged();
        }
        if (deletion != null) {
            deletion.choose(requireNonNull(pairing));
        }
    }

    /** Deletes the rows that the feed lacks. */
    void delete() {
        if (deletion != null) {
            deletion.run();
        }
    }

    /** Tries again what was refused, and returns whether any of it went through. At the last try, what fails is a problem. */
    boolean retry(boolean isLast) {
        List<PendingRow> again = new ArrayList<>(held);
        held.clear();
        // A value handed down a chain of rows needs one direction or the other.
        Collections.reverse(again);
        for (PendingRow candidate : again) {
            store(List.of(candidate), isLast);
        }
        boolean hasDeleted = deletion != null && deletion.retry(isLast);
        return hasDeleted || held.size() < again.size();
    }

    /** Frees the unique values that the waiting rows hold. Not where a row may be skipped, and so keep its spare value. */
    void park() {
        if (!plan.skipsBad()) {
            UniqueValueSwap.park(bulk, held);
        }
    }

    /** Sets the links that had to wait, and returns those that lead nowhere. */
    List<DeferredLinks.Broken> link() {
        List<DeferredLinks.Broken> broken =
                late.finish(plan.owner(), plan.intake().lateReader());
        broken.forEach(this::report);
        return broken;
    }

    /** Lets generated keys go on from those that were written. */
    void catchUp() {
        if (plan.mode().writes()) {
            bulk.catchUp();
        }
    }

    Outcome outcome() {
        long deleted = deletion != null ? deletion.count() : twins != null && plan.deletes() ? twins.leftOver() : 0;
        return new Outcome(inserted, updated, deleted, unchanged, findings.count(), findings.problems(), null);
    }

    @Override
    public void close() {
        late.close();
        if (deletion != null) {
            deletion.close();
        }
    }

    private boolean isUnnumbered(DataRecord entry) {
        Object cell = identity < 0 || entry.flaw() != null
                ? 0L
                : entry.cell(plan.mapping().column(identity));
        return cell == null || cell instanceof DataRecord.Mark || (cell instanceof String text && text.isBlank());
    }

    private void pass(Predicate<DataRecord> isWanted) {
        plan.intake()
                .run(
                        knownBad.isEmpty() ? isWanted : isWanted.and(entry -> !knownBad.containsKey(entry.line())),
                        findings,
                        this::take);
    }

    private void take(List<PendingRow> batch) {
        bulk.session.checkWanted();
        for (PendingRow candidate : batch) {
            plan.judge().complete(candidate, findings);
        }
        if (pairing != null) {
            pairing.pair(batch, findings);
        } else if (twins != null) {
            twins.pair(batch);
        }
        plan.owner()
                .execute(() ->
                        batch.stream().filter(candidate -> !candidate.isBad).forEach(candidate -> judge(candidate)));
        List<PendingRow> changes = new ArrayList<>();
        for (PendingRow candidate : batch) {
            if (!candidate.isBad && candidate.stored != null && candidate.written.isEmpty()) {
                unchanged++;
            } else if (!candidate.isBad) {
                changes.add(candidate);
            }
        }
        if (plan.mode().writes()) {
            late.defer(changes);
            store(changes, false);
        } else {
            changes.forEach(this::count);
        }
        if (findings.isFull() && !plan.skipsBad()) {
            findings.refuse();
        }
        handled += batch.size();
        plan.options().progress().reached(bulk.table.shown(), handled);
    }

    private void judge(PendingRow candidate) {
        plan.judge().judge(candidate, findings);
        if (candidate.isBad || candidate.stored != null || plan.key().isEmpty() || candidate.pick(plan.key()) != null) {
            return;
        }
        // With no key it would be inserted again by every run.
        for (int position : plan.key()) {
            if (candidate.values[position] == null && (plan.mode().syncs() || candidate.written.get(position))) {
                findings.add(
                        candidate,
                        plan.mapping().column(position),
                        TransferMessages.get("key.empty", plan.labels().get(position)));
            }
        }
    }

    private void store(List<PendingRow> changes, boolean isLast) {
        int from = 0;
        for (int to = 0; to <= changes.size(); to++) {
            if (to == changes.size() || late.needsKey(changes.get(to))) {
                storeTogether(changes.subList(from, to), isLast);
                changes.stream().skip(to).findFirst().ifPresent(this::storeAlone);
                from = to + 1;
            }
        }
    }

    private void storeTogether(List<PendingRow> changes, boolean isLast) {
        Set<PendingRow> refused = new HashSet<>();
        bulk.attemptAll(changes, some -> session -> bulk.write(some), (candidate, error) -> {
            refused.add(candidate);
            Fault fault = bulk.store.connections().failures().fault(error);
            if (!isLast
                    && held.size() < MOST_HELD
                    && (fault == Fault.UNIQUE
                            || (fault == Fault.FOREIGN_KEY && plan.mode().syncs()))) {
                held.add(candidate);
            } else {
                report(candidate, bulk.explain(change(candidate, bulk.shape), error));
            }
        });
        for (PendingRow candidate : changes) {
            if (refused.isEmpty() || !refused.contains(candidate)) {
                written(candidate);
            }
        }
    }

    private void storeAlone(PendingRow candidate) {
        Change change = change(candidate, plan.backing().shape());
        try {
            bulk.run(session -> {
                ChangeWriter writer = new ChangeWriter(session, bulk.store.connections(), bulk.store.schema());
                writer.lock(List.of(change));
                writer.write(List.of(change));
                return true;
            });
            written(candidate);
        } catch (RefusedException refusal) {
            refusal.findings().forEach(finding -> report(candidate, finding));
        }
    }

    private void written(PendingRow candidate) {
        count(candidate);
        if (!candidate.late.isEmpty() && !late.remember(candidate)) {
            throw TransferMessages.error("link.keyless", bulk.table.shown());
        }
    }

    private void count(PendingRow candidate) {
        inserted += candidate.stored == null ? 1 : 0;
        updated += candidate.stored == null ? 0 : 1;
    }

    private Change change(PendingRow candidate, Shape shape) {
        Fetched stored = candidate.stored;
        return new Change(
                stored == null ? Change.Kind.INSERT : Change.Kind.UPDATE,
                shape,
                stored == null ? List.of() : bulk.address(stored),
                stored == null ? new Object[candidate.values.length] : stored.values,
                candidate.values,
                bulk.slots(candidate.written));
    }

    private void report(PendingRow candidate, RefusedException.Finding finding) {
        int position = finding.about() instanceof Slot slot ? slot.index() : -1;
        findings.add(
                candidate,
                position < 0 ? -1 : plan.mapping().column(position),
                finding.words()
                        .apply(
                                position < 0
                                        ? Limits.MESSAGES.get("row")
                                        : plan.labels().get(position)));
    }

    private void report(DeferredLinks.Broken link) {
        findings.add(
                link.line(),
                plan.mapping().column(link.position()),
                link.value(),
                link.words().apply(plan.labels().get(link.position())));
    }
}
