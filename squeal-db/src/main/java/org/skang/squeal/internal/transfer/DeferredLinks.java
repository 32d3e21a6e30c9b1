package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.internal.Messages;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.ErrorTranslator;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Change;
import org.skang.value.Unparsed;

/**
 * Links to rows that come later: further down the same table, or in a table that refers back. Such a row is written
 * without its link, which is set at the end. Unlike any ordering of the rows, that also copes with circles.
 */
final class DeferredLinks implements AutoCloseable {
    private final MergeTable target;
    private final List<Reference> references = new ArrayList<>();

    /** Each record is a field's position, its value, its next field's and so on, after the row's key. */
    private final SpillFile waiting = new SpillFile();

    /** What finds a row again once it has been written. */
    private final List<Integer> key;

    private final RowLayout byKey;

    /**
     * A foreign key that may point ahead.
     *
     * @param referred the positions of the columns referred to, if they are in these same rows; else empty
     */
    private record Reference(
            ForeignKey foreign,
            List<Integer> own,
            Table referredTable,
            List<Column> targetColumns,
            List<Integer> referred) {}

    /** {@code later} are the tables that will be written after this one. */
    DeferredLinks(MergeTable target, Set<TableName> later) {
        this.target = target;
        List<Integer> own = positions(target.table.key());
        key = own.isEmpty() ? positions(target.keyColumns) : own;
        byKey = MergeTable.keyedBy(target.shape, key);
        for (ForeignKey foreign : target.table.foreignKeys()) {
            boolean isOwn = foreign.target().equals(target.table.name());
            List<Integer> positions = positions(target.table.columns(foreign.columns()));
            if ((isOwn || later.contains(foreign.target())) && !positions.isEmpty()) {
                Table referredTable =
                        target.run(session -> target.store.schema().table(session, foreign.target()));
                List<Column> columns = referredTable.columns(foreign.targetColumns());
                references.add(new Reference(
                        foreign, positions, referredTable, columns, isOwn ? positions(columns) : List.of()));
            }
        }
    }

    /** The foreign keys that may point ahead. */
    List<ForeignKey> keysAhead() {
        return references.stream().map(Reference::foreign).toList();
    }

    /** Whether a row can be written without such a link, and found again. */
    boolean canWait(ForeignKey foreign) {
        Reference reference = reference(foreign);
        return !key.isEmpty()
                && (reference.own.stream().anyMatch(position -> column(position).nullable && !key.contains(position))
                        || (!reference.referred.isEmpty() && Collections.disjoint(reference.own, key)));
    }

    /** Whether one of these rows links to a row that will not be there when it is written. */
    boolean pointsAhead(ForeignKey foreign, List<PendingRow> batch) {
        return !ahead(reference(foreign), batch).isEmpty();
    }

    /** Takes out of these rows the links that cannot be written yet. */
    void defer(List<PendingRow> batch) {
        for (Reference reference : key.isEmpty() ? List.<Reference>of() : references) {
            ahead(reference, batch).forEach(incoming -> defer(incoming, reference));
        }
    }

    private Reference reference(ForeignKey foreign) {
        return references.get(keysAhead().indexOf(foreign));
    }

    private List<PendingRow> ahead(Reference reference, List<PendingRow> batch) {
        List<PendingRow> ahead = new ArrayList<>();
        Set<Object> present = present(reference, batch);
        for (PendingRow incoming : batch) {
            List<@Nullable Object> itself = reference.referred.isEmpty() ? null : incoming.pick(reference.referred);
            if (itself != null) {
                present.add(requireNonNull(RowLayout.identity(itself)));
            }
            List<@Nullable Object> values = incoming.pick(reference.own);
            boolean isPending = reference.own.stream().anyMatch(incoming.deferred::containsKey);
            if (isPending
                    || (values != null
                            && touches(incoming, reference)
                            && !present.contains(RowLayout.identity(values)))) {
                ahead.add(incoming);
            }
        }
        return ahead;
    }

    /** Whether the row must be written alone, to learn the key that it is given. */
    boolean needsKey(PendingRow incoming) {
        return !incoming.deferred.isEmpty() && !key.isEmpty() && incoming.pick(key) == null;
    }

    /** Notes the links of a row that has been written. Returns false if nothing can find that row again. */
    boolean remember(PendingRow incoming) {
        List<@Nullable Object> cells = key.isEmpty() ? null : incoming.pick(key);
        if (cells != null) {
            new TreeMap<>(incoming.deferred)
                    .forEach((position, value) -> Collections.addAll(cells, (long) position, value));
            waiting.add(incoming.entry.line(), cells);
        }
        return cells != null;
    }

