package org.skang.squeal.internal.rows.page;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reaction;
import org.skang.squeal.internal.query.KeySorter;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.SortedKeys;
import org.skang.squeal.internal.rows.load.Loader;

/**
 * Chooses the queries that fetch pages. A page starts from the nearest known keyset, with an OFFSET for the rest of the
 * way. A caller that asks for one page after another gets more pages with each query, and then a read-ahead.
 * A long list in an order that no index gives is sorted once, and its pages are then read by their {@link SortedKeys}.
 */
final class PageFetcher {
    private static final int PAGE = ListQuery.PAGE;
    private static final int MOST_PAGES = 256;

    /** Where queries are cheap, short runs are quicker: their rows are garbage before the collector has to move them. */
    private static final int MOST_PAGES_IF_QUICK = 32;

    /** A jump over more pages than this is worth one pass that finds where every page starts. */
    private static final int LONG_JUMP = 25;

    private static final String KEYS = "keys";
    private static final int MOST_LOADING = 4;
    private static final long NOTICED_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(40);
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Loader loader;
    private final Receiver receiver;
    private final IntConsumer counted;

    /** By page number: the keyset of the row before that page. */
    private final NavigableMap<Integer, List<@Nullable Object>> starts = new TreeMap<>();

    private final Deque<Integer> loading = new ArrayDeque<>();
    private int nextPage = -1;
    private int pagesPerQuery = 1;
    private boolean hasAllStarts;
    private boolean isSlow;
    private boolean isQuick;
    private @Nullable ReadAhead readAhead;
    private @Nullable SortedKeys keys;

    /** Whether it is settled that there are {@link #keys}, or that there will be none. */
    private boolean isSettled;

    /** The first page, until that is settled. */
    private ListQuery.@Nullable Run first;

    /** Takes the pages that have been fetched. */
    interface Receiver {
        void receive(int firstPage, boolean usedOffset, ListQuery.Run run);
    }

    /** {@code counted} hears the number of rows whenever the sorted keys tell it. */
    PageFetcher(Loader loader, Receiver receiver, IntConsumer counted) {
        this.counted = counted;
        this.loader = loader;
        this.receiver = receiver;
    }

    /** Delivers a page and maybe those after it; or, in a peek, starts to and abandons the peek. */
    void fetch(ListQuery query, int number) {
        sortIfNeeded(query, number);
        if (keys != null) {
            fetchByKey(keys, query, number);
        } else {
            fetchInOrder(query, number);
        }
    }

    /** Sorts the keys, if this page would be read by them; or, in a peek, starts to and abandons the peek. */
    void sortIfNeeded(ListQuery query, int number) {
        if (!isSettled && KeySorter.suits(query) && (number > 0 || KeySorter.servesFirstPage(query))) {
            ListQuery.Run kept = first;
            loader.need(KEYS, session -> KeySorter.sort(session, query, kept), this::settle);
        }
    }

    /** Whether the keys are being sorted in the background. */
    boolean isSorting() {
        return loader.isRunning(KEYS);
    }

    /** The sorted keys, if pages are read by them. */
    @Nullable
    SortedKeys keys() {
        return keys;
    }

    /** Takes the sorted keys, or hears that there will be none. Only the first call counts. */
    void settle(Optional<SortedKeys> sorted) {
        if (isSettled) {
            sorted.ifPresent(SortedKeys::close);
            return;
        }
        isSettled = true;
        first = null;
        keys = sorted.orElse(null);
        sorted.ifPresent(all -> counted.accept(all.size()));
    }

    /** Stops reading ahead, and lets go of the sorted keys. Any further page is found by the engine. */
    void close() {
        stopReadingAhead();
        isSettled = true;
        if (keys != null) {
            keys.close();
            keys = null;
        }
    }

    private void fetchByKey(SortedKeys sorted, ListQuery query, int number) {
        if (!Background.mayWait()) {
            cancelOldest(number);
        }
        loader.need(number, session -> sorted.fetch(session, query, number), read -> {
            deliver(number, number > 0, read.run());
            if (keys != null) {
                keys = keys.after(read);
                counted.accept(keys.size());
            }
        });
    }

    /** Someone who has had to wait for the first page would have to wait for each of the others too. */
    private void sortAhead(ListQuery query) {
        ListQuery.Run kept = first;
        if (kept != null && !isSettled && KeySorter.suits(query)) {
            loader.start(KEYS, session -> KeySorter.sort(session, query, kept), this::settle);
        }
    }

