package org.skang.squeal.internal.rows.page;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reaction;
import org.skang.live.Signal;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.KeySorter;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.SortedKeys;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.identity.IdentityMap;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.rows.load.LruCache;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/**
 * The stored rows that one query lists. It caches 25 pages, the count and the sums, and loads each when it is first
 * needed. Finding the index of a row that no page has given costs two queries.
 */
public final class PagedResult {
    private static final int PAGE = ListQuery.PAGE;
    private static final int MOST_PAGES = 25;
    private static final int PAGES_ON_SCREEN = 2;

    private final TableMapping mapping;
    private final IdentityMap identities;
    private final Signal resized;
    private final boolean isShown;
    private final Loader loader;
    private final PageFetcher fetcher;
    private final DeletedPositions deleted = new DeletedPositions();
    private final LruCache<Integer, DbRow[]> pages = new LruCache<>(MOST_PAGES);

    /** Pages that came with an earlier one. Their rows are made when they are asked for. */
    private final Map<Integer, List<FetchedRow>> prefetched = new HashMap<>();

    private final Map<ColumnSlot, BigDecimal> sums = new HashMap<>();

    /** Stands for this result in its rows, which must not keep its pages in memory. */
    private final Object token = new Object();

    private ListQuery query;

    /** The number of positions, or -1 if it is not known. */
    private int count = -1;

    private int countSoFar;

    /** The generation that the sums of derived columns are from. */
    private int summedIn;

    private boolean isClosed;

    PagedResult(TableMapping mapping, ListQuery query, IdentityMap identities, Signal resized, boolean isShown) {
        this.isShown = isShown;
        this.mapping = mapping;
        this.query = query;
        this.identities = identities;
        this.resized = resized;
        loader = mapping.newLoader();
        summedIn = mapping.context().generation();
        fetcher = new PageFetcher(loader, this::receive, this::setCount);
    }

    /** Whether the database has given any page of it. */
    boolean hasLoaded() {
        return !pages.keys().isEmpty();
    }

    /** Sets what to do if a background query is refused before any page has come. */
    void onRefusal(Runnable action) {
        loader.onRefusal(() -> {
            if (!isClosed && !hasLoaded()) {
                action.run();
            }
        });
    }

    /** The query that gives the rows. */
    public ListQuery query() {
        return query;
    }

    /** Whether its list has moved on to another result. It can still fetch pages. */
    public boolean isClosed() {
        return isClosed;
    }

    /** A page's rows, deleted ones included. */
    public DbRow[] page(int number) {
        DbRow[] page = pages.get(number);
        return page != null ? page : load(number);
    }

    /** The keyset of the row before a page, or null if it is not known. */
    public @Nullable List<@Nullable Object> keysetBefore(int page) {
        return fetcher.keysetBefore(page);
    }

    /** The number of rows, less the deleted ones. Unless {@code exact}, only as far as is known without a query. */
    int size(boolean exact) {
        if (exact && count < 0 && countSoFar == 0) {
            // A short list is counted by its first page.
            page(0);
        }
        if (exact && count < 0) {
            Background.asLowPriority(
                    () -> loader.need("count", query::count, counted -> setCount(count < 0 ? counted : count)));
        }
        if (exact) {
            locateDeleted();
        } else if (count < 0) {
            loader.track();
        }
        return Math.max(0, (count < 0 ? countSoFar : count) - deleted.count());
    }

    @Nullable
    DbRow at(int index) {
        locateDeleted();
        while (true) {
            int position = deleted.positionOf(index);
            DbRow[] page = count >= 0 && position >= count ? null : page(position / PAGE);
            // Loading the page may have shown that a deleted row has moved.
            if (position == deleted.positionOf(index)) {
                return page != null && position % PAGE < page.length ? page[position % PAGE] : null;
            }
        }
    }

    int indexOf(DbRow row) {
        locateDeleted();
        if (row.positionIn(token) == DbRow.UNKNOWN) {
            locate(List.of(row));
        }
        int position = row.positionIn(token);
        return position < 0 ? -1 : deleted.indexOf(position);
    }

