package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** Lets rows swap unique values, where neither can go first, by giving them spare values in between. */
final class UniqueValueSwap {
    private static final int SPARE_LENGTH = 12;

    private UniqueValueSwap() {}

    /** Moves stored rows off the unique values that they are about to give up. The caller must write them all, or roll back. */
    static void park(MergeTable bulk, List<PendingRow> stuck) {
        List<PendingRow> updates =
                stuck.stream().filter(candidate -> candidate.stored != null).toList();
        for (Slot slot : updates.isEmpty() ? List.<Slot>of() : movable(bulk)) {
            List<PendingRow> changing = updates.stream()
                    .filter(candidate -> candidate.written.get(slot.index()))
                    .toList();
            long spare = slot.column().type == Type.INTEGER && !changing.isEmpty() ? highest(bulk, slot, stuck) : 0;
            for (PendingRow candidate : changing) {
                Sql move = bulk.update(
                        List.of(slot),
                        Collections.singletonList(spare(slot.column(), ++spare)),
                        bulk.keyColumns,
                        bulk.address(requireNonNull(candidate.stored)));
                // If a rule refuses the spare value, the row stays where it is and is reported.
                bulk.attempt(session -> session.execute(move));
            }
        }
    }

    /** The columns of unique keys, less those whose change could cascade to other rows. */
    private static List<Slot> movable(MergeTable bulk) {
        Set<Column> referred = bulk.run(session -> bulk.store.schema().referrers(session, bulk.table.name())).stream()
                .flatMap(key -> bulk.table.columns(key.targetColumns()).stream())
                .collect(Collectors.toSet());
        return bulk.table.uniqueKeys().stream()
                .flatMap(List::stream)
                .distinct()
                .filter(column ->
                        !referred.contains(column) && (column.nullable || column.isText || column.type == Type.INTEGER))
                .map(bulk.shape::slotOf)
                .filter(Objects::nonNull)
                .toList();
    }

    private static long highest(MergeTable bulk, Slot slot, List<PendingRow> stuck) {
        long stored = bulk.run(session -> session.number(
                new Sql("SELECT MAX(" + bulk.dialect.quote(slot.column().name) + ") FROM " + bulk.name())));
        return stuck.stream()
                .mapToLong(candidate -> candidate.values[slot.index()] instanceof Long wanted ? wanted : 0)
                .reduce(stored, Math::max);
    }

    private static @Nullable Object spare(Column column, long number) {
        if (column.nullable) {
            return null;
        }
        return column.isText
                ? UUID.randomUUID()
                        .toString()
                        .substring(0, column.size < 0 ? SPARE_LENGTH : Math.min(SPARE_LENGTH, column.size))
                : (Object) number;
    }
}
