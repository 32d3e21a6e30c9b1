package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.Column;
import com.healthmarketscience.jackcess.DataType;
import com.healthmarketscience.jackcess.Database;
import com.healthmarketscience.jackcess.Index;
import com.healthmarketscience.jackcess.PropertyMap;
import com.healthmarketscience.jackcess.Row;
import com.healthmarketscience.jackcess.Table;
import com.healthmarketscience.jackcess.complex.ComplexDataType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.format.SourceTable;
import org.skang.value.Type;

/** Describes one table from its design and from a first reading of its rows. */
final class AccessTable {
    private final AccessFile file;
    private final Table table;
    private final List<SourceTable.Reference> references;
    private final LeftBehind left;
    private final List<String> key;
    private final List<AccessColumn> columns = new ArrayList<>();
    private final List<AccessColumn> complexColumns = new ArrayList<>();

    AccessTable(AccessFile file, Table table, List<SourceTable.Reference> references, LeftBehind left)
            throws IOException {
        this.file = file;
        this.table = table;
        this.references = references;
        this.left = left;
        key = List.<Index>copyOf(table.getIndexes()).stream()
                .filter(Index::isPrimaryKey)
                .findFirst()
                .or(() -> table.getIndexes().stream()
                        .filter(AccessTable::isUniqueNumber)
                        .findFirst())
                .map(AccessTable::names)
                .orElse(List.of());
        for (Column column : table.getColumns()) {
            AccessColumn wrapped = new AccessColumn(column);
            boolean isComplex = column.getType() == DataType.COMPLEX_TYPE;
            if (isComplex) {
                complexColumns.add(wrapped);
            }
            // With no key, the number behind a list of values is all that its own table can refer to.
            if (!isComplex || key.isEmpty()) {
                columns.add(wrapped);
            }
        }
        survey();
    }

    /** The table, and one for each field that holds several values. Their names are added to {@code taken}. */
    List<SourceTable> tables(Set<String> taken) throws IOException {
        List<SourceTable.Field> fields = new ArrayList<>();
        for (AccessColumn column : columns) {
            fields.add(field(column, fields.stream().noneMatch(SourceTable.Field::isNumbered) && isNumbered(column)));
        }
        List<SourceTable> tables = new ArrayList<>();
        tables.add(new SourceTable(
                table.getName(),
                property(PropertyMap.DESCRIPTION_PROP),
                fields,
                key,
                indexes(),
                references,
                checks(),
                file.records(table.getName(), row -> List.of(cells(columns, row)))));
        for (AccessColumn complex : complexColumns) {
            List<AccessColumn> owner = key.isEmpty()
                    ? List.of(complex)
                    : key.stream()
                            .flatMap(name -> columns.stream()
                                    .filter(column -> column.name().equals(name)))
                            .toList();
            if (complex.column.getComplexInfo().getType() == ComplexDataType.UNSUPPORTED) {
                left.add(LeftBehind.Kind.UNKNOWN_TYPES, complex.place());
            } else {
                SourceTable values = new ValuesTable(file, complex, owner).table(taken, left);
                left.add(LeftBehind.Kind.NEW_TABLES, values.name());
                tables.add(values);
            }
        }
        return tables;
    }

    static List<@Nullable Object> cells(List<AccessColumn> columns, Row row) {
        List<@Nullable Object> cells = new ArrayList<>();
        columns.forEach(column -> cells.add(column.cell(row.get(column.name()))));
        return cells;
    }

    private void survey() throws IOException {
        long count = 0;
        for (Row row : table) {
            count++;
            for (AccessColumn column : columns) {
                Object stored = row.get(column.name());
                column.survey(stored);
                if (stored instanceof byte[] bytes && column.column.getType() == DataType.OLE) {
                    file.checkSize(table.getName(), bytes.length);
                    Optional.ofNullable(OleContent.of(bytes).loss()).ifPresent(loss -> left.add(loss, column.place()));
                }
            }
        }
        if (count < table.getRowCount()) {
            // The count is sometimes stale in a sound file, so by itself it is no reason to refuse.
            AccessFile.checkPages(table);
            left.add(
                    LeftBehind.Kind.ROW_COUNTS,
                    AccessMessages.get("rowCount", table.getName(), count, table.getRowCount()));
        }
    }

    /** Access 97 leaves the flag set on columns of any kind, so there only a column with a unique index is believed. */
    private boolean isNumbered(AccessColumn column) throws IOException {
        return column.column.isAutoNumber()
                && column.column.getType() == DataType.LONG
                && !column.hasNull()
                && (table.getDatabase().getFileFormat() != Database.FileFormat.V1997
                        || (!isLink(column)
                                && table.getIndexes().stream()
                                        .anyMatch(index ->
                                                index.isUnique() && names(index).equals(List.of(column.name())))));
    }

