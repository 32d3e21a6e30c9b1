package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reaction;
import org.skang.live.Signal;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.Slot;

/**
 * The stored rows that one query lists, by position. It holds a bounded number of pages, and reads further ahead the
 * longer that someone walks. A position counts the rows that are deleted but unsaved; an index does not.
 */
final class Listing {
    private static final int PAGE = ListQuery.PAGE;
    private static final int MOST_PAGES = 25;

    /** So many rows can be visited in one peek without the first being dropped again. */
    static final int MOST_HELD = (MOST_PAGES - 5) * PAGE;

    private static final int MOST_AHEAD = 256;

    /** Where asking is cheap, short runs are quicker: their rows are dead before the collector has to move them. */
    private static final int MOST_AHEAD_IF_QUICK = 32;

    private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(40);
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int MOST_LOADING = 4;
    private static final int PAGES_ON_SCREEN = 2;

    private final ListQuery query;
    private final Loads loads;
    private final Identities identities;
    private final Signal resized;
    private final Object token = new Object();
    private final Map<Integer, DbRow[]> pages = new Recent<>(MOST_PAGES);
    private final Map<Integer, List<Fetched>> ahead = new HashMap<>();

    /** By page: the place of the row before it. */
    private final NavigableMap<Integer, List<@Nullable Object>> starts = new TreeMap<>();

    private final Deque<Integer> loading = new ArrayDeque<>();
    private final Map<Slot, BigDecimal> sums = new HashMap<>();
    private final Set<DbRow> hiddenRows = new HashSet<>();
    private final Set<DbRow> unplaced = new HashSet<>();
    private final List<Integer> hidden = new ArrayList<>();
    private int count = -1;
    private int seen;
    private int nextPage = -1;
    private int stride = 1;
    private boolean hasAllStarts;
    private boolean isSlow;
    private boolean isQuick;
    private @Nullable ReadAhead coming;

    Listing(ListQuery query, Loads loads, Identities identities, Signal resized) {
        this.query = query;
        this.loads = loads;
        this.identities = identities;
        this.resized = resized;
    }

    int size(boolean exact) {
        if (exact && count < 0 && seen == 0) {
            // A short list is counted by its first page.
            page(0);
        }
        if (exact && count < 0) {
            Background.asLowPriority(
                    () -> loads.need("count", query::count, counted -> resize(count < 0 ? counted : count)));
        }
        if (exact) {
            placeHidden();
        } else if (count < 0) {
            loads.track();
        }
        return Math.max(0, (count < 0 ? seen : count) - hidden.size());
    }

    @Nullable
    DbRow at(int index) {
        placeHidden();
        while (true) {
            int position = positionOf(index);
            DbRow[] page = count >= 0 && position >= count ? null : page(position / PAGE);
            // Loading the page may have shown that a deleted row has moved.
            if (position == positionOf(index)) {
                return page != null && position % PAGE < page.length ? page[position % PAGE] : null;
            }
        }
    }

    int indexOf(DbRow row) {
        placeHidden();
        if (!token.equals(row.placedIn)) {
            place(List.of(row));
        }
        return row.position < 0 ? -1 : row.position + 1 + Math.min(-1, Collections.binarySearch(hidden, row.position));
    }

    /** Those of the rows that the query lists. */
    List<DbRow> among(List<DbRow> rows) {
        place(rows);
        return rows.stream().filter(row -> row.position >= 0).toList();
    }

    void setHidden(DbRow row, boolean isHidden) {
        boolean isPlaced = token.equals(row.placedIn);
        int position = isPlaced ? row.position : -1;
        move(row, -1);
        if (isHidden) {
            hiddenRows.add(row);
        } else {
            hiddenRows.remove(row);
            unplaced.remove(row);
        }
        move(row, position);
        if (!isPlaced) {
            row.placedIn = null;
        }
        if (!isPlaced && isHidden) {
            unplaced.add(row);
        }
    }

    /** The rows that came with this one, if they are still held. */
    List<DbRow> around(DbRow row) {
        DbRow[] page = token.equals(row.placedIn) && row.position >= 0 ? pages.get(row.position / PAGE) : null;
        return page == null ? List.of(row) : Arrays.asList(page);
    }

    boolean isOnePage() {
        if (count < 0) {
            page(0);
        }
        return count >= 0 && count <= PAGE;
    }

