package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.write.Change;
import org.skang.value.Type;

/** Lets rows swap unique values, where neither can go first, by giving them spare values in between. */
final class UniqueValueSwap {
    private static final int SPARE_LENGTH = 12;

    private UniqueValueSwap() {}

    /** Moves stored rows off the unique values that they are about to give up. The caller must write them all, or roll back. */
    static void moveAside(MergeTable target, List<PendingRow> stuck) {
        List<PendingRow> updates =
                stuck.stream().filter(incoming -> incoming.stored != null).toList();
        for (ColumnSlot slot : updates.isEmpty() ? List.<ColumnSlot>of() : movable(target)) {
            List<PendingRow> changing = updates.stream()
                    .filter(incoming -> incoming.written.get(slot.index()))
                    .toList();
            long spare = slot.column().type == Type.INTEGER && !changing.isEmpty() ? highest(target, slot, stuck) : 0;
            for (PendingRow incoming : changing) {
                Change move = Change.update(
                        target.shape,
                        target.address(requireNonNull(incoming.stored)),
                        List.of(slot),
                        Collections.singletonList(spare(slot.column(), ++spare)));
                // If a rule refuses the spare value, the row stays where it is and is reported.
                target.write(List.of(move), Change::lenient, (change, error) -> {});
            }
        }
    }

    /** The columns of unique keys, less those whose change could cascade to other rows. */
    private static List<ColumnSlot> movable(MergeTable target) {
        Set<Column> referred =
                target.run(session -> target.store.schema().referrers(session, target.table.name())).stream()
                        .flatMap(key -> target.table.columns(key.targetColumns()).stream())
                        .collect(Collectors.toSet());
        return target.table.uniqueKeys().stream()
                .flatMap(List::stream)
                .distinct()
                .filter(column ->
                        !referred.contains(column) && (column.nullable || column.isText || column.type == Type.INTEGER))
                .map(target.shape::slotOf)
                .filter(Objects::nonNull)
                .toList();
    }

    private static long highest(MergeTable target, ColumnSlot slot, List<PendingRow> stuck) {
        long stored = target.run(session -> session.queryLong(new Sql(
                "SELECT MAX(" + target.dialect.syntax().quote(slot.column().name) + ") FROM " + target.name())));
        return stuck.stream()
                .mapToLong(incoming -> incoming.values[slot.index()] instanceof Long wanted ? wanted : 0)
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