    /** Those of the rows that the query gives. */
    List<DbRow> listedAmong(List<DbRow> rows) {
        locate(rows);
        return rows.stream().filter(row -> row.positionIn(token) >= 0).toList();
    }

    void setDeleted(DbRow row, boolean isDeleted) {
        if (isDeleted) {
            deleted.add(row, row.positionIn(token));
        } else {
            deleted.remove(row);
        }
    }

    /** The cached page that has a row, or null. */
    DbRow @Nullable [] pageOf(DbRow row) {
        int position = row.positionIn(token);
        return position < 0 ? null : pages.get(position / PAGE);
    }

    boolean isOnePage() {
        if (count < 0) {
            page(0);
        }
        return count >= 0 && count <= PAGE;
    }

    /** Whether every row is cached, so that no later query can contradict the positions. */
    boolean isFullyCached() {
        return count >= 0 && IntStream.range(0, (count + PAGE - 1) / PAGE).allMatch(pages.keys()::contains);
    }

    /** The sum of a column's stored values. */
    BigDecimal sum(ColumnSlot slot) {
        int generation = mapping.context().generation();
        if (slot.isDerived()) {
            mapping.context().trackChanges();
        }
        if (summedIn != generation) {
            sums.keySet().removeIf(ColumnSlot::isDerived);
            summedIn = generation;
        }
        if (!sums.containsKey(slot)) {
            ListQuery summed = query;
            loader.need(List.of(slot, slot.isDerived() ? generation : 0), session -> summed.sum(session, slot), sum -> {
                if (!slot.isDerived() || summedIn == generation) {
                    sums.put(slot, sum);
                }
            });
        }
        return requireNonNull(sums.get(slot));
    }

    /** Loads the pages last used, the count and the sums in the background, and hands over a new result that has them. */
    void reloadLater(Consumer<PagedResult> replace) {
        if (fetcher.isSorting()) {
            // Replacing the result would start the sort again, and one that outlasts the timer would never end.
            return;
        }
        List<Integer> inUse = pages.keys().stream()
                .skip(Math.max(0, pages.keys().size() - PAGES_ON_SCREEN))
                .toList();
        List<ColumnSlot> summed = List.copyOf(sums.keySet());
        ListQuery same = query;
        boolean hasKeys = fetcher.keys() != null;
        record Fresh(
                Optional<SortedKeys> keys,
                int count,
                Map<Integer, ListQuery.Run> runs,
                Map<ColumnSlot, BigDecimal> sums) {}
        loader.start(
                "reload",
                session -> {
                    Optional<SortedKeys> keys = hasKeys ? KeySorter.sort(session, same, null) : Optional.empty();
                    Fresh fresh = new Fresh(
                            keys,
                            keys.isPresent() ? keys.get().size() : same.count(session),
                            new LinkedHashMap<>(),
                            new HashMap<>());
                    for (int number : inUse) {
                        fresh.runs.put(
                                number,
                                keys.isPresent()
                                        ? keys.get()
                                                .fetch(session, same, number)
                                                .run()
                                        : same.fetch(session, null, number * PAGE, 1));
                    }
                    for (ColumnSlot slot : summed) {
                        fresh.sums.put(slot, same.sum(session, slot));
                    }
                    return fresh;
                },
                fresh -> {
                    close();
                    PagedResult next = new PagedResult(mapping, same, identities, resized, isShown);
                    deleted.rows().forEach(row -> next.setDeleted(row, true));
                    if (fresh.keys.isPresent() || inUse.stream().anyMatch(number -> number > 0)) {
                        next.fetcher.settle(fresh.keys);
                    }
                    fresh.runs.forEach((number, run) -> next.fetcher.deliver(number, number > 0, run));
                    next.count = fresh.count;
                    next.sums.putAll(fresh.sums);
                    replace.accept(next);
                });
    }

