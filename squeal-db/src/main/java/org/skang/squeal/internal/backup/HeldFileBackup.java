package org.skang.squeal.internal.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.skang.internal.UserFiles;
import org.skang.squeal.internal.dialect.BackupMethod;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.transfer.TransferException;

/**
 * Copies a file that another process holds, so that no connection can be had. A copy that still equals the file when both
 * are read again is the file as it was at one moment. That is what a kill would leave, from which the engine recovers.
 */
public final class HeldFileBackup {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private HeldFileBackup() {}

    /** Returns the file that it wrote. Never call it on a file that this process has open, which would lose its lock. */
    public static Path copy(Dialect dialect, Path source, Path wanted, boolean replaces) {
        BackupMethod method = dialect.connectionPolicy().backupMethod();
        try {
            Path named = method.named(Backups.checkedName(wanted));
            Path target = Backups.checkedPlace(method, named, source, replaces);
            try (ScratchFolder scratch = new ScratchFolder(requireNonNull(target.getParent()))) {
                Path copy = scratch.resolve("copy");
                long start = System.nanoTime();
                while (!copyAtRest(method, source.toRealPath(), copy)) {
                    if (System.nanoTime() - start > PATIENCE.toNanos()) {
                        throw new IOException(SquealMessages.get("backup.restless"));
                    }
                    LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
                }
                ScratchFolder.publish(copy, source, target);
            }
            return named;
        } catch (IOException e) {
            throw new TransferException(SquealMessages.get("backup.failed", wanted.toString(), UserFiles.reason(e)), e);
        }
    }

    /** A companion shows that the schema is half changed. */
    private static boolean copyAtRest(BackupMethod method, Path source, Path copy) throws IOException {
        Files.copy(source, copy, StandardCopyOption.REPLACE_EXISTING);
        return method.companions().stream().noneMatch(ending -> Files.exists(Path.of(source + ending)))
                && Files.mismatch(source, copy) < 0;
    }
}
