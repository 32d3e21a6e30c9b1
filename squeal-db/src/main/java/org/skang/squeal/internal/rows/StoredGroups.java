package org.skang.squeal.internal.rows;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.GroupQuery;
import org.skang.squeal.internal.rows.criteria.Criteria;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.rows.load.ResultCache;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.rows.page.Listing;
import org.skang.thing.GroupTotals;
import org.skang.thing.Rows;
import org.skang.thing.Summary;
import org.skang.thing.SummaryPlan;
import org.skang.thing.SummaryRows;

/** A summary's groups as the database makes them. They are read again when the criteria or any data change. */
final class StoredGroups implements Supplier<List<List<@Nullable Object>>> {
    private final Supplier<DbRows> source;
    private final SummaryPlan plan;
    private @Nullable Loaded loaded;

    /** One query, and what it was made from. */
    private record Loaded(
            List<Object> origin, GroupQuery query, Loader loader, ResultCache<List<List<@Nullable Object>>> results) {}

    private StoredGroups(Supplier<DbRows> source, SummaryPlan plan) {
        this.source = source;
        this.plan = plan;
    }

    /** The summary of rows whose list may change with their master. What the database cannot give is found by a loop. */
    static Rows summarise(Rows rows, Supplier<DbRows> list, Summary summary) {
        SummaryPlan plan = SummaryPlan.of(rows.stuff(), summary);
        // A formula makes a new summary each time that it runs, and would never see a background load.
        Loader.allowWaiting();
        return list.get().mapping.layout().canNest() && plan.fields().allMatch(rows::canQuery)
                ? new SummaryRows(rows, plan, () -> new StoredGroups(list, plan))
                : SummaryRows.looping(rows, plan);
    }

    @Override
    public List<List<@Nullable Object>> get() {
        DbRows rows = source.get();
        TableMapping mapping = rows.mapping;
        mapping.context().trackChanges();
        if (!rows.isRead() || !rows.hasStoredRows()) {
            return new GroupTotals(plan).result();
        }
        Listing listing = rows.listing().forCaller();
        Criteria criteria = listing.criteria();
        Object master = rows.master() instanceof DbRow row ? row.address() : List.of();
        List<ColumnSlot> slots =
                plan.fields().map(field -> mapping.querySlot(field.name())).toList();
        List<Object> origin = List.of(
                master,
                mapping.layout(),
                slots,
                criteria.withView(criteria.view().withOrder(List.of())));
        if (loaded == null || !loaded.origin.equals(origin)) {
            if (loaded != null) {
                loaded.loader.cancelAll();
            }
            Loader loader = mapping.newLoader();
            loaded = new Loaded(
                    origin,
                    new GroupQuery(listing.unpinnedQuery(), plan, slots),
                    loader,
                    new ResultCache<>(loader, true));
        }
        return loaded.results.get("groups", loaded.query::run, groups -> groups);
    }
}
