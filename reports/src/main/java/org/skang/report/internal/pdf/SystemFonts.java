package org.skang.report.internal.pdf;

import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.fontbox.util.autodetect.FontFileFinder;

/** Finds an installed font that has a character. Each file is read once at most, and only when the earlier ones lack it. */
final class SystemFonts {
    private static final int LAST_CHARACTER = 0x2FFFF;
    private static final List<String> FILES = new FontFileFinder()
            .find().stream()
                    .map(uri -> Path.of(uri).toString())
                    // Colour fonts have pictures and no outlines.
                    .filter(file -> file.matches("(?i)(?!.*color[^/\\\\]*$).*\\.(ttf|otf|ttc)"))
                    .map(file -> file.matches("(?i).*\\.ttc") ? file + ",0" : file)
                    .sorted(Comparator.comparingInt(SystemFonts::rank).thenComparing(Comparator.naturalOrder()))
                    .toList();
    private static final Map<String, BitSet> COVERAGE = new HashMap<>();

    private SystemFonts() {}

    static synchronized Optional<BaseFont> having(int character) {
        return FILES.stream()
                .filter(file ->
                        COVERAGE.computeIfAbsent(file, SystemFonts::coverage).get(character))
                .findFirst()
                .flatMap(SystemFonts::open);
    }

    /** Upright sans-serif fonts match the rest of the page best. */
    private static int rank(String file) {
        String name = String.valueOf(Path.of(file).getFileName());
        return (name.matches("(?i).*(bold|italic|oblique|light|thin|black|condensed|mono|math).*") ? 2 : 0)
                + (name.matches("(?i).*(sans|arial|segoe|gothic).*") ? 0 : 1);
    }

    private static BitSet coverage(String file) {
        BitSet characters = new BitSet();
        open(file)
                .ifPresent(font -> IntStream.rangeClosed(0, LAST_CHARACTER)
                        .filter(font::charExists)
                        .forEach(characters::set));
        return characters;
    }

    private static Optional<BaseFont> open(String file) {
        try {
            return Optional.of(BaseFont.createFont(file, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, false, null, null));
        } catch (IOException | RuntimeException unusable) {
            // It is damaged, or its licence forbids embedding.
            return Optional.empty();
        }
    }
}
