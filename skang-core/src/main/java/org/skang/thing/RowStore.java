package org.skang.thing;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** The database behind {@link StoredRows}, as a write sees it. All rows of one database give the same one. */
@Internal
public interface RowStore {
    /** Before a write: finds out whether an earlier one whose answer was lost happened, and throws if it cannot. */
    void settleDoubt();

    /**
     * Runs the body so that all of its writes and SQL happen or none do: in a new transaction, or in a savepoint of the
     * open one. A new one takes no connection and no lock until the body first needs the database.
     */
    <T> T atomically(Supplier<T> body);

    /** Locks rows until the transaction ends, and gives each one's columns as they are now, or null if it has gone. */
    List<@Nullable Object @Nullable []> lock(List<StoredRow> rows);

    /**
     * Writes rows, all or none. A master comes before its details.
     *
     * @return for each row its columns as now stored, or null if it was deleted
     */
    List<@Nullable Object @Nullable []> write(List<StoredRow> rows);

    /** Runs the action if the open transaction is rolled back to before this point. The latest action runs first. */
    void ifRolledBack(Runnable action);

    /** Whether this thread has a transaction open. The running reaction goes stale when it ends. */
    boolean isInTransaction();

    /** Runs the action just before the open transaction commits, and once however often it is given. */
    void beforeCommit(Runnable action);

    /** Whether a rollback takes back a write of this row. */
    boolean rollsBack(StoredRow row);
}
