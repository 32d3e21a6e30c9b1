package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.Numbers;
import org.skang.value.Type;

/**
 * The queries for one list of rows: a table or query with conditions and an order. Immutable.
 *
 * <p>With keysets and an index, a page costs the same anywhere in the table. Without keysets it goes by OFFSET, and costs
 * as much as reading all the rows before it.
 */
public final class ListQuery {
    /** Rows in a page. */
    public static final int PAGE = 200;

    /** Up to this many rows are each located by counting; more, by one pass over the keys. */
    private static final int FEW = 8;

    /** Reading ahead stops at this many bytes. */
    private static final long MOST_BYTES = 16L << 20;

    private final RowLayout layout;
    private final Dialect dialect;
    private final List<Sql> conditions;
    private final OrderBy order;
    private final Projection projection;

    /** A query that is neither narrowed nor sorted runs as it is, since nesting it could lose its own order. */
    private final @Nullable ScriptQuery asWritten;

    /**
     * Pages that follow one another.
     *
     * @param keysets the keyset of each full page's last row, if the order has keysets
     * @param isLast whether no row follows
     */
    public record Run(List<List<FetchedRow>> pages, List<List<@Nullable Object>> keysets, boolean isLast) {}

    /**
     * Where to go on reading.
     *
     * @param keyset that of the last row read, or null to go by the offset
     * @param offset how many rows have been read
     */
    public record Cursor(@Nullable List<@Nullable Object> keyset, int offset) {}

    /** The rows that meet all the conditions. */
    public ListQuery(RowLayout layout, List<Sql> conditions, OrderBy order) {
        this.layout = layout;
        this.conditions = List.copyOf(conditions);
        this.order = order;
        dialect = layout.dialect();
        asWritten = conditions.isEmpty() && order.isEmpty() && !keepsDigitsIfNested(layout) ? layout.query() : null;
        projection = asWritten != null ? Projection.ofQuery(layout) : Projection.of(layout);
    }

    /** Some numbers arrive whole only through an expression, which can be put around a query that has no order to lose. */
    private static boolean keepsDigitsIfNested(RowLayout layout) {
        ScriptQuery query = layout.query();
        return query != null
                && query.nests()
                && layout.slots().stream()
                        .map(ColumnSlot::column)
                        .anyMatch(column -> column.type == Type.NUMBER
                                && !column.codec.select().equals("%s"))
                && layout.syntax().lexer().tokens(query.sql().toString()).stream()
                        .noneMatch(token -> token.is("order"));
    }

    /** The columns that it reads. */
    public RowLayout layout() {
        return layout;
    }

    /** Whether pages can start from a keyset. */
    public boolean hasKeysets() {
        return order.isTotal();
    }

    /** The columns that the order is known to depend on. */
    public List<ColumnSlot> sortColumns() {
        return order.terms().stream()
                .map(OrderBy.Term::slot)
                .filter(slot -> !slot.isDerived())
                .toList();
    }

    /** Whether only a change to a row's key can change its keyset in the order. */
    public boolean isInKeyOrder() {
        return hasKeysets() && !isInDerivedOrder() && layout.key().containsAll(sortColumns());
    }

    /** Whether it has a script's query or ORDER BY, on which the effect of a write cannot be known. */
    public boolean hasScriptSql() {
        return layout.query() != null || !order.written().isEmpty() || isInDerivedOrder();
    }

    /** The same rows with derived columns after their own; or null for a query that could lose its order by that. */
    public @Nullable ListQuery with(List<ColumnSlot> derived) {
        return derived.isEmpty()
                ? this
                : asWritten != null ? null : new ListQuery(layout.with(derived), conditions, order);
    }

    private boolean isInDerivedOrder() {
        return order.terms().stream().anyMatch(term -> term.slot().isDerived());
    }

    /**
     * As {@link #fetch}, given a keyset that is probably past the last row wanted. With no index to follow, the engine then
     * sorts only the rows up to there.
     */
    public Run fetchBefore(
            Session session, @Nullable List<@Nullable Object> after, List<@Nullable Object> end, int skipped, int pages)
            throws SQLException {
        Run run = new ListQuery(
                        layout,
                        Stream.concat(
                                        conditions.stream(),
                                        Stream.of(order.chosen(session).beyond(end, true)))
                                .toList(),
                        order)
                .fetch(session, after, skipped, pages);
        return run.isLast ? fetch(session, after, skipped, pages) : run;
    }

