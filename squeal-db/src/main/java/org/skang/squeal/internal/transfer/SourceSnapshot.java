package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Cancellation;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.thing.WriteException;

/** Reads the tables of a database as they all were at one moment, so that no row comes without the one it refers to. */
final class SourceSnapshot implements AutoCloseable {
    private final DatabaseContext store;
    private volatile @Nullable Connection connection;
    private volatile SqlAction afterwards = ended -> {};

    SourceSnapshot(DatabaseContext store) {
        this.store = store;
    }

    RecordSource source(Table table, TableOptions options) {
        BulkAccess rows = requireNonNull(BulkAccess.of(RowsFactory.table(store, table, options)));
        ListQuery query = rows.query();
        return new RecordSource(
                table.shown(),
                rows.shape().slots().stream().map(ColumnSlot::name).toList(),
                visitor -> {
                    AtomicBoolean isVisiting = new AtomicBoolean();
                    try {
                        RecordSources.of(new Session(connection(), new Cancellation()), query)
                                .scan(entry -> {
                                    isVisiting.set(true);
                                    boolean goesOn = visitor.test(entry);
                                    isVisiting.set(false);
                                    return goesOn;
                                });
                    } catch (MergeTable.SqlFailure e) {
                        // Each database's errors are explained by its own dialect.
                        throw isVisiting.get() ? e : unreadable(table, e.error);
                    }
                },
                "place.row",
                RecordSource.Origin.TABLE);
    }

    @Override
    public void close() {
        Connection held = connection;
        if (held == null) {
            return;
        }
        Background.await(cancellation -> {
            try (held) {
                held.rollback();
                held.setAutoCommit(true);
                afterwards.run(new Session(held, cancellation));
                return true;
            } catch (SQLException lostMeanwhile) {
                // It only read, and by now the target may have been committed.
                return false;
            }
        });
    }

    private WriteException unreadable(Table table, SQLException error) {
        WriteException failure = store.connections().failures().of(error);
        return new WriteException(
                failure.kind(),
                TransferMessages.get("sync.readFailed", table.shown(), String.valueOf(failure.getMessage())),
                error);
    }

    /** It begins with the first row, since reading the schema meanwhile would need a second session, which a pooler may lack. */
    private synchronized Connection connection() {
        try {
            if (connection == null) {
                connection = begin(store.connections().borrow());
            }
            return connection;
        } catch (SQLException e) {
            throw store.connections().failures().of(e);
        }
    }

    private Connection begin(Connection borrowed) throws SQLException {
        try {
            afterwards = store.connections().beginSnapshot(new Session(borrowed, new Cancellation()));
            return borrowed;
        } catch (SQLException e) {
            borrowed.close();
            throw e;
        }
    }
}
