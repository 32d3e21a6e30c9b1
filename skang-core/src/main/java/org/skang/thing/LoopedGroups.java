package org.skang.thing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Computing;
import org.skang.live.Reaction;
import org.skang.live.Signal;

/** Groups rows by going through them, and again once anything that it read has changed. */
final class LoopedGroups implements Supplier<List<List<@Nullable Object>>> {
    private final Rows source;
    private final SummaryPlan plan;
    private final Signal changed = new Signal();
    private final Reaction reaction = new Reaction(this::forget);
    private @Nullable List<List<@Nullable Object>> groups;

    LoopedGroups(Rows source, SummaryPlan plan) {
        this.source = source;
        this.plan = plan;
    }

    @Override
    public List<List<@Nullable Object>> get() {
        if (groups == null) {
            boolean isComputing = Computing.isActive();
            groups = reaction.run(() -> isComputing ? Computing.get(this::group) : group());
        }
        changed.track();
        return groups;
    }

    private void forget() {
        groups = null;
        changed.fire();
    }

    private List<List<@Nullable Object>> group() {
        GroupTotals totals = new GroupTotals(plan);
        for (Row row : source) {
            List<@Nullable Object> key = new ArrayList<>();
            plan.keys().forEach(by -> key.add(row.get(by.field())));
            GroupTotals.Group group = totals.add(key, 1);
            for (int i = 0; i < plan.measures().size(); i++) {
                group.addValue(i, row.get(plan.measures().get(i).field()), 1);
            }
        }
        return totals.result();
    }
}