    /** Up to {@code pages} pages, leaving out {@code skipped} rows after a keyset or from the start. */
    public Run fetch(Session session, @Nullable List<@Nullable Object> after, int skipped, int pages)
            throws SQLException {
        int wanted = pages * PAGE;
        Sql sql = asWritten != null ? asWritten.sql() : selectInOrder(session, projection, after, skipped, wanted + 1L);
        SqlFunction<PreparedStatement, Run> read = statement -> {
            if (asWritten != null) {
                statement.setMaxRows((int) Math.min(Integer.MAX_VALUE, skipped + wanted + 1L));
            }
            try (ResultSet result = statement.executeQuery()) {
                checkLabels(result);
                for (int i = 0; asWritten != null && i < skipped; i++) {
                    if (!result.next()) {
                        return new Run(List.of(List.of()), List.of(), true);
                    }
                }
                return readRun(session, result, pages);
            }
        };
        return pages > 1 || asWritten != null
                ? dialect.transactions().streaming(session, sql, read)
                : session.with(sql, read);
    }

    /** Streams the rows in order until the visitor returns false. Returns how many it took. */
    public long walk(Session session, boolean withLargeValues, Predicate<FetchedRow> visitor) throws SQLException {
        Projection reading = withLargeValues && asWritten == null ? Projection.whole(layout) : projection;
        Sql sql = asWritten != null
                ? asWritten.sql()
                : select(reading.list(), null).add(order.chosen(session).clause(dialect.syntax()));
        return scan(session, sql, row -> visitor.test(reading.read(row)));
    }

    /** Streams up to {@code limit} rows in order, with at least their keys. Returns where to go on, or null at the end. */
    public @Nullable Cursor keys(Session session, Cursor from, int limit, Consumer<FetchedRow> visitor)
            throws SQLException {
        // A script's ORDER BY may refer to a column by its number.
        Projection reading = hasKeysets() ? Projection.ofKey(layout) : projection;
        List<@Nullable Object> after = from.keyset;
        int skipped = after == null ? from.offset : 0;
        Sql sql = asWritten != null ? asWritten.sql() : selectInOrder(session, reading, after, skipped, limit);
        AtomicLong read = new AtomicLong(asWritten != null ? -skipped : 0);
        AtomicReference<@Nullable Cursor> next = new AtomicReference<>();
        scan(session, sql, row -> {
            if (read.incrementAndGet() > 0) {
                visitor.accept(reading.read(row));
            }
            if (read.get() == limit) {
                next.set(new Cursor(
                        hasKeysets() ? order.chosen(session).readKeyset(row, reading.width()) : null,
                        from.offset + limit));
            }
            return read.get() < limit;
        });
        return next.get();
    }

    /** The same rows, each with its address by another key. */
    public ListQuery keyedBy(List<ColumnSlot> key) {
        return new ListQuery(
                new RowLayout(
                        layout.name(),
                        dialect,
                        layout.query(),
                        layout.table(),
                        layout.slots(),
                        key,
                        layout.keyIsUnique()),
                conditions,
                order);
    }

    /** Whether it may leave out rows of its table. */
    public boolean isNarrowed() {
        return !conditions.isEmpty() || layout.query() != null;
    }

    /** How many rows there are. */
    public int count(Session session) throws SQLException {
        long count = asWritten != null && !asWritten.nests()
                ? scan(session, asWritten.sql(), row -> true)
                : session.queryLong(select("COUNT(*)", null));
        return (int) Math.min(Integer.MAX_VALUE, count);
    }

    /** The keyset of each full page's last row. */
    public List<List<@Nullable Object>> keysets(Session session) throws SQLException {
        List<List<@Nullable Object>> keysets = new ArrayList<>();
        AtomicLong seen = new AtomicLong();
        scan(
                session,
                inOrder(session, order.chosen(session).list(), null, Integer.MAX_VALUE),
                row -> seen.incrementAndGet() % PAGE != 0
                        || keysets.add(order.chosen(session).readKeyset(row, 0)));
        return keysets;
    }

    /** The positions of those rows that are listed, by their identities. The map gives each identity's address. */
    public Map<Object, Integer> locate(Session session, Map<Object, List<@Nullable Object>> addresses)
            throws SQLException {
        Map<Object, Integer> positions = new HashMap<>();
        if (hasKeysets() && addresses.size() <= FEW) {
            for (Map.Entry<Object, List<@Nullable Object>> row : addresses.entrySet()) {
                for (List<@Nullable Object> keyset : session.list(
                        select(
                                order.chosen(session).list(),
                                Conditions.anyOf(layout, layout.key(), List.of(row.getValue()))),
                        found -> order.chosen(session).readKeyset(found, 0))) {
                    positions.put(row.getKey(), (int) session.queryLong(
                            select("COUNT(*)", order.chosen(session).beyond(keyset, true))));
                }
            }
            return positions;
        }
        AtomicInteger position = new AtomicInteger();
        scan(
                session,
                asWritten != null
                        ? asWritten.sql()
                        : select(projection.list(), null)
                                .add(order.chosen(session).clause(dialect.syntax())),
                row -> {
                    Object identity = RowLayout.identity(layout.keyOf(projection.read(row).values));
                    if (identity != null && addresses.containsKey(identity)) {
                        positions.putIfAbsent(identity, position.get());
                    }
                    position.incrementAndGet();
                    return positions.size() < addresses.size();
                });
        return positions;
    }

