package org.skang.thing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.DatePeriod;
import org.skang.value.Numbers;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/**
 * Adds up a summary from single rows, or from groups that a database has made, which may be finer than those wanted. It
 * reads no Things, so any one thread may use it.
 */
@Internal
public final class GroupTotals {
    private final SummaryPlan plan;
    private final Map<Object, Group> groups = new HashMap<>();

    /** No rows yet. A summary with no keys has its one group even so. */
    public GroupTotals(SummaryPlan plan) {
        this.plan = plan;
        if (plan.keys().isEmpty()) {
            add(List.of(), 0);
        }
    }

    /** Counts rows that have these values for the keys, and returns their group. What is no date stays as it is. */
    public Group add(List<@Nullable Object> values, long rows) {
        List<@Nullable Object> key = new ArrayList<>(values);
        for (int i = 0; i < key.size(); i++) {
            DatePeriod period = plan.keys().get(i).period();
            Object start = period == null ? null : period.startOf(key.get(i));
            if (start != null) {
                key.set(i, start);
            }
        }
        Group group = groups.computeIfAbsent(Values.hashKey(key), absent -> new Group(key));
        group.rows += rows;
        return group;
    }

    /** Each group's keys, measures and count. */
    public List<List<@Nullable Object>> result() {
        return groups.values().stream()
                .sorted((a, b) -> Arrays.compare(a.key.toArray(), b.key.toArray(), Values::compare))
                .map(Group::values)
                .toList();
    }

    /** The totals for one combination of keys. */
    public final class Group {
        private final List<@Nullable Object> key;
        private final @Nullable Object[] totals = new Object[plan.measures().size()];
        private final long[] counts = new long[totals.length];
        private long rows;

        private Group(List<@Nullable Object> key) {
            this.key = key;
        }

        /** Takes in a value that some rows all have. */
        public void addValue(int measure, @Nullable Object value, long times) {
            boolean adds = plan.measures().get(measure).aggregate().adds();
            BigDecimal amount = adds && value instanceof Number ? Numbers.decimal(value) : null;
            addTotal(measure, amount == null ? value : amount.multiply(BigDecimal.valueOf(times)), times);
        }

        /** Takes in the sum, the least or the greatest of some values. */
        public void addTotal(int measure, @Nullable Object total, long values) {
            SummaryPlan.Aggregate aggregate = plan.measures().get(measure).aggregate();
            Object before = totals[measure];
            if (aggregate.adds()) {
                if (total instanceof BigDecimal amount) {
                    totals[measure] = before instanceof BigDecimal sum ? sum.add(amount) : amount;
                    counts[measure] += values;
                }
            } else if (total != null
                    && !(total instanceof Unparsed)
                    && (before == null
                            || (Values.compare(total, before) < 0) == (aggregate == SummaryPlan.Aggregate.MIN))) {
                totals[measure] = total;
            }
        }

        private List<@Nullable Object> values() {
            List<@Nullable Object> values = new ArrayList<>(key);
            for (int i = 0; i < totals.length; i++) {
                Object total = totals[i];
                values.add(
                        switch (plan.measures().get(i).aggregate()) {
                            case SUM -> total == null ? BigDecimal.ZERO : total;
                            case AVG -> total instanceof BigDecimal sum ? mean(sum, counts[i]) : null;
                            case MIN, MAX -> total;
                        });
            }
            values.add(rows);
            return values;
        }
    }

    /** It has no more digits than a script's number holds, unless the sum has. */
    private static BigDecimal mean(BigDecimal sum, long count) {
        return sum.divide(
                BigDecimal.valueOf(count),
                new MathContext(
                        Math.max(Numbers.DOUBLE_DIGITS, sum.stripTrailingZeros().precision())));
    }
}
