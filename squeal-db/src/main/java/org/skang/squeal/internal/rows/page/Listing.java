package org.skang.squeal.internal.rows.page;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Computing;
import org.skang.live.Signal;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.SortChoice;
import org.skang.squeal.internal.rows.criteria.Criteria;
import org.skang.squeal.internal.rows.criteria.CriteriaSql;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.identity.IdentityMap;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.LinkPath;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.thing.WriteException;

/**
 * The stored rows of one list: its criteria, and the {@link PagedResult} for them, which is opened on first use.
 *
 * <p>After an UPDATE the result is kept if possible, so that a script can write as it goes through rows by number and a
 * grid does not jump. Saved rows are pinned, which means that the query lists them whatever the criteria say. If the
 * write is known to contradict the cached positions, the result is dropped. If it only may have, the result is stale:
 * {@link #at} goes on using it, and counting, locating or looping opens a new one.
 */
public final class Listing {
    private static final int MOST_PINNED = 500;

    private final TableMapping mapping;
    private final IdentityMap identities;
    private final Supplier<List<Sql>> scope;
    private final Supplier<Collection<StoredRow>> unsaved;
    private final Signal changed;
    private final Set<DbRow> pinned = new LinkedHashSet<>();
    private Criteria criteria;
    private SortChoice sortChoice = new SortChoice();
    private @Nullable Shown lastShown;
    private @Nullable Criteria openedFor;
    private Runnable onPutBack = () -> {};
    private @Nullable PagedResult result;
    private boolean isStale;
    private boolean hasMovedRows;
    private boolean isOnScreen;
    private int deletions;
    private boolean isShown = true;
    /** The same rows without a person's search, once a formula has asked for them. It hears all that this one hears. */
    private @Nullable Listing unsearched;

    /** What was listed before criteria that have not given a page yet. */
    private record Shown(Criteria criteria, List<DbRow> pinned) {}

    /**
     * A listing that has loaded nothing.
     *
     * @param scope what every row meets whatever the criteria: for details, that they belong to their master
     * @param unsaved the list's rows with unsaved changes
     * @param changed fired when background work changes the count or the rows
     */
    public Listing(
            TableMapping mapping,
            Criteria criteria,
            IdentityMap identities,
            Supplier<List<Sql>> scope,
            Supplier<Collection<StoredRow>> unsaved,
            Signal changed) {
        this.mapping = mapping;
        this.criteria = criteria;
        this.identities = identities;
        this.scope = scope;
        this.unsaved = unsaved;
        this.changed = changed;
    }

    /** What is listed. */
    public Criteria criteria() {
        return criteria;
    }

    /** Sets the criteria for the next result. A read, or a change to more than the order, unpins the saved rows. */
    public void setCriteria(Criteria next, boolean isRead) {
        if (lastShown == null || (result != null && result.hasLoaded() && criteria.equals(openedFor))) {
            lastShown = new Shown(criteria, List.copyOf(pinned));
        }
        if (isRead || !next.selectsSameRows(criteria)) {
            pinned.clear();
        }
        criteria = next;
        sortChoice = new SortChoice();
        if (unsearched != null) {
            unsearched.setCriteria(next.unsearched(), isRead);
        }
    }

    /** Sets what to do once criteria that the database refused have been taken back. It must close the result. */
    public void onPutBack(Runnable action) {
        onPutBack = action;
    }

    /** Waits for the first page. If that fails, what was listed before is listed again. */
    public void loadFirstPage() {
        try {
            at(0);
        } catch (WriteException refused) {
            putBack();
            throw refused;
        }
    }

    /** Goes back to the criteria from before the last change, unless that gave rows. */
    private void putBack() {
        Shown before = lastShown;
        if (before == null || (result != null && result.hasLoaded())) {
            return;
        }
        lastShown = null;
        criteria = before.criteria.onlyOf(field -> mapping.slot(field) != null);
        pinned.clear();
        pinned.addAll(before.pinned);
        sortChoice = new SortChoice();
        if (unsearched != null) {
            unsearched.setCriteria(criteria.unsearched(), false);
        }
        onPutBack.run();
    }

    /** The query for the stored rows that are listed; before the first read, for those that it would list. */
    public ListQuery query() {
        return new CriteriaSql(mapping)
                .query(
                        criteria,
                        scope.get(),
                        pinned.stream().map(DbRow::address).toList(),
                        sortChoice);
    }

    /** The listing that the caller should read: for a formula, rule or handler, one without a person's search. */
    public Listing forCaller() {
        if (!criteria.isSearched() || !Computing.isActive()) {
            return this;
        }
        if (unsearched == null) {
            unsearched = new Listing(mapping, criteria.unsearched(), identities, scope, unsaved, changed);
            unsearched.isShown = false;
        }
        return unsearched;
    }

    /** The query for just the rows that meet the criteria. */
    public ListQuery unpinnedQuery() {
        return new CriteriaSql(mapping).query(criteria, scope.get(), List.of(), sortChoice);
    }

    /** Whether there is a result. */
    public boolean isOpen() {
        return result != null;
    }

    /** Drops the result, so that the next use runs the query again. */
    public void close() {
        closeOwn();
        if (unsearched != null) {
            unsearched.close();
        }
    }

    private void closeOwn() {
        if (result != null) {
            // New criteria are set just before the old result is closed.
            lastShown = result.hasLoaded() && criteria.equals(openedFor) ? null : lastShown;
            result.close();
        }
        result = null;
        isStale = false;
        hasMovedRows = false;
    }