    /** The exact sum of a column. What is not a number counts as 0. */
    public BigDecimal sum(Session session, ColumnSlot slot) throws SQLException {
        ScriptQuery whole = slot.isDerived() ? null : asWritten;
        if (whole == null && slot.column().type.isNumeric() && dialect.syntax().sumsExactly(slot.column())) {
            return session.list(
                            select("COALESCE(SUM(" + slot.column().codec.of(layout.of(slot)) + "), 0)", null),
                            row -> row.getBigDecimal(1))
                    .get(0);
        }
        Codec codec = slot.column().codec;
        BigDecimal[] sum = {BigDecimal.ZERO};
        scan(session, whole != null ? whole.sql() : select(codec.of(layout.of(slot)), null), row -> {
            if (codec.reader().read(row, whole != null ? slot.index() + 1 : 1) instanceof Number number) {
                sum[0] = sum[0].add(requireNonNullElse(Numbers.decimal(number), BigDecimal.ZERO));
            }
            return true;
        });
        return sum[0];
    }

    /** A query that runs as it is gets read by position, which would put values in the wrong fields. */
    private void checkLabels(ResultSet result) throws SQLException {
        if (asWritten != null && asWritten.hasStar()) {
            ResultSetMetaData columns = result.getMetaData();
            for (ColumnSlot slot : layout.slots()) {
                if (slot.index() >= columns.getColumnCount()
                        || !slot.label().equals(columns.getColumnLabel(slot.index() + 1))) {
                    throw new SQLException(SquealMessages.get("columns.changed", layout.name()));
                }
            }
        }
    }

    private Run readRun(Session session, ResultSet result, int mostPages) throws SQLException {
        List<List<FetchedRow>> pages = new ArrayList<>();
        List<List<@Nullable Object>> keysets = new ArrayList<>();
        long weight = 0;
        boolean hasMore = result.next();
        do {
            session.throwIfCancelled();
            List<FetchedRow> page = new ArrayList<>();
            pages.add(page);
            while (hasMore && page.size() < PAGE) {
                FetchedRow row = projection.read(result);
                page.add(row);
                weight += row.weight();
                if (page.size() == PAGE && hasKeysets()) {
                    keysets.add(order.chosen(session).readKeyset(result, projection.width()));
                }
                hasMore = result.next();
            }
        } while (hasMore && pages.size() < mostPages && weight < MOST_BYTES);
        return new Run(pages, keysets, !hasMore);
    }

    /** Visits rows until the visitor returns false, and returns how many it visited. */
    long scan(Session session, Sql sql, SqlFunction<ResultSet, Boolean> visitor) throws SQLException {
        return dialect.transactions().streaming(session, sql, statement -> {
            try (ResultSet result = statement.executeQuery()) {
                if (asWritten != null && sql.equals(asWritten.sql())) {
                    checkLabels(result);
                }
                long visited = 0;
                while (result.next() && visitor.run(result)) {
                    if (++visited % PAGE == 0) {
                        session.throwIfCancelled();
                    }
                }
                return visited;
            }
        });
    }

    /** Selects each row's keyset after its columns, if the order has keysets. */
    Sql selectInOrder(
            Session session, Projection columns, @Nullable List<@Nullable Object> after, int skipped, long limit)
            throws SQLException {
        String list =
                columns.list() + (hasKeysets() ? ", " + order.chosen(session).list() : "");
        return inOrder(session, list, after, skipped + limit)
                .add(dialect.syntax().limit(skipped, limit));
    }

    private Sql inOrder(Session session, String list, @Nullable List<@Nullable Object> after, long most)
            throws SQLException {
        OrderBy chosen = order.chosen(session);
        return NullsApart.applies(session, layout, chosen)
                ? NullsApart.select(this, chosen, list, after, most)
                : select(list, after == null ? null : chosen.beyond(after, false))
                        .add(chosen.clause(dialect.syntax()));
    }

    OrderBy order() {
        return order;
    }

    Projection projection() {
        return projection;
    }

    Sql select(String list, @Nullable Sql extra) {
        List<Sql> all =
                Stream.concat(conditions.stream(), Stream.ofNullable(extra)).toList();
        Sql sql = new Sql("SELECT " + list + " FROM ").add(layout.from());
        return all.isEmpty() ? sql : sql.add(" WHERE ").add(Sql.all(all));
    }
}
