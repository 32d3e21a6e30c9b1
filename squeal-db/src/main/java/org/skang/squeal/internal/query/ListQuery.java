package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.value.Numbers;

/**
 * One list of rows: a shape, narrowed and ordered. Where the order is total, a page starts from the place of the row
 * before it, which is as quick at the end of a table as at its start. Unchangeable.
 */
public final class ListQuery {
    /** Rows in a page. */
    public static final int PAGE = 200;

    /** Up to this many rows are each located by counting; more, by one pass over the keys. */
    private static final int FEW = 8;

    /** Reading ahead stops at this many bytes. */
    private static final long MOST_WEIGHT = 16L << 20;

    private final Shape shape;
    private final Dialect dialect;
    private final List<Sql> conditions;
    private final Ordering order;
    private final Projection projection;

    /** A query that is neither narrowed nor sorted runs as it is, since nesting it could lose its own order. */
    private final @Nullable Query asWritten;

    /**
     * Pages that follow one another.
     *
     * @param places the place of each full page's last row, if the order is total
     * @param isLast whether no row follows
     */
    public record Run(List<List<Fetched>> pages, List<List<@Nullable Object>> places, boolean isLast) {}

    /** The rows that meet all the conditions. */
    public ListQuery(Shape shape, List<Sql> conditions, Ordering order) {
        this.shape = shape;
        this.conditions = List.copyOf(conditions);
        this.order = order;
        dialect = shape.dialect();
        asWritten = conditions.isEmpty() && order.isEmpty() ? shape.query() : null;
        projection = asWritten != null ? Projection.ofQuery(shape) : Projection.of(shape);
    }

    /** Whether pages can start from a place. */
    public boolean hasPlaces() {
        return order.isTotal();
    }

    /**
     * As {@link #fetch}, given a place that is probably past the last row wanted. With no index to follow, the engine then
     * sorts only the rows up to there.
     */
    public Run fetchBefore(
            Session session, @Nullable List<@Nullable Object> after, List<@Nullable Object> end, int skipped, int pages)
            throws SQLException {
        Run run = new ListQuery(
                        shape,
                        Stream.concat(conditions.stream(), Stream.of(order.beyond(end, true)))
                                .toList(),
                        order)
                .fetch(session, after, skipped, pages);
        return run.isLast ? fetch(session, after, skipped, pages) : run;
    }

