package org.skang.squeal.internal.backup;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.transfer.AtomicFile;

/** A private folder in which a copy is made, and which closing removes. */
final class ScratchFolder implements AutoCloseable {
    private final Path folder;

    ScratchFolder(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, ".skang-");
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    /** Gives a finished copy its name. It is no easier to read than its source. */
    static void publish(Path copy, @Nullable Path source, Path target) throws IOException {
        try (FileChannel written = FileChannel.open(copy, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        if (source != null
                && Files.getFileAttributeView(source, PosixFileAttributeView.class) != null
                && Files.getFileAttributeView(copy, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(source));
        }
        Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            files.forEach(AtomicFile::discard);
        }
        AtomicFile.discard(folder);
    }
}
