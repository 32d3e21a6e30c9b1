package org.skang.squeal.internal.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.internal.UserFiles;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.ddl.Alterations;
import org.skang.squeal.internal.dialect.BackupMethod;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;
import org.skang.transfer.TransferException;

/** Backs up one database, on request or before its schema changes. */
public final class Backups {
    private final Connections connections;
    private final Schema schema;
    private final BackupMethod method;

    /** Reads nothing yet. */
    public Backups(Connections connections, Schema schema) {
        this.connections = connections;
        this.schema = schema;
        method = connections.dialect().connectionPolicy().backupMethod();
    }

    /** See {@link org.skang.squeal.Database#backup(Path, boolean)}. */
    public Path to(Path wanted, boolean replaces) {
        if (connections.isInTransaction()) {
            throw new IllegalStateException(SquealMessages.get("backup.inTransaction"));
        }
        return Background.await(connections.pooled(session -> {
            if (method.isServed(session)) {
                throw method.refusal();
            }
            if (!method.isAllowed(session)) {
                throw new WriteException(WriteException.Kind.DENIED, SquealMessages.get("backup.denied"), null);
            }
            Path source = method.source(session);
            try {
                Path named = method.named(checkedName(wanted));
                Path target = checkedPlace(method, named, source, replaces);
                try (ScratchFolder scratch = new ScratchFolder(requireNonNull(target.getParent()))) {
                    ScratchFolder.publish(copy(session, scratch), source, target);
                }
                return named;
            } catch (IOException e) {
                throw new TransferException(
                        SquealMessages.get("backup.failed", wanted.toString(), UserFiles.reason(e)), e);
            }
        }));
    }

    /** How a backup's name ends. It throws for a server, so that nobody is first asked for a file. */
    public String ending() {
        return connections.await(session -> {
            if (method.isServed(session)) {
                throw method.refusal();
            }
            return extension();
        });
    }

    /** Adds to the backups beside a database file, unless it has no tables yet. If this throws, the schema must not change. */
    public void beforeChange() {
        Background.await(connections.pooled(session -> {
            Path source = method.isServed(session) ? null : method.source(session);
            if (source == null || schema.baseTables(session).isEmpty()) {
                return false;
            }
            if (!method.isAllowed(session)) {
                Reports.warn(SquealMessages.get("backup.skipped", source.toString()));
                return false;
            }
            Path folder = Path.of(source + ".backups");
            try (ScratchFolder scratch = new ScratchFolder(Files.createDirectories(folder))) {
                new BackupFolder(folder, extension()).add(copy(session, scratch), source);
                return true;
            } catch (IOException e) {
                String reason =
                        Files.isRegularFile(folder) ? SquealMessages.get("backup.notFolder") : UserFiles.reason(e);
                throw new TransferException(SquealMessages.get("backup.needed", folder.toString(), reason), e);
            }
        }));
    }

    private Path copy(Session session, ScratchFolder scratch) throws SQLException, IOException {
        Path file = scratch.resolve("copy" + extension());
        SqlFunction<Session, Optional<IOException>> copying = same -> {
            try {
                method.copy(same, file);
                return Optional.empty();
            } catch (IOException e) {
                return Optional.of(e);
            }
        };
        // Where a change of schema is no transaction, a copy could catch it halfway.
        Alterations alterations = connections.dialect().ddl().alterations();
        Optional<IOException> failure =
                alterations.isAtomic() ? copying.run(session) : alterations.locked(session, copying);
        if (failure.isPresent()) {
            throw failure.get();
        }
        return file;
    }

    private String extension() {
        return connections.dialect().engine().extensions().get(0);
    }

    static Path checkedName(Path wanted) throws IOException {
        if (Files.isDirectory(wanted)) {
            throw new IOException(Messages.CORE.get("file.folder"));
        }
        return wanted;
    }

    /** The real place to write to, if nothing there would be lost or would spoil the copy. */
    static Path checkedPlace(BackupMethod method, Path file, @Nullable Path source, boolean replaces)
            throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (!Files.isDirectory(target.resolveSibling("."))) {
            throw new IOException(Messages.CORE.get("file.noFolder"));
        }
        if (source != null) {
            Path real = source.toRealPath();
            Path place = requireNonNull(target.getParent()).toRealPath().resolve(target.getFileName());
            if ((Files.exists(target) && Files.isSameFile(real, target))
                    || method.companions().stream().anyMatch(ending -> place.equals(Path.of(real + ending)))) {
                throw new IOException(SquealMessages.get("backup.itself"));
            }
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(SquealMessages.get("backup.notFile"));
        }
        if (Files.exists(target) && Files.size(target) > 0 && !replaces) {
            throw new IOException(SquealMessages.get("backup.exists"));
        }
        for (String ending : method.companions()) {
            if (Files.exists(Path.of(target + ending))) {
                throw new IOException(SquealMessages.get("backup.companion", target + ending));
            }
        }
        return target;
    }
}
