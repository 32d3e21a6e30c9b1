package org.skang.squeal.internal.backend;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.Address;
import org.skang.squeal.Backend;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.backup.HeldFileBackup;
import org.skang.squeal.internal.connect.ConnectionPool;
import org.skang.squeal.internal.connect.ErrorTranslator;
import org.skang.squeal.internal.dialect.Engines;
import org.skang.squeal.internal.transfer.Exporter;
import org.skang.squeal.internal.transfer.Importer;
import org.skang.squeal.internal.transfer.RowsSync;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;
import org.skang.transfer.Outcome;
import org.skang.transfer.Preview;
import org.skang.transfer.TransferOptions;

/** Opens databases, and starts the transfers that need only rows. It holds no state. */
public final class JdbcBackend implements Backend {
    @Override
    public Handle open(Address address) {
        // A caller that would not create a missing file is only looking, so the file stays untouched until a write.
        return new JdbcHandle(
                Background.await(cancellation -> ConnectionPool.open(address, !address.mayCreate())),
                address.isReadOnly());
    }

    @Override
    public Handle open(DataSource source) {
        return new JdbcHandle(Background.await(cancellation -> ConnectionPool.borrowing(source)), false);
    }

    @Override
    public Path backup(Address address, Path file, boolean replace) {
        Handle database;
        try {
            database = open(address.creating(false));
        } catch (WriteException refused) {
            Path source = address.file();
            if (source == null || !ErrorTranslator.isInUse(refused)) {
                throw refused;
            }
            return Background.await(
                    cancellation -> HeldFileBackup.copy(Engines.dialect(address.url()), source, file, replace));
        }
        try {
            return database.backup(file, replace);
        } finally {
            database.close();
        }
    }

    @Override
    public Preview preview(Rows rows, Path file, TransferOptions options) {
        return new Importer(file, options).preview(rows);
    }

    @Override
    public Outcome importFile(Rows rows, Path file, TransferOptions options) {
        return new Importer(file, options).into(rows);
    }

    @Override
    public long export(Rows rows, Path file, TransferOptions options) {
        return Exporter.toFile(rows, file, options);
    }

    @Override
    public long export(Rows rows, OutputStream out, TransferOptions options) {
        return Exporter.toStream(rows, out, options);
    }

    @Override
    public Outcome sync(Rows from, TableRows to, TransferOptions options) {
        return RowsSync.from(from, to, options);
    }

    @Override
    public Outcome sync(
            List<? extends Map<String, ? extends @Nullable Object>> from, TableRows to, TransferOptions options) {
        return RowsSync.from(from, to, options);
    }
}
