package org.skang.squeal.internal.connect;

import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;

/** A table's primary key, and every set of columns that tells its rows apart. */
record TableKeys(List<Column> primary, List<List<Column>> unique) {
    static TableKeys read(Session session, Dialect dialect, TableName name, List<Column> columns, WriteTraits writing)
            throws SQLException {
        List<Column> key = dialect.catalog().primaryKey(session, name).stream()
                .filter(column -> !writing.periodEnds().contains(column))
                .map(column -> Column.named(columns, column, name.name()))
                .toList();
        Set<List<Column>> unique = new LinkedHashSet<>(key.isEmpty() ? List.of() : List.of(key));
        for (List<@Nullable String> names : dialect.catalog().uniqueKeys(session, name)) {
            List<Column> found = names.stream()
                    .filter(Objects::nonNull)
                    .map(column -> Column.find(columns, column))
                    .filter(Objects::nonNull)
                    .toList();
            if (found.size() == names.size()) {
                unique.add(found.stream()
                        .filter(column -> !writing.periodEnds().contains(column.name))
                        .toList());
            }
        }
        if (dialect.catalog().hasNulls(session, name, key)) {
            unique.remove(key);
        }
        return new TableKeys(key, List.copyOf(unique));
    }
}