    /** The row at an index, or null past the end. */
    public @Nullable DbRow at(int index) {
        return open().at(index);
    }

    /** The number of rows, less the deleted ones. Unless {@code exact}, only as far as is known without a query. */
    public int size(boolean exact) {
        isOnScreen |= !Background.mayWait();
        return consistent().size(exact);
    }

    /** A row's index, or -1. */
    public int indexOf(DbRow row) {
        return consistent().indexOf(row);
    }

    /** Whether all the rows fit in the first page, which this loads. */
    public boolean isOnePage() {
        return consistent().isOnePage();
    }

    /** The sum of a column over the stored rows, as it will be once their changes are saved. */
    public BigDecimal sum(ColumnSlot slot, Function<@Nullable Object, BigDecimal> amount) {
        Stuff field = mapping.field(slot);
        PagedResult summed = upToDate();
        BigDecimal sum = summed.sum(slot);
        List<DbRow> differing = unsaved.get().stream()
                .filter(row -> !row.isNew() && (row.isDeleted() || slot.isDerived() || row.isChanged(field)))
                .map(DbRow.class::cast)
                .toList();
        for (DbRow row : summed.listedAmong(differing)) {
            sum = sum.subtract(amount.apply(mapping.storedValue(row, slot)))
                    .add(row.isDeleted() ? BigDecimal.ZERO : amount.apply(row.get(field)));
        }
        return sum;
    }

    /** The result for a loop or a sum, which should not go by what was listed before a write. */
    public PagedResult upToDate() {
        if (isStale && !open().isOnePage()) {
            closeOwn();
        }
        return open();
    }

    /** The rows of the cached page that has this one, or else just this one. */
    public List<DbRow> neighbours(DbRow row) {
        DbRow[] page = result == null ? null : result.pageOf(row);
        return page == null ? List.of(row) : Arrays.asList(page);
    }

    /** Takes a stored row off the list, or puts it back. */
    public void setDeleted(DbRow row, boolean isDeleted) {
        deletions++;
        if (unsearched != null) {
            unsearched.setDeleted(row, isDeleted);
        }
        if (result != null) {
            result.setDeleted(row, isDeleted);
        }
    }

    /** Counts the calls of {@link #setDeleted}. */
    public int deletions() {
        return deletions;
    }

    /** Loads a new result in the background, and switches to it once it has what is on screen. */
    public void reloadLater() {
        if (unsearched != null) {
            unsearched.reloadLater();
        }
        if (result != null) {
            result.reloadLater(fresh -> {
                result = fresh;
                changed.fire();
            });
        }
    }

    /** Hears of a written row before it takes its new values. */
    public void beforeMarkedSaved(DbRow row, @Nullable Object[] values) {
        if (unsearched != null) {
            unsearched.beforeMarkedSaved(row, values);
        }
        hasMovedRows |= result != null && row.differsIn(result.query().sortColumns(), values);
    }

    /**
     * Pins rows that have been written, or whose write has been rolled back.
     *
     * @param onlyUpdated whether no row was inserted, deleted or given another key
     * @return whether the result can be kept; if not, the caller must {@link #close} it
     */
    public boolean afterWrite(List<DbRow> rows, boolean onlyUpdated) {
        if (unsearched != null && !unsearched.afterWrite(rows, onlyUpdated)) {
            unsearched.close();
            changed.fire();
        }
        boolean hasNewPins = false;
        for (DbRow row : rows) {
            if (row.identity() == null) {
                pinned.remove(row);
            } else if (pinned.size() < MOST_PINNED) {
                hasNewPins |= pinned.add(row);
            }
        }
        PagedResult kept = result;
        if (kept == null || !onlyUpdated) {
            return onlyUpdated;
        }
        boolean isNarrowed = new CriteriaSql(mapping).narrows(criteria);
        boolean mayHaveJoined = isNarrowed && rows.stream().anyMatch(row -> kept.pageOf(row) == null);
        if (mayHaveJoined || (hasMovedRows && !kept.isFullyCached())) {
            return false;
        }
        isStale |= hasMovedRows || kept.query().hasScriptSql() || (isNarrowed && !pinned.containsAll(rows));
        if (isStale && isOnScreen && !(kept.isFullyCached() && kept.isOnePage())) {
            return false;
        }
        kept.afterUpdate(isNarrowed && hasNewPins ? query() : kept.query());
        return true;
    }

    /** Hears of a write to any table, which may move rows that are listed by a derived column. Returns as {@link #afterWrite} does. */
    public boolean afterAnyWrite() {
        View view = criteria.view();
        if (result == null
                || Stream.of(
                                view.order().stream().map(View.Order::field),
                                view.filters().stream().map(View.Filter::field),
                                view.search().isEmpty()
                                        ? Stream.<Stuff>empty()
                                        : LinkPath.searched(mapping.stuff()).stream())
                        .flatMap(fields -> fields)
                        .noneMatch(field -> field.is("isServer") || field.is("isStub"))) {
            return true;
        }
        isStale = true;
        return !isOnScreen || (result.isFullyCached() && result.isOnePage());
    }

    private PagedResult consistent() {

        if (isStale && !open().isFullyCached()) {
            closeOwn();
        }
        return open();
    }

    private PagedResult open() {
        if (result == null) {
            PagedResult opened = new PagedResult(mapping, query(), identities, changed, isShown);
            unsaved.get().stream().filter(StoredRow::isDeleted).forEach(row -> opened.setDeleted((DbRow) row, true));
            opened.onRefusal(this::putBack);
            openedFor = criteria;
            result = opened;
        }
        return result;
    }
}