    /** After a write that kept the positions: drops the values that are not in rows, and goes on with this query. */
    void afterUpdate(ListQuery sameRows) {
        query = sameRows;
        prefetched.clear();
        sums.clear();
        fetcher.stopReadingAhead();
    }

    void close() {
        isClosed = true;
        loader.cancelAll();
        fetcher.close();
    }

    private DbRow[] load(int number) {
        if (!query.layout().slots().equals(mapping.layout().slots())) {
            throw new WriteException(
                    WriteException.Kind.SQL,
                    SquealMessages.get("columns.changedInLoop", query.layout().name()),
                    null);
        }
        pages.checkRoom();
        if (prefetched.containsKey(number)) {
            Reaction.untracked(() -> makeRows(number));
        } else {
            if (count >= 0 && count <= KeySorter.FEW_ROWS && !query.isNarrowed()) {
                fetcher.settle(Optional.empty());
            }
            fetcher.fetch(query, number);
        }
        return requireNonNull(pages.get(number));
    }

    private void receive(int first, boolean usedOffset, ListQuery.Run run) {
        prefetched.clear();
        int end = first * PAGE;
        for (int i = 0; i < run.pages().size(); i++) {
            prefetched.put(first + i, run.pages().get(i));
            pages.remove(first + i);
            end += run.pages().get(i).size();
        }
        makeRows(first);
        if (usedOffset && end == first * PAGE) {
            // The offset was past the end, by an unknown number of rows.
            countSoFar = Math.min(countSoFar, end);
            setCount(count > end ? -1 : count);
        } else {
            countSoFar = Math.max(countSoFar, end);
            setCount(run.isLast() ? end : count <= end ? -1 : count);
        }
    }

    private void makeRows(int number) {
        List<FetchedRow> fetched = requireNonNull(prefetched.remove(number));
        DbRow[] page = new DbRow[fetched.size()];
        for (int i = 0; i < page.length; i++) {
            int position = number * PAGE + i;
            page[i] = identities.adopt(
                    fetched.get(i), known -> known.positionIn(token) >= 0 && known.positionIn(token) != position);
            setPosition(page[i], position);
        }
        pages.put(number, page);
    }

    private void setCount(int counted) {
        // The loader tells those who wait for the first count, so only a correction needs a signal.
        boolean isCorrection = counted != count && count >= 0;
        count = counted;
        if (isCorrection) {
            resized.fire();
        }
    }

    private void locateDeleted() {
        if (!deleted.unlocated().isEmpty()) {
            locate(List.copyOf(deleted.unlocated()));
        }
    }

    private void locate(List<DbRow> rows) {
        // A list of one page has given all its rows their positions, so any other row is not in it.
        boolean needsQuery = rows.stream().anyMatch(row -> row.positionIn(token) == DbRow.UNKNOWN) && !isOnePage();
        List<DbRow> unknown = rows.stream()
                .filter(row -> row.positionIn(token) == DbRow.UNKNOWN)
                .toList();
        Map<Object, List<@Nullable Object>> addresses = new HashMap<>();
        unknown.stream()
                .filter(row -> needsQuery && row.identity() != null)
                .forEach(row -> addresses.put(requireNonNull(row.identity()), row.address()));
        Consumer<Map<Object, Integer>> keep = positions ->
                unknown.forEach(row -> setPosition(row, positions.getOrDefault(row.identity(), DbRow.NOT_LISTED)));
        if (addresses.isEmpty()) {
            keep.accept(new HashMap<>());
        } else {
            ListQuery searched = query;
            // Counting the rows before one would work out an alphabet's key for each of them.
            fetcher.sortIfNeeded(searched, 0);
            SortedKeys keys = fetcher.keys();
            loader.need(
                    unknown,
                    session -> keys == null
                            ? searched.locate(session, addresses)
                            : keys.locate(session, searched, addresses),
                    keep);
        }
    }

    private void setPosition(DbRow row, int position) {
        if (isShown) {
            row.setPosition(token, position);
        } else {
            row.setUnsearchedPosition(token, position);
        }
        deleted.located(row, position);
    }
}
