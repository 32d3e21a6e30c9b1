package org.skang.squeal.internal.dialect;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.skang.internal.UserFiles;
import org.skang.live.Reports;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SquealMessages;

/**
 * Makes a change of an H2 file's schema all or nothing if the process dies. H2 alters a table by copying it, dropping
 * it and renaming the copy, and commits in between. So a copy of the database lies beside it for as long as the change
 * takes, and whoever finds one on opening puts it back. Thread-safe.
 */
final class H2UndoFile {
    static final String SUFFIX = ".undo";

    /** The files that this process is changing. Even looking at one would give up H2's lock on it. */
    private static final Set<Path> CHANGING = ConcurrentHashMap.newKeySet();

    private H2UndoFile() {}

    /** Makes the copy, and returns what removes it. A database that is served gets none, as others write to it meanwhile. */
    static SqlAction begin(Session session) throws SQLException {
        H2Backup backup = new H2Backup();
        Path file = backup.isServed(session) ? null : backup.source(session);
        if (file == null
                || Files.exists(Path.of(file.toString().replaceFirst("\\.mv\\.db$", ".lock.db")))
                || !backup.isAllowed(session)) {
            return done -> {};
        }
        try {
            Path real = file.toRealPath();
            Path undo = Path.of(real + SUFFIX);
            Path partial = Path.of(undo + ".tmp");
            try {
                session.execute(Sql.of("BACKUP TO ?", partial.toString()));
                try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
                CHANGING.add(real);
                Files.move(partial, undo, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
            return done -> end(done, real);
        } catch (IOException e) {
            throw new SQLException(UserFiles.reason(e), e);
        }
    }

    /** Takes back a change that was interrupted. The file as it was found is kept too, in case another tool has written to it. */
    static synchronized void recover(Path file) throws IOException {
        if (!Files.exists(file)) {
            // It must not be taken for the copy of a new database of the same name.
            if (Files.exists(Path.of(file + SUFFIX))) {
                Files.move(Path.of(file + SUFFIX), unused(file));
            }
            return;
        }
        Path real = file.toRealPath();
        Path undo = Path.of(real + SUFFIX);
        if (!Files.exists(undo) || CHANGING.contains(real)) {
            return;
        }
        try (FileChannel database = FileChannel.open(real, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (database.tryLock() == null || !Files.exists(undo)) {
                return;
            }
            Path kept = unused(real);
            try (ZipFile copy = new ZipFile(undo.toFile())) {
                InputStream before = H2Backup.databaseIn(copy);
                Files.copy(Channels.newInputStream(database), kept);
                before.transferTo(Channels.newOutputStream(database.truncate(0)));
                database.force(true);
            }
            Files.delete(undo);
            Reports.warn(SquealMessages.get("schema.recovered", real.toString(), kept.toString()));
        }
    }

    /** If the change cannot be forced to the disk, the copy stays for the next opening. */
    private static void end(Session session, Path file) throws SQLException {
        try {
            session.command("CHECKPOINT SYNC");
            H2Internals.updateHeader(session.connection());
            Files.delete(Path.of(file + SUFFIX));
        } catch (IOException e) {
            throw new SQLException(UserFiles.reason(e), e);
        } finally {
            CHANGING.remove(file);
        }
    }

    private static Path unused(Path file) {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> Path.of(file + ".interrupted-" + number))
                .filter(path -> !Files.exists(path))
                .findFirst()
                .orElseThrow();
    }
}
