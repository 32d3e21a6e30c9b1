package org.skang.squeal.internal.query;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * Lets an index that has NULL last serve an order that has it first. The rows with NULL and those without are selected
 * apart, each in an order that needs no sort.
 */
final class NullsApart {
    private NullsApart() {}

    /** Whether the order starts with a column that has such an index. */
    static boolean applies(Session session, RowLayout layout, OrderBy order) throws SQLException {
        if (!order.isTotal() || order.terms().size() < 2 || layout.table() == null) {
            return false;
        }
        OrderBy.Term first = order.terms().get(0);
        return first.nullable()
                && first.slot().isStored()
                && first.expression().equals(layout.of(first.slot()))
                && layout.syntax()
                        .sorting()
                        .indexesNullsLast(
                                session,
                                layout.syntax().quote(layout.table().name()),
                                first.slot().column());
    }

    /**
     * The query, to be followed by its own limit. PostgreSQL runs the parts of a UNION ALL one after the other if each has a
     * LIMIT, and starts the second only if its rows are needed.
     */
    static Sql select(ListQuery query, OrderBy order, String list, @Nullable List<@Nullable Object> after, long most) {
        OrderBy.Term first = order.terms().get(0);
        List<OrderBy.Term> others = order.terms().subList(1, order.terms().size());
        OrderBy.Term notNull =
                new OrderBy.Term(first.slot(), first.expression(), first.codec(), first.descending(), false);
        OrderBy ofValues = new OrderBy(
                "", Stream.concat(Stream.of(notNull), others.stream()).toList(), true, null);
        OrderBy ofNulls = new OrderBy("", others, true, null);
        boolean isInNulls = after != null && after.get(0) == null;
        Sql isNull = new Sql(first.expression() + " IS NULL");
        Sql nulls = query.select(
                        list,
                        after != null && isInNulls
                                ? Sql.all(List.of(isNull, ofNulls.beyond(after.subList(1, after.size()), false)))
                                : isNull)
                .add(ofNulls.clause(query.layout().syntax()));
        Sql values = query.select(
                        list,
                        after != null && !isInNulls
                                ? ofValues.beyond(after, false)
                                : new Sql(first.expression() + " IS NOT NULL"))
                .add(ofValues.clause(query.layout().syntax()));
        Sql earlier = first.descending() ? values : nulls;
        Sql later = first.descending() ? nulls : values;
        if (after != null && isInNulls == first.descending()) {
            return later;
        }
        String limit = query.layout().syntax().limit(0, most);
        return new Sql("(").add(earlier).add(limit + ") UNION ALL (").add(later).add(limit + ")");
    }
}
