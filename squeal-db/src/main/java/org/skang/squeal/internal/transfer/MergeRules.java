package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.write.Change;
import org.skang.thing.BulkRules;
import org.skang.thing.Problem;
import org.skang.thing.RowChange;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Bytes;
import org.skang.value.IsoText;

/**
 * Applies a script's locks and {@code write} handlers to a merge. Locks are checked before each batch, against the rows
 * as the database has locked them. Handlers run once all the statements have, so the changes wait in a scratch file.
 * Rows with neither cost nothing.
 */
final class MergeRules implements AutoCloseable {
    private final MergeTable target;
    private final MergePlan plan;
    private final BadRecords badRecords;
    private final int width;

    /** Each record is a change's kind, its fields, the row's values and then its old values. */
    private final SpillFile changes = new SpillFile();

    MergeRules(MergeTable target, MergePlan plan, BadRecords badRecords) {
        this.target = target;
        this.plan = plan;
        this.badRecords = badRecords;
        width = target.shape.slots().size();
    }

    /** Marks bad the updates that a lock forbids, and gives the others their rows' true old values. */
    void checkUpdates(List<PendingRow> rows) {
        if (!plan.hasRules()) {
            return;
        }
        List<PendingRow> updates =
                rows.stream().filter(row -> row.stored != null).toList();
        List<@Nullable FetchedRow> current = read(updates.stream()
                .map(row -> requireNonNull(row.stored))
                .map(stored -> lookUp(target.shape, target.address(stored), stored.values))
                .toList());
        plan.owner().execute(() -> {
            for (int i = 0; i < updates.size(); i++) {
                PendingRow row = updates.get(i);
                row.stored = requireNonNullElse(current.get(i), row.stored);
                String reason = plan.rules().lockReason(requireNonNull(row.stored).values, fields(row.written));
                if (reason != null) {
                    badRecords.add(row, -1, reason);
                    badRecords.setKind(WriteException.Kind.READ_ONLY);
                }
            }
        });
    }

    /** Notes the rows that are about to be deleted, or as problems those that a lock protects. */
    void checkDeletes(List<Change> deletes) {
        List<FetchedRow> current =
                read(deletes).stream().filter(Objects::nonNull).toList();
        plan.owner()
                .execute(() -> current.forEach(row -> {
                    String reason = plan.rules().lockReason(row.values, List.of());
                    if (reason != null) {
                        badRecords.addStored(IsoText.of(target.shape.keyOf(row.values)), reason);
                        badRecords.setKind(WriteException.Kind.READ_ONLY);
                    }
                }));
        current.forEach(row -> note(0, RowChange.Kind.DELETE, new BitSet(), row.values, row.values));
    }

    /** Notes a row that has been inserted or updated. */
    void written(PendingRow row) {
        if (row.stored == null) {
            note(row.entry.line(), RowChange.Kind.INSERT, row.written, row.values, row.values);
        } else {
            note(row.entry.line(), RowChange.Kind.UPDATE, row.written, row.values, row.stored.values);
        }
    }

    /** Runs the handlers, and returns the records that they refused. Unless bad ones are skipped, the first ends it. */
    List<RejectedRecord> announce() {
        List<RejectedRecord> refused = new ArrayList<>();
        RowLayout own = plan.backing().shape();
        changes.inPieces(piece -> {
            target.session.throwIfCancelled();
            List<Change> lookUps = piece.stream()
                    .map(change -> lookUp(own, own.keyOf(values(change, 0)), values(change, 0)))
                    .toList();
            Map<Change, FetchedRow> stored = own.key().isEmpty() || !goesOn(refused)
                    ? Map.of()
                    : target.run(session -> target.writer.lockCurrent(lookUps));
            plan.owner().execute(() -> {
                for (int i = 0; i < piece.size() && goesOn(refused); i++) {
                    announce(piece.get(i), stored.get(lookUps.get(i)), refused);
                }
            });
        });
        return refused;
    }

    @Override
    public void close() {
        changes.close();
    }

    private boolean goesOn(List<RejectedRecord> refused) {
        return plan.skipsBad() || (refused.isEmpty() && badRecords.count() == 0);
    }

    private void announce(DataRecord change, @Nullable FetchedRow stored, List<RejectedRecord> refused) {
        RowChange.Kind kind = RowChange.Kind.valueOf(change.text(0));
        if (kind == RowChange.Kind.DELETE && stored != null && target.traits.intercepts(Privilege.DELETE)) {
            // A trigger kept the row.
            return;
        }
        BulkRules rules = plan.rules();
        StoredRow listed = stored == null || kind == RowChange.Kind.DELETE
                ? null
                : plan.backing().savedRow(stored);
        StoredRow row = listed != null
                ? listed
                : rules.detached(
                        stored == null || kind == RowChange.Kind.DELETE
                                ? values(change, 0)
                                : plan.backing().values(stored));
        BitSet written = BitSet.valueOf(((Bytes) requireNonNull(change.cell(1))).toArray());
        try {
            rules.announce(
                    row,
                    kind,
                    fields(written),
                    kind == RowChange.Kind.INSERT ? null : values(change, 1),
                    plan.skipsBad());
        } catch (WriteException e) {
            if (e.kind() != WriteException.Kind.INVALID || e.problems().isEmpty()) {
                throw e;
            }
            Problem problem = e.problems().get(0);
            if (kind == RowChange.Kind.DELETE) {
                badRecords.addStored(IsoText.of(target.shape.keyOf(values(change, 0))), problem.message());
            } else {
                int position = plan.mapping().destination().fields().indexOf(problem.field());
                String value = position < 0 ? "" : IsoText.of(requireNonNullElse(values(change, 0)[position], ""));
                refused.add(new RejectedRecord(change.line(), position, value, caption -> problem.message()));
            }
        }
    }

    private void note(
            long line, RowChange.Kind kind, BitSet written, @Nullable Object[] values, @Nullable Object[] old) {
        if (target.readsKeys && plan.mode().writes()) {
            List<@Nullable Object> cells = new ArrayList<>(List.of(kind.name(), Bytes.of(written.toByteArray())));
            Collections.addAll(cells, values);
            Collections.addAll(cells, old);
            changes.add(line, cells);
        }
    }

    /** A change's new values for 0, and its old ones for 1. */
    private @Nullable Object[] values(DataRecord change, int which) {
        return change.cells()
                .subList(2 + which * width, 2 + (which + 1) * width)
                .toArray();
    }

    private List<@Nullable FetchedRow> read(List<Change> rows) {
        Map<Change, FetchedRow> found =
                target.run(session -> target.writer.readWhole(rows, plan.mode().writes()));
        return rows.stream().<@Nullable FetchedRow>map(found::get).toList();
    }

    private List<Stuff> fields(BitSet positions) {
        return positions.stream()
                .mapToObj(plan.mapping().destination().fields()::get)
                .toList();
    }

    private static Change lookUp(RowLayout shape, List<@Nullable Object> address, @Nullable Object[] values) {
        return new Change(Change.Kind.UPDATE, shape, address, values, values, List.of());
    }
}
