package org.skang.thing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.skang.internal.Internal;
import org.skang.live.Subscription;

/** What this thread writes to some tables, such as a window's, until the log is cancelled. */
@Internal
public final class WriteLog implements Subscription {
    private static final ThreadLocal<List<WriteLog>> OPEN = ThreadLocal.withInitial(ArrayList::new);

    private final List<StoredRows> tables;

    /** Only these are remembered, since a script may write more rows than fit in memory. */
    private final Set<Row> edited = new HashSet<>();

    private final Set<StoredRow> saved = new LinkedHashSet<>();
    private final Set<StoredRows> stale = new LinkedHashSet<>();
    private final Set<StoredRow> masters = new HashSet<>();

    private WriteLog(List<StoredRows> tables) {
        this.tables = tables;
        tables.forEach(rows -> edited.addAll(rows.unsavedRows()));
    }

    /** Starts a log for these outermost rows. */
    public static WriteLog open(List<Rows> tables) {
        WriteLog log = new WriteLog(tables.stream()
                .filter(StoredRows.class::isInstance)
                .map(StoredRows.class::cast)
                .toList());
        OPEN.get().add(log);
        return log;
    }

    /** The rows that were unsaved at the start, and have been saved since. */
    public List<Row> saved() {
        return saved.stream()
                .filter(row -> !row.isUnsaved())
                .map(Row.class::cast)
                .toList();
    }

    /**
     * Has the written rows' details read again, and returns the tables that should be, since the last call. Handlers may
     * change any table. Triggers and views may change the others of the same database, and the masters of details.
     */
    public List<Rows> takeStale() {
        masters.forEach(WriteLog::relistDetails);
        masters.clear();
        List<Rows> taken = List.copyOf(stale);
        stale.clear();
        return taken;
    }

    @Override
    public void cancel() {
        OPEN.get().remove(this);
    }

    /** Hears of a write of some rows of a list, with their details. */
    static void note(StoredRows list, Collection<StoredRow> written) {
        Rows outermost = JointWrite.outermost(list);
        for (WriteLog log : OPEN.get()) {
            if (log.tables.contains(outermost) && !written.isEmpty()) {
                log.add((StoredRows) outermost, written);
            }
        }
    }

    private void add(StoredRows table, Collection<StoredRow> written) {
        List<StoredRows> lists =
                written.stream().map(row -> (StoredRows) row.rows).distinct().toList();
        boolean hasHandlers = lists.stream()
                .anyMatch(
                        list -> Stream.of("beforeWrite", "write", "afterWrite").anyMatch(list::hasHandlers));
        boolean hasDetails = !lists.equals(List.of(table));
        tables.stream()
                .filter(other -> hasHandlers
                        || (other.equals(table) ? hasDetails : other.store().equals(table.store())))
                .forEach(stale::add);
        for (StoredRow row : written) {
            if (edited.contains(row)) {
                saved.add(row);
            }
            if (edited.contains(row) || row.equals(table.currentIfKnown())) {
                masters.add(row);
            }
        }
    }

    private static void relistDetails(StoredRow row) {
        if (!row.removed) {
            row.details().forEach(StoredRows::relist);
        }
    }
}
