package org.skang.transfer;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.internal.UserFiles;

/** Writes a file so that it appears whole or not at all. */
@Internal
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        /** Leaves the stream open. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes beside the file and then takes its place, so that a failure leaves what was there. */
    public static void write(Path file, Content content) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException(Messages.CORE.get("file.folder"));
            }
            if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
                throw new IOException(Messages.CORE.get("file.noFolder"));
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or device must not be replaced.
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.writeTo(out);
                }
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, content);
            }
        } catch (IOException e) {
            throw unwritable(file, e);
        } catch (UncheckedIOException e) {
            throw unwritable(file, requireNonNull(e.getCause()));
        }
    }

    /** Removes a scratch file, now or else when the program ends. */
    public static void discard(Path scratch) {
        if (Files.exists(scratch) && !scratch.toFile().delete()) {
            scratch.toFile().deleteOnExit();
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        Path draft = file.resolveSibling(".skang-" + UUID.randomUUID() + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
                }
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            discard(draft);
        }
    }

    private static TransferException unwritable(Path file, IOException cause) {
        return new TransferException(Messages.CORE.get("file.unwritable", file, UserFiles.reason(cause)), cause);
    }
}