    /** Sets the links. {@code names} turns pending text into keys, on the thread that {@code owner} reaches. */
    List<RejectedRecord> finish(Executor owner, BiFunction<Integer, String, Object> names) {
        List<RejectedRecord> broken = new ArrayList<>();
        if (waiting.count() > 0) {
            owner.execute(target.store::touch);
        }
        waiting.inPieces(piece -> {
            List<DataRecord> known = new ArrayList<>();
            owner.execute(() -> piece.stream()
                    .filter(entry -> resolve(entry, names, broken))
                    .forEach(known::add));
            target.write(known, this::update, (entry, error) -> {
                ErrorTranslator failures = target.store.connections().failures();
                String value = entry.text(entry.cells().size() - 1);
                broken.add(new RejectedRecord(
                        entry.line(),
                        position(entry, entry.cells().size() - 2),
                        value,
                        caption -> failures.fault(error) == ErrorKind.FOREIGN_KEY
                                ? SquealMessages.get("missing", caption, value)
                                : SquealMessages.get("refused", caption, failures.message(error))));
            });
        });
        return broken;
    }

    /** The change that frees a row from the links that point ahead, so that rows can be deleted in any order. */
    Optional<Change> unlink(List<@Nullable Object> address) {
        List<ColumnSlot> slots = references.stream()
                .flatMap(reference -> reference.own.stream())
                .distinct()
                .map(target.shape.slots()::get)
                .filter(slot -> slot.column().nullable && !target.shape.key().contains(slot))
                .toList();
        return slots.isEmpty() || key.isEmpty()
                ? Optional.empty()
                : Optional.of(Change.update(target.shape, address, slots, Collections.nCopies(slots.size(), null)));
    }

    @Override
    public void close() {
        waiting.close();
    }

    private void defer(PendingRow incoming, Reference reference) {
        List<@Nullable Object> itself = reference.referred.isEmpty() ? null : incoming.pick(reference.referred);
        boolean anyNullable =
                reference.own.stream().anyMatch(position -> column(position).nullable && !key.contains(position));
        for (int i = 0; i < reference.own.size(); i++) {
            int position = reference.own.get(i);
            Object value = incoming.deferred.getOrDefault(position, incoming.values[position]);
            // A link that cannot be NULL points at its own row meanwhile.
            boolean canWait = anyNullable ? column(position).nullable : itself != null;
            if (value != null && canWait && !key.contains(position)) {
                incoming.defer(
                        position,
                        value,
                        anyNullable ? null : requireNonNull(itself).get(i));
            }
        }
    }

    private Set<Object> present(Reference reference, List<PendingRow> batch) {
        List<List<@Nullable Object>> wanted = batch.stream()
                .filter(incoming -> touches(incoming, reference))
                .map(incoming -> incoming.pick(reference.own))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<Column> columns = reference.targetColumns;
        String list = columns.stream()
                .map(column -> column.codec.of(target.dialect.syntax().quote(column.name)))
                .collect(Collectors.joining(", "));
        return new HashSet<>(target.select(list, reference.referredTable, columns, wanted, row -> {
            List<@Nullable Object> values = new ArrayList<>();
            for (Column column : columns) {
                values.add(column.codec.reader().read(row, values.size() + 1));
            }
            return requireNonNull(RowLayout.identity(values));
        }));
    }

    private boolean resolve(DataRecord entry, BiFunction<Integer, String, Object> names, List<RejectedRecord> broken) {
        for (int at = key.size(); at < entry.cells().size(); at += 2) {
            if (entry.cell(at + 1) instanceof PendingRow.Pending pending) {
                entry.cells().set(at + 1, names.apply(position(entry, at), pending.text()));
            }
            if (entry.cell(at + 1) instanceof Unparsed unknown) {
                broken.add(new RejectedRecord(
                        entry.line(),
                        position(entry, at),
                        unknown.text(),
                        caption -> Messages.CORE.get("because", caption, unknown.reason())));
                return false;
            }
        }
        return true;
    }

    private Change update(DataRecord entry) {
        List<ColumnSlot> slots = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        for (int at = key.size(); at < entry.cells().size(); at += 2) {
            slots.add(target.shape.slots().get(position(entry, at)));
            values.add(entry.cell(at + 1));
        }
        return Change.update(byKey, entry.cells().subList(0, key.size()), slots, values);
    }

    private Column column(int position) {
        return target.shape.slots().get(position).column();
    }

    /** Empty unless the rows have all of the columns. */
    private List<Integer> positions(List<Column> columns) {
        List<Integer> found = columns.stream()
                .map(target.shape::slotOf)
                .filter(Objects::nonNull)
                .map(ColumnSlot::index)
                .toList();
        return found.size() == columns.size() ? found : List.of();
    }

    private static int position(DataRecord entry, int at) {
        return ((Long) requireNonNull(entry.cell(at))).intValue();
    }

    private static boolean touches(PendingRow incoming, Reference reference) {
        return reference.own.stream().anyMatch(incoming.written::get);
    }
}
