package org.skang.squeal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Computation;

/**
 * How to open a table. Start from {@link #NONE}.
 *
 * @param keyField the columns that identify a row, for a view or a table with no key
 * @param where a condition on every read. With {@code %k} for the key, it is how a read by key finds its rows instead
 * @param listName what names a row in choices: a field's name, a list of them, or a {@link Computation}
 * @param select a select list, or a whole query
 * @param orderBy the order when nothing is sorted: columns with {@code DESC} or a leading minus, or any SQL
 * @param version a whole-number column that each write counts up; any change to it by someone else is a conflict
 * @param stufflets the fields wanted, each {@code name} or {@code name|linkedRows|,TYPE,size}; empty for all
 */
public record TableOptions(
        List<String> keyField,
        @Nullable String where,
        @Nullable Object listName,
        @Nullable String select,
        @Nullable String orderBy,
        boolean readOnly,
        @Nullable String version,
        List<String> stufflets) {
    /** The whole table, as the database describes it. */
    public static final TableOptions NONE = new TableOptions(List.of(), null, null, null, null, false, null, List.of());

    /** Keeps its own copies of the lists. */
    public TableOptions {
        keyField = List.copyOf(keyField);
        stufflets = List.copyOf(stufflets);
    }

    /** These options with a key. */
    public TableOptions withKeyField(String... columns) {
        return new TableOptions(List.of(columns), where, listName, select, orderBy, readOnly, version, stufflets);
    }

    /** These options with a condition. */
    public TableOptions withWhere(String condition) {
        return new TableOptions(keyField, condition, listName, select, orderBy, readOnly, version, stufflets);
    }

    /** These options with the fields that name a row. */
    public TableOptions withListName(String... fields) {
        return new TableOptions(keyField, where, List.of(fields), select, orderBy, readOnly, version, stufflets);
    }

    /** These options with a select list or query. */
    public TableOptions withSelect(String sql) {
        return new TableOptions(keyField, where, listName, sql, orderBy, readOnly, version, stufflets);
    }

    /** These options with an order. */
    public TableOptions withOrderBy(String order) {
        return new TableOptions(keyField, where, listName, select, order, readOnly, version, stufflets);
    }

    /** These options, refusing changes. */
    public TableOptions asReadOnly() {
        return new TableOptions(keyField, where, listName, select, orderBy, true, version, stufflets);
    }

    /** These options with a counter column. */
    public TableOptions withVersion(String column) {
        return new TableOptions(keyField, where, listName, select, orderBy, readOnly, column, stufflets);
    }

    /** These options with only some fields. */
    public TableOptions withStufflets(String... fields) {
        return new TableOptions(keyField, where, listName, select, orderBy, readOnly, version, List.of(fields));
    }
}
