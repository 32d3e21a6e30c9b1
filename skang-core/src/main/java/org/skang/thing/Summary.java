package org.skang.thing;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What {@link Rows#summary} groups by and works out, as names of fields. Immutable.
 *
 * <pre>{@code
 * Rows months = orders.summary(Summary.by("placed:month").sum("total"));
 * }</pre>
 */
public final class Summary {
    final List<String> groups;
    final List<Map.Entry<SummaryPlan.Aggregate, String>> measures;

    private Summary(List<String> groups, List<Map.Entry<SummaryPlan.Aggregate, String>> measures) {
        this.groups = groups;
        this.measures = measures;
    }

    /** One row for each combination of these fields, or one in all. A date may name a period: {@code placed:month}. */
    public static Summary by(String... fields) {
        return new Summary(List.of(fields), List.of());
    }

    /** With the sums of fields, under their own names. */
    public Summary sum(String... fields) {
        return with(SummaryPlan.Aggregate.SUM, fields);
    }

    /** With the least values of fields, as {@code min_NAME}. */
    public Summary min(String... fields) {
        return with(SummaryPlan.Aggregate.MIN, fields);
    }

    /** With the greatest values of fields, as {@code max_NAME}. */
    public Summary max(String... fields) {
        return with(SummaryPlan.Aggregate.MAX, fields);
    }

    /** With the means of fields, as {@code avg_NAME}. Empty values are left out. */
    public Summary avg(String... fields) {
        return with(SummaryPlan.Aggregate.AVG, fields);
    }

    private Summary with(SummaryPlan.Aggregate aggregate, String... fields) {
        return new Summary(
                groups,
                Stream.concat(measures.stream(), Stream.of(fields).map(field -> Map.entry(aggregate, field)))
                        .toList());
    }
}