    /** The sum of a column as it is stored. */
    BigDecimal sum(Slot slot) {
        if (!sums.containsKey(slot)) {
            loads.need(slot, session -> query.sum(session, slot), sum -> sums.put(slot, sum));
        }
        return requireNonNull(sums.get(slot));
    }

    /** Loads the pages in use, the count and the sums again, and hands over a listing of them. */
    void reloadLater(Consumer<Listing> replace) {
        List<Integer> inUse = pages.keySet().stream()
                .skip(Math.max(0, pages.size() - PAGES_ON_SCREEN))
                .toList();
        List<Slot> summed = List.copyOf(sums.keySet());
        record Fresh(int count, Map<Integer, ListQuery.Run> runs, Map<Slot, BigDecimal> sums) {}
        loads.start(
                "again",
                session -> {
                    Fresh fresh = new Fresh(query.count(session), new LinkedHashMap<>(), new HashMap<>());
                    for (int number : inUse) {
                        fresh.runs.put(number, query.fetch(session, null, number * PAGE, 1));
                    }
                    for (Slot slot : summed) {
                        fresh.sums.put(slot, query.sum(session, slot));
                    }
                    return fresh;
                },
                fresh -> {
                    loads.cancelAll();
                    Listing next = new Listing(query, loads, identities, resized);
                    hiddenRows.forEach(row -> next.setHidden(row, true));
                    fresh.runs.forEach((number, run) -> next.keep(number, number, run));
                    next.count = fresh.count;
                    next.sums.putAll(fresh.sums);
                    replace.accept(next);
                });
    }

    /** Drops what was read before a write and is not yet in a row. */
    void afterUpdate() {
        ahead.clear();
        sums.clear();
        stride = 1;
        stopReadingAhead();
    }

    void close() {
        stopReadingAhead();
        loads.cancelAll();
    }

    private int positionOf(int index) {
        int low = 0;
        int high = hidden.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (hidden.get(middle) - middle <= index) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (int) Math.min(Integer.MAX_VALUE, (long) index + low);
    }

    ListQuery query() {
        return query;
    }

    boolean isKnownToBeOnePage() {
        return count >= 0 && count < PAGE;
    }

    /** The place of the row before a page, or null if it is not known. */
    @Nullable
    List<@Nullable Object> placeBefore(int page) {
        return starts.get(page);
    }

    /** A page's rows, deleted ones included. */
    DbRow[] page(int number) {
        DbRow[] page = pages.get(number);
        return page != null ? page : bringIn(number);
    }

    private DbRow[] bringIn(int number) {
        if (ahead.containsKey(number)) {
            Reaction.untracked(() -> open(number));
        } else {
            load(number);
        }
        return requireNonNull(pages.get(number));
    }

    private void load(int number) {
        boolean mayWait = Background.mayWait();
        if (mayWait && takeReadAhead(number)) {
            return;
        }
        Map.Entry<Integer, List<@Nullable Object>> start = starts.floorEntry(number);
        int skipped = number - (start == null ? 0 : start.getKey());
        if (mayWait) {
            stride = number == nextPage
                    ? Math.min(isQuick ? MOST_AHEAD_IF_QUICK : MOST_AHEAD, stride * (isSlow ? 16 : 4))
                    : 1;
        } else {
            preferLatest(number);
        }
        if (query.hasPlaces() && !hasAllStarts) {
            considerStarts(skipped);
        }
        int wanted = mayWait ? stride : 1;
        List<@Nullable Object> after = start == null ? null : start.getValue();
        List<@Nullable Object> end = isSlow ? starts.get(number + wanted + 1) : null;
        long began = System.nanoTime();
        loads.need(
                number,
                session -> end == null
                        ? query.fetch(session, after, skipped * PAGE, wanted)
                        : query.fetchBefore(session, after, end, skipped * PAGE, wanted),
                run -> {
                    long took = System.nanoTime() - began;
                    isSlow |= wanted == 1 && skipped == 0 && took > SLOW_NANOS;
                    isQuick |= !run.isLast() && took < QUICK_NANOS;
                    keep(number, skipped, run);
                    if (wanted == MOST_AHEAD_IF_QUICK) {
                        readAhead(run);
                    }
                });
    }

    private boolean takeReadAhead(int number) {
        ReadAhead begun = coming;
        coming = null;
        ListQuery.Run run = begun == null ? null : begun.take(number);
        if (run != null) {
            Reaction.untracked(() -> keep(number, 0, run));
            readAhead(run);
        }
        return run != null;
    }