    /** Up to so many pages, leaving out {@code skipped} rows after a place or from the start. */
    public Run fetch(Session session, @Nullable List<@Nullable Object> after, int skipped, int pages)
            throws SQLException {
        int wanted = pages * PAGE;
        Sql sql = asWritten != null
                ? asWritten.sql()
                : select(
                                projection.list() + (hasPlaces() ? ", " + order.list() : ""),
                                after == null ? null : order.beyond(after, false))
                        .add(order.clause(dialect.syntax()) + dialect.syntax().limit(skipped, wanted + 1L));
        SqlFunction<PreparedStatement, Run> read = statement -> {
            if (asWritten != null) {
                statement.setMaxRows((int) Math.min(Integer.MAX_VALUE, skipped + wanted + 1L));
            }
            try (ResultSet result = statement.executeQuery()) {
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

    /** Streams the rows in order, until the visitor returns false. Returns how many it took. */
    public long walk(Session session, boolean withLargeValues, Predicate<Fetched> visitor) throws SQLException {
        Projection reading = withLargeValues && asWritten == null ? Projection.whole(shape) : projection;
        Sql sql = asWritten != null
                ? asWritten.sql()
                : select(reading.list(), null).add(order.clause(dialect.syntax()));
        return scan(session, sql, row -> visitor.test(reading.read(row)));
    }

    /** The same rows, each with its address by another key. */
    public ListQuery keyedBy(List<Slot> key) {
        return new ListQuery(
                new Shape(shape.name(), dialect, shape.query(), shape.table(), shape.slots(), key, shape.keyIsUnique()),
                conditions,
                order);
    }

    /** Whether it may leave out rows of its table. */
    public boolean isNarrowed() {
        return !conditions.isEmpty() || shape.query() != null;
    }

    /** How many rows there are. */
    public int count(Session session) throws SQLException {
        long count = asWritten != null && !asWritten.nests()
                ? scan(session, asWritten.sql(), row -> true)
                : session.number(select("COUNT(*)", null));
        return (int) Math.min(Integer.MAX_VALUE, count);
    }

    /** The place of each full page's last row. */
    public List<List<@Nullable Object>> places(Session session) throws SQLException {
        List<List<@Nullable Object>> places = new ArrayList<>();
        AtomicLong seen = new AtomicLong();
        scan(
                session,
                select(order.list(), null).add(order.clause(dialect.syntax())),
                row -> seen.incrementAndGet() % PAGE != 0 || places.add(order.readPlace(row, 0)));
        return places;
    }

    /** The positions of those rows that are listed, by their identities. The map gives each identity's address. */
    public Map<Object, Integer> locate(Session session, Map<Object, List<@Nullable Object>> addresses)
            throws SQLException {
        Map<Object, Integer> positions = new HashMap<>();
        if (hasPlaces() && addresses.size() <= FEW) {
            for (Map.Entry<Object, List<@Nullable Object>> row : addresses.entrySet()) {
                for (List<@Nullable Object> place : session.list(
                        select(order.list(), Match.anyOf(shape, shape.key(), List.of(row.getValue()))),
                        found -> order.readPlace(found, 0))) {
                    positions.put(row.getKey(), (int) session.number(select("COUNT(*)", order.beyond(place, true))));
                }
            }
            return positions;
        }
        AtomicInteger position = new AtomicInteger();
        scan(
                session,
                asWritten != null
                        ? asWritten.sql()
                        : select(projection.list(), null).add(order.clause(dialect.syntax())),
                row -> {
                    Object identity = Shape.identity(shape.keyOf(projection.read(row).values));
                    if (identity != null && addresses.containsKey(identity)) {
                        positions.putIfAbsent(identity, position.get());
                    }
                    position.incrementAndGet();
                    return positions.size() < addresses.size();
                });
        return positions;
    }

    /** The exact sum of a column. What is not a number counts as 0. */
    public BigDecimal sum(Session session, Slot slot) throws SQLException {
        if (asWritten == null
                && slot.column().type.isNumeric()
                && dialect.syntax().sumsExactly(slot.column())) {
            return session.list(select("COALESCE(SUM(" + shape.of(slot) + "), 0)", null), row -> row.getBigDecimal(1))
                    .get(0);
        }
        Codec codec = slot.column().codec;
        BigDecimal[] sum = {BigDecimal.ZERO};
        scan(session, asWritten != null ? asWritten.sql() : select(codec.of(shape.of(slot)), null), row -> {
            if (codec.reader().read(row, asWritten != null ? slot.index() + 1 : 1) instanceof Number number) {
                sum[0] = sum[0].add(requireNonNullElse(Numbers.decimal(number), BigDecimal.ZERO));
            }
            return true;
        });
        return sum[0];
    }

    private Run readRun(Session session, ResultSet result, int mostPages) throws SQLException {
        List<List<Fetched>> pages = new ArrayList<>();
        List<List<@Nullable Object>> places = new ArrayList<>();
        long weight = 0;
        boolean hasMore = result.next();
        do {
            session.checkWanted();
            List<Fetched> page = new ArrayList<>();
            pages.add(page);
            while (hasMore && page.size() < PAGE) {
                Fetched row = projection.read(result);
                page.add(row);
                weight += row.weight();
                if (page.size() == PAGE && hasPlaces()) {
                    places.add(order.readPlace(result, projection.width()));
                }
                hasMore = result.next();
            }
        } while (hasMore && pages.size() < mostPages && weight < MOST_WEIGHT);
        return new Run(pages, places, !hasMore);
    }

    /** Visits rows until the visitor returns false, and returns how many it visited. */
    private long scan(Session session, Sql sql, SqlFunction<ResultSet, Boolean> visitor) throws SQLException {
        return dialect.transactions().streaming(session, sql, statement -> {
            try (ResultSet result = statement.executeQuery()) {
                long visited = 0;
                while (result.next() && visitor.run(result)) {
                    if (++visited % PAGE == 0) {
                        session.checkWanted();
                    }
                }
                return visited;
            }
        });
    }

    private Sql select(String list, @Nullable Sql extra) {
        List<Sql> all =
                Stream.concat(conditions.stream(), Stream.ofNullable(extra)).toList();
        Sql sql = new Sql("SELECT " + list + " FROM ").add(shape.from());
        return all.isEmpty() ? sql : sql.add(" WHERE ").add(Sql.all(all));
    }
}
