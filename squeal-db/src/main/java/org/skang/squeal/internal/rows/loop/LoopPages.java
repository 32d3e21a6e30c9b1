package org.skang.squeal.internal.rows.loop;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.query.KeySorter;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.load.LruCache;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.rows.page.PagedResult;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;

/**
 * Gives one loop its stored rows, a page at a time.
 *
 * <p>While nothing changes it takes the list's own pages, which costs nothing extra. Just before the first write to the
 * database it notes the {@link RemainingKeys}, and from then on fetches each page by key. Other connections give no
 * such warning, but they can only reorder a list that is not in key order. A loop over such a list notes the keys when
 * it leaves the first page, and fetches by key once a page disagrees with them, or at once if they had to be sorted.
 *
 * <p>Rows with no unique key cannot be fetched again, so before a write the loop reads them into memory.
 */
public final class LoopPages {
    private static final int PAGE = ListQuery.PAGE;
    private static final int MOST_KEYLESS_PAGES = 100;

    private final Rows rows;
    private final TableMapping mapping;
    private final PagedResult result;
    private final Function<List<List<@Nullable Object>>, List<DbRow>> fetchByKey;
    private final OpenLoops openLoops;
    private final boolean hasKeys;
    private final Deque<DbRow[]> keylessPages = new ArrayDeque<>();
    private DbRow[] page = {};
    private int pagesGiven;
    private boolean hasNext = true;
    private boolean goesByKey;
    private boolean isReadyForWrites;
    private @Nullable RemainingKeys keys;
    private @Nullable WriteException failure;

    /** A loop that starts with the first page. */
    public LoopPages(
            Rows rows,
            TableMapping mapping,
            PagedResult result,
            Function<List<List<@Nullable Object>>, List<DbRow>> fetchByKey,
            OpenLoops openLoops) {
        this.rows = rows;
        this.mapping = mapping;
        this.result = result;
        this.fetchByKey = fetchByKey;
        this.openLoops = openLoops;
        hasKeys = mapping.layout().keyIsUnique() && mapping.layout().canNest();
    }

    boolean hasNext() {
        return hasNext;
    }

    DbRow[] next() {
        if (failure != null) {
            throw failure;
        }
        boolean mayWait = Background.mayWait();
        if (!mayWait && pagesGiven * PAGE > LruCache.MOST_ROWS_IN_PEEK) {
            throw LruCache.tooManyForPeek();
        }
        if (hasKeys && mayWait && pagesGiven > 0) {
            // A closed result would take its rows' positions away from the one that has replaced it.
            goesByKey |= result.isClosed();
            if (goesByKey || notesAllKeys()) {
                goesByKey |= keys().isSorted();
            }
        }
        page = goesByKey ? nextByKey() : nextFromResult();
        pagesGiven++;
        if (!hasNext) {
            openLoops.remove(this);
        } else if (pagesGiven == 1 && mayWait) {
            openLoops.add(this);
        }
        return page;
    }

    /** Called before each write to the database, while the rows are still where the loop expects them. */
    void beforeWrite() {
        if (isReadyForWrites) {
            return;
        }
        try {
            if (hasKeys) {
                keys().beforeWrite();
                goesByKey = true;
            } else {
                do {
                    keylessPages.add(result.page(pagesGiven + keylessPages.size()));
                } while (keylessPages.getLast().length == PAGE && keylessPages.size() < MOST_KEYLESS_PAGES);
            }
        } catch (WriteException e) {
            // The script may have left this loop long ago, so the error is for the loop and not for the write.
            failure = e;
        }
        isReadyForWrites = true;
    }

    /** Hears of a written row before it takes its new values. */
    void beforeMarkedSaved(DbRow row, @Nullable Object[] values) {
        if (keys != null && row.differsIn(result.query().sortColumns(), values)) {
            keys.moved(row);
        }
    }

    /** Hears that a write has inserted a row or changed its key. */
    void rekeyed(DbRow row, @Nullable Object oldIdentity) {
        if (keys != null) {
            keys.rekeyed(row, oldIdentity == null || Arrays.asList(page).contains(row) ? null : oldIdentity);
        }
    }

    boolean isOver(Rows list) {
        return rows.equals(list);
    }

    private boolean notesAllKeys() {
        return pagesGiven == 1 && (!result.query().isInKeyOrder() || KeySorter.suits(result.query()));
    }

    private RemainingKeys keys() {
        if (keys == null) {
            // The first page may have been cached long ago, so in any other order its last row is no place to start.
            keys = notesAllKeys()
                    ? RemainingKeys.except(mapping, result.query(), page)
                    : RemainingKeys.after(
                            mapping,
                            result.query(),
                            new ListQuery.Cursor(result.keysetBefore(pagesGiven), pagesGiven * PAGE));
        }
        return keys;
    }

    private DbRow[] nextFromResult() {
        DbRow[] next = keylessPages.isEmpty() ? result.page(pagesGiven) : keylessPages.remove();
        hasNext = next.length == PAGE;
        if (keys == null) {
            return next;
        }
        if (!keys.skipIfNext(next)) {
            goesByKey = true;
            return nextByKey();
        }
        hasNext = keys.hasNext();
        if (keys.isWindowEmpty()) {
            keys = null;
        }
        return next;
    }

    private DbRow[] nextByKey() {
        DbRow[] next = keys().take(fetchByKey);
        hasNext = keys().hasNext();
        return next;
    }
}