    private void fetchInOrder(ListQuery query, int number) {
        boolean mayWait = Background.mayWait();
        if (mayWait && takeReadAhead(query, number)) {
            return;
        }
        Map.Entry<Integer, List<@Nullable Object>> start = starts.floorEntry(number);
        int skipped = number - (start == null ? 0 : start.getKey());
        if (mayWait) {
            pagesPerQuery = number == nextPage
                    ? Math.min(isQuick ? MOST_PAGES_IF_QUICK : MOST_PAGES, pagesPerQuery * (isSlow ? 16 : 4))
                    : 1;
        } else {
            cancelOldest(number);
        }
        if (query.hasKeysets() && !hasAllStarts) {
            considerAllStarts(query, skipped);
        }
        int wanted = mayWait ? pagesPerQuery : 1;
        List<@Nullable Object> after = start == null ? null : start.getValue();
        List<@Nullable Object> end = isSlow ? starts.get(number + wanted + 1) : null;
        long began = System.nanoTime();
        loader.need(
                number,
                session -> end == null
                        ? query.fetch(session, after, skipped * PAGE, wanted)
                        : query.fetchBefore(session, after, end, skipped * PAGE, wanted),
                run -> {
                    long took = System.nanoTime() - began;
                    isSlow |= wanted == 1 && skipped == 0 && took > SLOW_NANOS;
                    isQuick |= !run.isLast() && took < QUICK_NANOS;
                    deliver(number, skipped > 0, run);
                    if (!mayWait && took > NOTICED_NANOS) {
                        sortAhead(query);
                    }
                    if (wanted == MOST_PAGES_IF_QUICK) {
                        startReadAhead(query, run);
                    }
                });
    }

    /** Notes where the pages start, and passes them on. */
    void deliver(int firstPage, boolean usedOffset, ListQuery.Run run) {
        for (int i = 0; i < run.keysets().size(); i++) {
            starts.put(firstPage + i + 1, run.keysets().get(i));
        }
        if (!isSettled && firstPage == 0) {
            first = run.isLast() || run.keysets().isEmpty() ? null : run;
        }
        nextPage = firstPage + run.pages().size();
        receiver.receive(firstPage, usedOffset, run);
    }

    @Nullable
    List<@Nullable Object> keysetBefore(int page) {
        return starts.get(page);
    }

    /** Goes back to one page for each query. */
    void stopReadingAhead() {
        pagesPerQuery = 1;
        if (readAhead != null) {
            readAhead.cancel();
            readAhead = null;
        }
    }

    private boolean takeReadAhead(ListQuery query, int number) {
        ReadAhead begun = readAhead;
        readAhead = null;
        ListQuery.Run run = begun == null ? null : begun.take(number);
        if (run != null) {
            Reaction.untracked(() -> deliver(number, false, run));
            startReadAhead(query, run);
        }
        return run != null;
    }

    private void startReadAhead(ListQuery query, ListQuery.Run last) {
        List<@Nullable Object> after = starts.get(nextPage);
        // Another connection would not see what an open transaction has changed.
        if (!last.isLast() && after != null && !loader.context().connections().isInTransaction()) {
            readAhead = new ReadAhead(
                    loader.context(), nextPage, session -> query.fetch(session, after, 0, MOST_PAGES_IF_QUICK));
        }
    }

    /** Knowing where every page starts pays off for a user who jumps about, and for an order with no index. */
    private void considerAllStarts(ListQuery query, int skipped) {
        if (!Background.mayWait() && (isSlow || skipped > LONG_JUMP)) {
            loader.start("starts", query::keysets, this::keepStarts);
        } else if (Background.mayWait() && isSlow && pagesPerQuery > 1) {
            loader.need("starts", query::keysets, this::keepStarts);
        }
    }

    private void keepStarts(List<List<@Nullable Object>> keysets) {
        hasAllStarts = true;
        for (int i = 0; i < keysets.size(); i++) {
            starts.putIfAbsent(i + 1, keysets.get(i));
        }
    }

    /** Pages that have been scrolled past are not worth waiting for. */
    private void cancelOldest(int latest) {
        loading.remove(latest);
        loading.addLast(latest);
        if (loading.size() > MOST_LOADING) {
            loader.cancel(loading.removeFirst());
        }
    }
}
