package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.live.Computing;
import org.skang.live.Reaction;
import org.skang.value.Values;

/**
 * The rows of a {@link Summary}, all in memory. Each read asks for the groups, and so follows whatever they depend on. A
 * group keeps its row for as long as it has members.
 */
@Internal
public final class SummaryRows extends ReadOnlyRows {
    private final Rows source;
    private final SummaryPlan plan;
    private final List<Stuff> columns;
    private final Groups shown;
    /** For formulas, while a person has searched the source. */
    private final Groups unsearched;

    /** {@code grouper} makes a supplier of {@link GroupTotals#result}, which gives the same list until that is outdated. */
    public SummaryRows(Rows source, SummaryPlan plan, Supplier<Supplier<List<List<@Nullable Object>>>> grouper) {
        super(plan.describe(source.stuff()), null);
        this.source = source;
        this.plan = plan;
        columns = List.copyOf(stuff().fields());
        shown = new Groups(grouper.get());
        unsearched = new Groups(grouper.get());
    }

    /** A summary that is made by going through the rows. */
    public static Rows looping(Rows source, SummaryPlan plan) {
        return new SummaryRows(source, plan, () -> new LoopedGroups(source, plan));
    }

    @Override
    public @Nullable Row current() {
        shown.update();
        if (source.autoRefresh() > 0) {
            // The source's timer runs only while a widget asks for this.
            source.current();
        }
        return super.current();
    }

    @Override
    public @Nullable Row find(Object key) {
        List<?> parts = key instanceof List<?> several ? several : List.of(key);
        List<@Nullable Object> fitted = new ArrayList<>(parts);
        for (int i = 0; i < Math.min(parts.size(), plan.keys().size()); i++) {
            Object part = parts.get(i);
            fitted.set(i, part == null ? null : columns.get(i).coerce(part));
        }
        return groups().byKey.get(Values.hashKey(fitted));
    }

    @Override
    public @Nullable Row findBy(Stuff field, Object value) {
        Object wanted = field.coerce(value);
        return groups().byKey.values().stream()
                .filter(row -> Values.same(row.get(field), wanted))
                .findFirst()
                .orElse(null);
    }

    @Override
    public List<Row> lookUp(String text, @Nullable Stuff name, boolean whole, int limit) {
        return Keyed.lookUp(groups().byKey.values(), text, name, whole, limit);
    }

    @Override
    public boolean isSearched() {
        return super.isSearched() || source.isSearched();
    }

    @Override
    public String readOnlyReason() {
        return Messages.CORE.get("summary.readOnly");
    }

    @Override
    public @Nullable String trouble() {
        return source.trouble();
    }

    @Override
    public void refresh() {
        source.refresh();
    }

    @Override
    public double autoRefresh() {
        return source.autoRefresh();
    }

    @Override
    public void setAutoRefresh(double seconds) {
        source.setAutoRefresh(seconds);
    }

    @Override
    Collection<? extends Row> inMemory() {
        return shown.byKey.values();
    }

    private Groups groups() {
        Groups groups = Computing.isActive() && source.isSearched() ? unsearched : shown;
        groups.update();
        listing.track();
        return groups;
    }

    @Override
    List<Row> listed() {
        Groups groups = groups();
        View view = ignoresSearch() ? unsearchedView() : view();
        if (!groups.views.containsKey(view)) {
            Stream<View.Order> byKeys =
                    columns.stream().limit(plan.keys().size()).map(key -> new View.Order(key, false, false));
            View ordered =
                    view.withOrder(Stream.concat(view.order().stream(), byKeys).toList());
            groups.views.keySet().retainAll(List.of(view(), unsearchedView()));
            groups.list(view, ordered);
        }
        return requireNonNull(groups.views.get(view));
    }

    /** The rows for one supplier's groups. */
    private final class Groups {
        private final Supplier<List<List<@Nullable Object>>> supplier;
        private final Map<View, List<Row>> views = new HashMap<>();
        private Map<Object, Row> byKey = Map.of();
        private @Nullable List<List<@Nullable Object>> latest;
        private boolean isListing;

        Groups(Supplier<List<List<@Nullable Object>>> supplier) {
            this.supplier = supplier;
        }

        void list(View view, View ordered) {
            isListing = true;
            try {
                Reaction.untracked(() -> views.put(view, ordered.apply(stuff(), List.copyOf(byKey.values()))));
            } finally {
                isListing = false;
            }
        }

        void update() {
            if (isListing) {
                return;
            }
            List<List<@Nullable Object>> values = equals(shown) ? Computing.outside(supplier) : Computing.get(supplier);
            boolean isNew = !values.equals(latest);
            latest = values;
            if (isNew) {
                // A reaction stops following the signals that it fires itself.
                Reaction.untracked(() -> replace(values));
            }
        }

        private void replace(List<List<@Nullable Object>> groups) {
            Map<Object, Row> before = byKey;
            before.values().forEach(row -> row.removed = true);
            byKey = new LinkedHashMap<>();
            for (List<@Nullable Object> values : groups) {
                List<@Nullable Object> key = Collections.unmodifiableList(
                        new ArrayList<>(values.subList(0, plan.keys().size())));
                Object identity = Values.hashKey(key);
                Row row = Objects.requireNonNullElseGet(
                        before.get(identity), () -> new GroupRow(SummaryRows.this, this, key));
                for (int i = 0; i < values.size(); i++) {
                    Object value = values.get(i);
                    row.store(
                            columns.get(i),
                            value == null ? null : columns.get(i).coerce(value));
                }
                row.removed = false;
                row.sequence = byKey.size();
                byKey.put(identity, row);
            }
            views.clear();
            before.values().forEach(Row::fire);
            if (equals(shown)) {
                relist();
            }
        }
    }

    private static final class GroupRow extends Row {
        private final Groups groups;
        private final List<@Nullable Object> key;

        GroupRow(SummaryRows rows, Groups groups, List<@Nullable Object> key) {
            super(rows, new Object[rows.stuff().fields.slots()]);
            this.groups = groups;
            this.key = key;
        }

        @Override
        public @Nullable Object key() {
            return key.size() == 1 ? key.get(0) : key;
        }

        /** A script may hold the row while its source changes. */
        @Override
        public @Nullable Object get(Stuff field) {
            groups.update();
            return super.get(field);
        }
    }
}