    private boolean isLink(AccessColumn column) {
        return references.stream().anyMatch(reference -> reference.fields().contains(column.name()));
    }

    private SourceTable.Field field(AccessColumn column, boolean isNumbered) {
        boolean isRequired = isNumbered
                || key.contains(column.name())
                || column.property(PropertyMap.REQUIRED_PROP).equals("true")
                || (column.type() == Type.BOOLEAN && !column.column.isCalculated());
        if (isRequired && column.hasNull()) {
            left.add(LeftBehind.Kind.REQUIRED, column.place());
        }
        if (column.column.isCalculated()) {
            left.add(LeftBehind.Kind.FORMULAS, column.place() + " = " + column.property(PropertyMap.EXPRESSION_PROP));
        }
        if (!column.property(PropertyMap.INPUT_MASK_PROP).isEmpty()) {
            left.add(LeftBehind.Kind.INPUT_MASKS, column.place());
        }
        String caption = column.property(PropertyMap.CAPTION_PROP);
        if (!caption.isEmpty()
                && !caption.replace(" ", "").equalsIgnoreCase(column.name().replace(" ", ""))) {
            left.add(LeftBehind.Kind.CAPTIONS, column.place() + " (" + caption + ")");
        }
        if (column.property(PropertyMap.ROW_SOURCE_TYPE_PROP).equals("Table/Query")
                && !isLink(column)
                && !column.property(PropertyMap.ROW_SOURCE_PROP).isEmpty()) {
            left.add(LeftBehind.Kind.LOOKUPS, column.place());
        }
        return column.field(
                column.name(),
                isRequired && !column.hasNull(),
                isNumbered,
                isNumbered ? null : defaultOf(column),
                ValueList.of(column).addTo(column.property(PropertyMap.DESCRIPTION_PROP), left));
    }

    private @Nullable String defaultOf(AccessColumn column) {
        String text = column.property(PropertyMap.DEFAULT_VALUE_PROP);
        if (column.column.getType() == DataType.GUID
                && !isLink(column)
                && (column.column.isAutoNumber() || text.matches("(?i)=?GenGUID\\(\\)"))) {
            return "RANDOM_UUID()";
        }
        // Access gives every number the default 0, even where a link or a list rules it out.
        if (text.matches("(?i)=?(null)?")
                || (text.equals("0") && (isLink(column) || ValueList.of(column).excludes(text)))) {
            return column.type() == Type.BOOLEAN && !column.column.isCalculated() ? "FALSE" : null;
        }
        String sql = AccessConstants.defaultOf(text, column.type());
        if (sql == null) {
            left.add(LeftBehind.Kind.DEFAULTS, column.place() + " (" + text + ")");
        }
        return sql;
    }

    /** Access often has several indexes on the same columns. */
    private List<SourceTable.Lookup> indexes() {
        List<String> own = columns.stream().map(AccessColumn::name).toList();
        Map<List<String>, Boolean> unique = new LinkedHashMap<>();
        for (Index index : table.getIndexes()) {
            if (own.containsAll(names(index)) && !names(index).equals(key)) {
                unique.merge(names(index), index.isUnique(), Boolean::logicalOr);
            }
        }
        return unique.entrySet().stream()
                .map(index -> new SourceTable.Lookup(index.getKey(), index.getValue()))
                .toList();
    }

    private Map<String, String> checks() throws IOException {
        Map<String, String> checks = new LinkedHashMap<>();
        for (AccessColumn column : columns) {
            String name = table.getName() + "_" + column.name();
            addRule(checks, name + "_rule", column.property(PropertyMap.VALIDATION_RULE_PROP), column);
            Optional.ofNullable(ValueList.of(column).check(column.name(), column.type()))
                    .ifPresent(sql -> checks.put(name + "_list", sql));
        }
        addRule(checks, table.getName() + "_rule", property(PropertyMap.VALIDATION_RULE_PROP), null);
        return checks;
    }

    private void addRule(Map<String, String> checks, String name, String rule, @Nullable AccessColumn subject) {
        if (rule.isEmpty()) {
            return;
        }
        String sql = RuleTranslator.translate(rule, subject, columns);
        if (sql == null) {
            left.add(LeftBehind.Kind.RULES, (subject == null ? table.getName() : subject.place()) + " (" + rule + ")");
        } else {
            checks.put(name, sql);
        }
    }

    private String property(String name) throws IOException {
        return Objects.toString(table.getProperties().getValue(name), "").strip();
    }

    /** It stands in for a missing key: most engines number only a key, and rows with none cannot be edited. */
    private static boolean isUniqueNumber(Index index) {
        Column first = index.getColumns().get(0).getColumn();
        return index.isUnique()
                && index.getColumnCount() == 1
                && first.isAutoNumber()
                && first.getType() == DataType.LONG;
    }

    private static List<String> names(Index index) {
        return index.getColumns().stream().map(Index.Column::getName).toList();
    }
}
