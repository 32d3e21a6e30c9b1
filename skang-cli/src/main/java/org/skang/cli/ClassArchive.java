package org.skang.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Makes the class-data archive that lets the JVM start with Skang's classes already parsed and verified. The launcher
 * runs this in the background when there is no archive for the present jars and JDK.
 *
 * <p>The archive gets its name only when it is whole, on the disk, and accepted by the JVM. A failure leaves its output
 * in a file ending in {@code .failed}, and the launcher does not try again for a day.
 */
public final class ClassArchive {
    private static final int TIMEOUT_MINUTES = 5;

    private final Path archive;
    private final Path work;
    private final Path log;

    private ClassArchive(Path archive) {
        this.archive = archive;
        work = Path.of(archive + ".work");
        log = work.resolve("log");
    }

    /** Takes the archive's path. Does nothing while another process is making it. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path archive = Path.of(arguments[0]).toAbsolutePath();
        try (FileChannel guard = FileChannel.open(Path.of(archive + ".lock"), CREATE, WRITE);
                FileLock lock = guard.tryLock()) {
            if (lock != null && !Files.exists(archive)) {
                new ClassArchive(archive).make();
            }
        }
    }

    /** Removes the launcher's archive if this JVM has refused it, as another JDK does. The next launch makes a new one. */
    static void discardIfRefused() {
        String archive = System.getProperty("skang.archive");
        if (archive != null && !System.getProperty("java.vm.info", "sharing").contains("sharing")) {
            Path.of(archive).toFile().delete();
        }
    }

    private void make() throws IOException, InterruptedException {
        clear();
        Files.createDirectory(work);
        Path classes = work.resolve("classes");
        Path made = work.resolve("archive");
        Path failure = Path.of(archive + ".failed");
        try {
            if (java("-Xshare:off", "-XX:DumpLoadedClassList=" + classes, TrainingRun.class.getName(), work.toString())
                    && java("-Xshare:dump", "-XX:SharedClassListFile=" + classes, "-XX:SharedArchiveFile=" + made)
                    && java("-Xshare:on", "-XX:SharedArchiveFile=" + made, "-version")) {
                flush(made);
                Files.writeString(Path.of(archive + ".size"), Files.size(made) + "\n");
                Files.move(made, archive, ATOMIC_MOVE);
                Files.deleteIfExists(failure);
            } else {
                Files.move(log, failure, ATOMIC_MOVE);
            }
        } finally {
            clear();
        }
    }

    private boolean java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(work.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // The training run must not touch the user's settings.
        builder.environment().put("SKANG_HOME", work.toString());
        Process process = builder.start();
        try {
            return process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0;
        } finally {
            process.destroyForcibly();
        }
    }

    private static void flush(Path file) throws IOException {
        // The JVM leaves it read-only.
        file.toFile().setWritable(true);
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
            channel.force(true);
        }
    }

    private void clear() throws IOException {
        try (Stream<Path> files = Files.exists(work) ? Files.walk(work) : Stream.empty()) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
