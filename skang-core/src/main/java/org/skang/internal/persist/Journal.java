package org.skang.internal.persist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.internal.UserFiles;
import org.skang.thing.Draft;

/**
 * A file with one window's unsaved rows. Its first line is {@code {"format":2}}, and each other line is one record of a
 * {@link Draft}, as {@link ValueJson} writes it. A lock on a file beside it shows that its program is still running.
 */
public final class Journal implements AutoCloseable {
    private static final int FORMAT = 2;
    private static final String SUFFIX = ".journal";
    private static final Pattern HEADER = Pattern.compile("\\{\"format\":(\\d{1,9})}");

    /** Closing any channel to a file would drop this process's lock on it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private @Nullable FileChannel lock;

    /**
     * What a journal held.
     *
     * @param damaged how many lines could not be read
     */
    public record Contents(Draft draft, int damaged, Instant written) {}

    private Journal(Path file) {
        this.file = file;
    }

    /** A new journal for some subject, such as a script and its table. Nothing is on disk until it is written. */
    public static Journal start(Path folder, String subject) {
        return new Journal(folder.resolve(prefix(subject) + UUID.randomUUID() + SUFFIX));
    }

    /** The subject's journals whose programs have ended, oldest first. They are the caller's until it closes them. */
    public static List<Journal> orphans(Path folder, String subject) throws IOException {
        List<Journal> orphans = new ArrayList<>();
        if (!Files.isDirectory(folder)) {
            return orphans;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, prefix(subject) + "*" + SUFFIX)) {
            for (Path file : files) {
                Journal journal = new Journal(file);
                if (journal.claim() && Files.exists(file)) {
                    orphans.add(journal);
                } else {
                    journal.close();
                }
            }
        }
        orphans.sort(Comparator.comparingLong(journal -> journal.file.toFile().lastModified()));
        return orphans;
    }

    /** Where it is. */
    public Path file() {
        return file;
    }

    /** Replaces what it holds, whole or not at all. An empty draft removes it. */
    public synchronized void write(Draft draft) throws IOException {
        if (draft.records().isEmpty()) {
            Files.deleteIfExists(file);
            close();
            return;
        }
        if (lock == null) {
            claim();
        }
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.FACTORY.createGenerator(content).setRootValueSeparator(null)) {
            json.writeRaw("{\"format\":" + FORMAT + "}\n");
            for (Map<?, ?> record : draft.records()) {
                ValueJson.write(json, record);
                json.writeRaw('\n');
            }
        }
        UserFiles.replace(file, content.toByteArray());
    }

    /** Reads every record that is whole. Throws if it is no journal, or one of a later format. */
    public Contents read() throws IOException {
        List<String> lines = new String(Files.readAllBytes(file), UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        Matcher header = HEADER.matcher(lines.isEmpty() ? "" : lines.get(0).replaceAll("[\\s\\uFEFF]", ""));
        if (!header.matches() || Integer.parseInt(header.group(1)) > FORMAT) {
            throw new IOException(Messages.CORE.get(header.matches() ? "journal.later" : "journal.unknown"));
        }
        List<Map<?, ?>> records = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            record(line).ifPresent(records::add);
        }
        return new Contents(
                new Draft(records),
                lines.size() - 1 - records.size(),
                Files.getLastModifiedTime(file).toInstant());
    }

    /** Renames it so that it is not offered again, and returns where it now is. */
    public Path setAside() throws IOException {
        Path kept = Files.move(file, Path.of(file + ".kept"));
        close();
        return kept;
    }

    /** Releases the lock, and leaves the file on disk. */
    @Override
    public synchronized void close() throws IOException {
        if (lock != null) {
            lock.close();
            lock = null;
            HELD.remove(file);
            if (!Files.exists(file)) {
                Files.deleteIfExists(lockFile());
            }
        }
    }

    private synchronized boolean claim() throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        if (HELD.contains(file)) {
            return false;
        }
        FileChannel channel = FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            return false;
        }
        lock = channel;
        return HELD.add(file);
    }

    private Path lockFile() {
        return Path.of(file + ".lock");
    }

    private static Optional<Map<?, ?>> record(String line) {
        try (JsonParser json = Json.FACTORY.createParser(line)) {
            return json.nextToken() != null
                            && ValueJson.read(json) instanceof Map<?, ?> record
                            && record.containsKey("state")
                    ? Optional.of(record)
                    : Optional.empty();
        } catch (IOException torn) {
            return Optional.empty();
        }
    }

    private static String prefix(String subject) {
        return UUID.nameUUIDFromBytes(subject.getBytes(UTF_8)).toString().replace("-", "") + "-";
    }

    /** Loaded on first use, and not while a window opens. */
    private static final class Json {
        static final JsonFactory FACTORY = ValueJson.factory().build();
    }
}
