package org.skang.squeal.internal.dialect.syntax;

import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** How an engine sorts, as far as that decides the quickest way to read pages. Thread-safe. */
public final class SortTraits {
    /** For an engine whose plans cannot be read. */
    static final SortTraits UNKNOWN = new SortTraits("", plan -> false, "", "");

    private final String explain;
    private final Predicate<String> sortsAll;
    private final String unitOrderQuery;
    private final String nullsLastQuery;
    private final Map<Column, Boolean> nullsLast = Collections.synchronizedMap(new WeakHashMap<>());

    private SortTraits(String explain, Predicate<String> sortsAll, String unitOrderQuery, String nullsLastQuery) {
        this.explain = explain;
        this.sortsAll = sortsAll;
        this.unitOrderQuery = unitOrderQuery;
        this.nullsLastQuery = nullsLastQuery;
    }

    /** No collation passes both comparisons. */
    static SortTraits ofH2() {
        return new SortTraits(
                "EXPLAIN ",
                plan -> !plan.contains("/* index sorted"),
                "SELECT 1 WHERE 'B' < 'a' AND U&'\\+01F600' < U&'\\FFFD'",
                "");
    }

    static SortTraits ofSqlite() {
        return new SortTraits("EXPLAIN QUERY PLAN ", plan -> plan.contains("TEMP B-TREE FOR ORDER BY"), "", "");
    }

    static SortTraits ofMariaDb() {
        return new SortTraits("EXPLAIN ", plan -> plan.matches("(?s).*(filesort|Sort).*"), "", "");
    }

    /** An index's options are 0 for ASC NULLS LAST, and 3 for its reverse. */
    static SortTraits ofPostgres() {
        return new SortTraits("EXPLAIN ", Pattern.compile("-> +Sort ").asPredicate(), "", """
                SELECT 1 FROM pg_catalog.pg_index i
                JOIN pg_catalog.pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[0]
                WHERE i.indrelid = pg_catalog.to_regclass(?) AND a.attname = CAST(? AS name) AND i.indoption[0] IN (0, 3)
                AND i.indisvalid AND pg_catalog.pg_index_column_has_property(i.indexrelid, 1, 'orderable')""");
    }

    /** Whether {@link #sortsEveryRow} can tell. */
    public boolean hasPlans() {
        return !explain.isEmpty();
    }

    /** Whether no index gives a query's order, so that even its first row costs a sort of them all. */
    public boolean sortsEveryRow(Session session, Sql query) throws SQLException {
        return session
                .list(
                        new Sql(explain).add(query),
                        step -> step.getString(step.getMetaData().getColumnCount()))
                .stream()
                .anyMatch(step -> step != null && sortsAll.test(step));
    }

    /** Whether a sort takes many times as long as reading the rows, however few of them are wanted. */
    public boolean isSlow() {
        return !unitOrderQuery.isEmpty();
    }

    /** Whether the engine is known to compare text as {@link String#compareTo} does. */
    public boolean comparesTextAsJava(Session session) throws SQLException {
        return isSlow() && session.queryLong(new Sql(unitOrderQuery)) == 1;
    }

    /** Whether an index has a column in order but for NULL, which it takes for the greatest value. It asks only once. */
    public boolean indexesNullsLast(Session session, String quotedTable, Column column) throws SQLException {
        if (nullsLastQuery.isEmpty()) {
            return false;
        }
        Boolean known = nullsLast.get(column);
        if (known == null) {
            known = session.queryLong(Sql.of(nullsLastQuery, quotedTable, column.name)) == 1;
            nullsLast.put(column, known);
        }
        return known;
    }
}
