package org.skang.squeal.internal.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.skang.transfer.AtomicFile;

/**
 * The automatic backups of one file. Each name has a serial number, since clocks go back, and a checksum of the name and
 * the content. So a file that someone else has put there, or has changed, is never taken for one of them.
 */
final class BackupFolder {
    private static final int KEPT = 5;
    private static final Pattern NAME = Pattern.compile("((\\d{4,15})-\\d{8}-\\d{6})-(\\p{XDigit}{8})\\..+");

    private final Path folder;
    private final String extension;

    private record Candidate(Path file, long number, String stem, String checksum) {}

    BackupFolder(Path folder, String extension) {
        this.extension = extension;
        this.folder = folder;
    }

    /** Takes in a copy, unless it equals the latest, and removes the oldest. */
    void add(Path copy, Path source) throws IOException {
        List<Candidate> earlier = newestFirst();
        if (!earlier.isEmpty() && isSame(earlier.get(0).file, copy)) {
            return;
        }
        String stem = String.format(
                Locale.ROOT,
                "%04d-%2$tY%2$tm%2$td-%2$tH%2$tM%2$tS",
                earlier.isEmpty() ? 1 : earlier.get(0).number + 1,
                LocalDateTime.now(ZoneId.systemDefault()));
        ScratchFolder.publish(copy, source, folder.resolve(stem + "-" + checksum(stem, copy) + extension));
        earlier.stream().skip(KEPT - 1).filter(BackupFolder::isAsMade).forEach(old -> AtomicFile.discard(old.file));
    }

    private List<Candidate> newestFirst() throws IOException {
        List<Candidate> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches() && file.toString().endsWith(extension)) {
                    found.add(new Candidate(file, Long.parseLong(name.group(2)), name.group(1), name.group(3)));
                }
            }
        }
        found.sort(Comparator.comparingLong(Candidate::number).reversed());
        return found;
    }

    private static boolean isSame(Path earlier, Path copy) {
        try {
            return Files.mismatch(earlier, copy) < 0;
        } catch (IOException goneOrUnreadable) {
            return false;
        }
    }

    private static boolean isAsMade(Candidate candidate) {
        try {
            return candidate.checksum.equals(checksum(candidate.stem, candidate.file));
        } catch (IOException goneOrUnreadable) {
            return false;
        }
    }

    private static String checksum(String stem, Path file) throws IOException {
        CRC32 sum = new CRC32();
        sum.update(stem.getBytes(UTF_8));
        try (InputStream content = new CheckedInputStream(Files.newInputStream(file), sum)) {
            content.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }
}
