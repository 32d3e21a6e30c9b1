package org.skang.squeal.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.TableName;
import org.skang.value.Type;

/** The statement that makes a table. The key may be empty. */
public record TableDefinition(
        Dialect dialect,
        TableName name,
        List<Column> columns,
        List<Column> key,
        List<List<Column>> uniqueKeys,
        List<ForeignKey> foreignKeys) {
    /** CREATE TABLE. */
    public String sql() {
        List<String> parts = new ArrayList<>(columns.stream().map(this::column).toList());
        if (!key.isEmpty()) {
            parts.add("PRIMARY KEY (" + dialect.quote(key) + ")");
        }
        uniqueKeys.forEach(unique -> parts.add("UNIQUE (" + dialect.quote(unique) + ")"));
        foreignKeys.forEach(foreign -> parts.add(reference(foreign)));
        columns.forEach(column -> parts.addAll(checks(column)));
        return "CREATE TABLE " + dialect.quote(name) + " (" + String.join(", ", parts) + ")" + dialect.tableOptions();
    }

    /** The clause for a foreign key. */
    public String reference(ForeignKey foreign) {
        return "FOREIGN KEY (" + names(foreign.columns()) + ") REFERENCES " + dialect.quote(foreign.target()) + " ("
                + names(foreign.targetColumns()) + ")"
                + (foreign.restricts() ? "" : " ON DELETE " + foreign.onDelete());
    }

    private String column(Column column) {
        boolean isIndexed = key.contains(column)
                || uniqueKeys.stream().anyMatch(unique -> unique.contains(column))
                || foreignKeys.stream().anyMatch(foreign -> foreign.columns().contains(column.name));
        String preset = column.isIdentity
                ? dialect.identity()
                : column.defaultValue == null || column.type == Type.BYTES
                        ? ""
                        : " DEFAULT " + dialect.literal(column.defaultValue);
        return dialect.quote(column.name) + " " + dialect.typeFor(column, isIndexed) + preset
                + (column.nullable ? "" : " NOT NULL");
    }

    private List<String> checks(Column column) {
        String check = "CHECK (" + dialect.quote(column.name);
        List<String> checks = new ArrayList<>();
        if (column.choices != null && !column.choices.isEmpty()) {
            checks.add(check + " IN ("
                    + column.choices.stream().map(dialect::literal).collect(Collectors.joining(", ")) + "))");
        }
        // One engine allows no check on a column that it numbers.
        if (column.min != null && !column.isIdentity) {
            checks.add(check + " >= " + dialect.literal(column.min) + ")");
        }
        if (column.max != null && !column.isIdentity) {
            checks.add(check + " <= " + dialect.literal(column.max) + ")");
        }
        return checks;
    }

    private String names(List<String> names) {
        return names.stream().map(dialect::quote).collect(Collectors.joining(", "));
    }
}