    /** Another connection would not see what an open transaction has changed. */
    private void readAhead(ListQuery.Run last) {
        List<@Nullable Object> after = starts.get(nextPage);
        if (!last.isLast() && after != null && !loads.store.connections().isInTransaction()) {
            coming = new ReadAhead(
                    loads.store, nextPage, session -> query.fetch(session, after, 0, MOST_AHEAD_IF_QUICK));
        }
    }

    private void stopReadingAhead() {
        if (coming != null) {
            coming.cancel();
            coming = null;
        }
    }

    /** One pass that notes where every page starts pays off for someone who jumps about, and for an order with no index. */
    private void considerStarts(int skipped) {
        if (!Background.mayWait() && (isSlow || skipped > MOST_PAGES)) {
            loads.start("starts", query::places, this::keepStarts);
        } else if (Background.mayWait() && isSlow && stride > 1) {
            loads.need("starts", query::places, this::keepStarts);
        }
    }

    /** Pages that have been scrolled past are not worth waiting for. */
    private void preferLatest(int number) {
        loading.remove(number);
        loading.addLast(number);
        if (loading.size() > MOST_LOADING) {
            loads.cancel(loading.removeFirst());
        }
    }

    private void keepStarts(List<List<@Nullable Object>> places) {
        hasAllStarts = true;
        for (int i = 0; i < places.size(); i++) {
            starts.putIfAbsent(i + 1, places.get(i));
        }
    }

    private void keep(int first, int skipped, ListQuery.Run run) {
        ahead.clear();
        int end = first * PAGE;
        for (int i = 0; i < run.pages().size(); i++) {
            ahead.put(first + i, run.pages().get(i));
            pages.remove(first + i);
            end += run.pages().get(i).size();
        }
        for (int i = 0; i < run.places().size(); i++) {
            starts.put(first + i + 1, run.places().get(i));
        }
        nextPage = first + run.pages().size();
        open(first);
        boolean isPastTheEnd = skipped > 0 && end == first * PAGE;
        seen = isPastTheEnd ? Math.min(seen, end) : Math.max(seen, end);
        if (isPastTheEnd) {
            resize(count > end ? -1 : count);
        } else {
            resize(run.isLast() ? end : count <= end ? -1 : count);
        }
    }

    private void open(int number) {
        List<Fetched> fetched = requireNonNull(ahead.remove(number));
        DbRow[] page = new DbRow[fetched.size()];
        for (int i = 0; i < page.length; i++) {
            int position = number * PAGE + i;
            page[i] = identities.adopt(
                    fetched.get(i),
                    known -> token.equals(known.placedIn) && known.position >= 0 && known.position != position);
            move(page[i], position);
        }
        pages.put(number, page);
    }

    /** Whoever waits for the first count hears of it from the load, so only a correction is news. */
    private void resize(int counted) {
        boolean isNews = counted != count && count >= 0;
        count = counted;
        if (isNews) {
            resized.fire();
        }
    }

    private void placeHidden() {
        if (!unplaced.isEmpty()) {
            place(List.copyOf(unplaced));
            unplaced.clear();
        }
    }

    private void place(List<DbRow> rows) {
        boolean isWhole = rows.stream().anyMatch(row -> !token.equals(row.placedIn)) && isOnePage();
        List<DbRow> unknown =
                rows.stream().filter(row -> !token.equals(row.placedIn)).toList();
        Map<Object, List<@Nullable Object>> addresses = new HashMap<>();
        unknown.stream()
                .filter(row -> !isWhole && row.identity != null)
                .forEach(row -> addresses.put(requireNonNull(row.identity), row.address()));
        Consumer<Map<Object, Integer>> keep =
                positions -> unknown.forEach(row -> move(row, positions.getOrDefault(row.identity, -1)));
        if (addresses.isEmpty()) {
            keep.accept(new HashMap<>());
        } else {
            loads.need(unknown, session -> query.locate(session, addresses), keep);
        }
    }

    private void move(DbRow row, int position) {
        if (!hiddenRows.isEmpty() && hiddenRows.contains(row)) {
            int was = token.equals(row.placedIn) ? Collections.binarySearch(hidden, row.position) : -1;
            if (was >= 0) {
                hidden.remove(was);
            }
            int now = Collections.binarySearch(hidden, position);
            if (position >= 0 && now < 0) {
                hidden.add(-1 - now, position);
            }
        }
        row.placedIn = token;
        row.position = position;
    }
}
