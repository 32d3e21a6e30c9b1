package org.skang.squeal.internal.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;

/** States a column's choices and bounds as checks. */
final class Limits {
    private Limits() {}

    static List<Check> of(Ddl ddl, Column column) {
        String name = ddl.alterations().comparable(column);
        List<String> limits = new ArrayList<>();
        if (column.choices != null && !column.choices.isEmpty()) {
            limits.add(
                    name + " IN (" + column.choices.stream().map(ddl::literal).collect(Collectors.joining(", ")) + ")");
        }
        // MariaDB allows no check on an auto-increment column.
        if (column.min != null && !column.isIdentity) {
            limits.add(name + " >= " + ddl.literal(column.min));
        }
        if (column.max != null && !column.isIdentity) {
            limits.add(name + " <= " + ddl.literal(column.max));
        }
        return limits.stream().map(limit -> new Check(null, limit)).toList();
    }
}
