package org.skang.squeal.internal.query;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.GroupTotals;
import org.skang.thing.SummaryPlan;
import org.skang.value.DatePeriod;

/**
 * The GROUP BY for a summary of a list. Immutable.
 *
 * <p>The engine's groups may be finer than the summary's, and {@link GroupTotals} joins them. So periods are worked out in
 * one place, and a column that the engine cannot add or compare exactly is grouped by its value and counted.
 */
public final class GroupQuery {
    private final SummaryPlan plan;
    private final RowLayout layout;
    private final List<String> inner = new ArrayList<>();
    private final List<String> selected = new ArrayList<>(List.of("COUNT(*)"));
    private final List<String> grouped = new ArrayList<>();
    private final List<Cell> keys = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final Sql sql;

    @FunctionalInterface
    private interface Cell {
        @Nullable
        Object read(ResultSet row) throws SQLException;
    }

    /** {@code count} is the column that counts a total's values, or 0 if the cell is one value that all the rows have. */
    private record Part(Cell cell, int count) {}

    /** For a list that can be nested, with a slot for each of the plan's keys and then for each measure. */
    public GroupQuery(ListQuery list, SummaryPlan plan, List<ColumnSlot> slots) {
        this.plan = plan;
        layout = list.layout();
        Iterator<ColumnSlot> slot = slots.iterator();
        plan.keys().forEach(key -> keys.add(key(slot.next(), key.period())));
        plan.measures().forEach(measure -> parts.add(part(slot.next(), measure.aggregate())));
        // Engines do not group by a subquery, so each expression gets a name first.
        String named = String.join(
                ", ",
                IntStream.range(0, inner.size())
                        .mapToObj(i -> inner.get(i) + " AS c" + i)
                        .toList());
        sql = new Sql("SELECT " + String.join(", ", selected) + " FROM (")
                .add(list.select(named.isEmpty() ? "1 AS c0" : named, null))
                .add(") s" + (grouped.isEmpty() ? "" : " GROUP BY " + String.join(", ", grouped)));
    }

    /** Runs it, and gives {@link GroupTotals#result}. */
    public List<List<@Nullable Object>> run(Session session) throws SQLException {
        return layout.dialect().transactions().streaming(session, sql, statement -> {
            GroupTotals totals = new GroupTotals(plan);
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    session.throwIfCancelled();
                    add(row, totals);
                }
            }
            return totals.result();
        });
    }

    private void add(ResultSet row, GroupTotals totals) throws SQLException {
        long rows = row.getLong(1);
        List<@Nullable Object> key = new ArrayList<>();
        for (Cell cell : keys) {
            key.add(cell.read(row));
        }
        GroupTotals.Group group = totals.add(key, rows);
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (part.count == 0) {
                group.addValue(i, part.cell.read(row), rows);
            } else {
                group.addTotal(i, part.cell.read(row), row.getLong(part.count));
            }
        }
    }

    private Cell key(ColumnSlot slot, @Nullable DatePeriod period) {
        Codec codec = slot.column().codec;
        if (period == null || !slot.column().type.isTemporal()) {
            String value = name(codec.of(layout.of(slot)));
            grouped.add(value);
            return cell(value, codec);
        }
        String date = name(layout.of(slot));
        grouped.addAll(layout.syntax().withinPeriod(date, slot.column(), period));
        return cell(codec.of("MIN(" + date + ")"), codec);
    }

    private Part part(ColumnSlot slot, SummaryPlan.Aggregate aggregate) {
        Column column = slot.column();
        boolean isExact = column.type.isNumeric()
                ? layout.syntax().sumsExactly(column)
                : !aggregate.adds() && column.type.isTemporal() && !column.hasVariantForms;
        if (!isExact) {
            return new Part(key(slot, null), 0);
        }
        String value = name(layout.of(slot));
        Cell total = aggregate.adds()
                ? cell("SUM(" + value + ")", column.codec.reading(ResultSet::getBigDecimal))
                : cell(column.codec.of(aggregate.name() + "(" + value + ")"), column.codec);
        return new Part(total, select("COUNT(" + value + ")"));
    }

    private String name(String expression) {
        if (!inner.contains(expression)) {
            inner.add(expression);
        }
        return "s.c" + inner.indexOf(expression);
    }

    private Cell cell(String expression, Codec codec) {
        int index = select(expression);
        return row -> codec.reader().read(row, index);
    }

    private int select(String expression) {
        selected.add(expression);
        return selected.size();
    }
}
