package org.skang.squeal.internal.connect;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.SqlConstants;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Token;

/** A table's columns and checks as the catalog gives them. */
record Outline(List<Column> columns, Map<String, String> checks) {
    boolean isLike(@Nullable Outline other) {
        return other != null
                && checks.equals(other.checks)
                && columns.stream()
                        .map(Column::facts)
                        .toList()
                        .equals(other.columns.stream().map(Column::facts).toList());
    }

    static Outline read(Session session, Dialect dialect, TableName name, boolean isView) throws SQLException {
        List<Column> described = new ArrayList<>();
        for (Column.Builder column : dialect.catalog().columns(session, name)) {
            dialect.catalog().describe(column);
            List<Token> preset = dialect.syntax().lexer().tokens(requireNonNullElse(column.defaultSql, "NULL"));
            boolean isNone = preset.isEmpty() || preset.get(0).is("null") || column.isReadOnly;
            column.defaultSql = isNone ? null : column.defaultSql;
            column.defaultValue = isNone ? null : SqlConstants.value(preset, column.type);
            described.add(column.build());
        }
        boolean hasChecks = !described.isEmpty() && !isView;
        return new Outline(described, hasChecks ? dialect.catalog().checks(session, name) : Map.of());
    }
}
