package org.skang.squeal.internal.rows;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.squeal.internal.rows.mapping.ManyToMany;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/** What the schema says about copying a row: which values must differ, and which details are a part of it. */
final class CopyRules {
    private CopyRules() {}

    /** The table's unique keys whose columns these rows all have. */
    static Stream<List<Stuff>> uniqueKeys(TableMapping mapping) {
        Table table = mapping.layout().table();
        return (table == null ? List.<List<Column>>of() : table.uniqueKeys())
                .stream()
                        .filter(key ->
                                key.stream().allMatch(column -> mapping.layout().slotOf(column) != null))
                        .map(key -> key.stream()
                                .map(mapping.layout()::slotOf)
                                .filter(Objects::nonNull)
                                .map(mapping::field)
                                .toList());
    }

    /** The details that cascade and that the user may add. Rows that two fields both list are copied once. */
    static List<Stuff> ownedDetails(TableMapping mapping, Row row) {
        Set<List<Object>> copied = new HashSet<>();
        mapping.manyToMany().values().stream()
                .map(ManyToMany::junction)
                .forEach(pairs -> copied.add(List.of(pairs.table().name(), Set.of(pairs.own().name))));
        List<Stuff> owned = new ArrayList<>();
        for (Stuff field : mapping.stuff().fields()) {
            if (field.isRecord()
                    && row.get(field) instanceof DbRows list
                    && list.deniedReason(Rows.Action.READ, null) == null
                    && list.deniedReason(Rows.Action.INSERT, null) == null
                    && list.mapping.readOnlyReason(false) == null
                    && cascades(list.detailKey())
                            .anyMatch(key -> copied.add(List.of(key.table(), Set.copyOf(key.columns()))))) {
                owned.add(field);
            }
        }
        return owned;
    }

    /** The foreign key of a detail, if it cascades. */
    static Stream<ForeignKey> cascades(@Nullable DetailKey detail) {
        Table table = detail == null ? null : detail.details().layout().table();
        if (detail == null || table == null) {
            return Stream.empty();
        }
        List<String> columns =
                detail.referring().stream().map(slot -> slot.column().name).toList();
        return table.foreignKeys().stream()
                .filter(key -> key.cascades() && key.columns().equals(columns));
    }
}
