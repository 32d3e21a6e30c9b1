package org.skang.report.internal.pdf;

import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fonts of one document. It measures text, and notes the characters that no font has. */
public final class PdfFonts {
    private static final char REPLACEMENT = 0xFFFD;
    private static final String ROBOTO = "/com/formdev/flatlaf/fonts/roboto/Roboto-";
    private static final List<String> FACES = List.of("Regular", "Bold", "Italic", "BoldItalic");
    private static final String LIBERATION = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    /** Latin, Greek and Cyrillic end before this. */
    private static final int COMMON = 0x530;
    /** Scripts whose letters are reordered, stacked or joined by rules in the font, which are not applied. */
    private static final Set<String> NEED_SHAPING = Set.of(
            "DEVANAGARI",
            "BENGALI",
            "GURMUKHI",
            "GUJARATI",
            "ORIYA",
            "TAMIL",
            "TELUGU",
            "KANNADA",
            "MALAYALAM",
            "SINHALA",
            "TIBETAN",
            "MYANMAR",
            "KHMER",
            "SYRIAC");

    private final @Nullable BaseFont[] faces = new BaseFont[FACES.size()];
    private final int[][] commonWidths = new int[FACES.size()][COMMON];
    private final List<BaseFont> fallbacks = new ArrayList<>();
    private final Map<Integer, Optional<BaseFont>> fallbackOf = new HashMap<>();
    private final Set<Integer> missing = new TreeSet<>();
    private final Set<String> unshaped = new TreeSet<>();
    private long brokenWords;

    /** How often a word has been wider than its line. A label shrinks to avoid that. */
    public long brokenWords() {
        return brokenWords;
    }

    void countBrokenWord() {
        brokenWords++;
    }

    /** The characters that {@link #clean} has had to replace. */
    public String missingCharacters() {
        return missing.stream().map(Character::toString).collect(Collectors.joining());
    }

    /** The names of the scripts that {@link #clean} has met and that are drawn letter by letter, though they should not be. */
    public List<String> unshapedScripts() {
        return List.copyOf(unshaped);
    }

    /** Text as it can be drawn: composed, with plain line ends and spaces, and a mark for what no font has. */
    public String clean(String text) {
        int plain = 0;
        while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) <= '~') {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder cleaned = new StringBuilder(text.length());
        Normalizer.normalize(text.replace("\r\n", "\n"), Normalizer.Form.NFC)
                .codePoints()
                .forEach(c -> appendClean(c, cleaned));
        return cleaned.toString();
    }

    /** The width of one line of {@link #clean} text. */
    public float width(String line, PrintStyle style) {
        return width(line, 0, line.length(), style);
    }

    /** The width of a part of a line. */
    public float width(String line, int start, int end, PrintStyle style) {
        int[] known = commonWidths[faceIndex(style)];
        long total = 0;
        for (int i = start; i < end; ) {
            int c = line.codePointAt(i);
            i += Character.charCount(c);
            int width = c < COMMON ? known[c] : 0;
            if (width == 0) {
                width = fontOf(c, style).getWidth(Character.toString(c));
                if (c < COMMON) {
                    known[c] = width;
                }
            }
            total += width;
        }
        return total * style.size() / 1000;
    }

    BaseFont fontOf(int character, PrintStyle style) {
        BaseFont face = face(style);
        return character <= '~' || face.charExists(character)
                ? face
                : fallback(character).orElse(face);
    }

    private void appendClean(int c, StringBuilder to) {
        int type = Character.getType(c);
        if ((c >= '\n' && c <= '\r')
                || c == 0x85
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR) {
            to.append('\n');
        } else if (c == '\t') {
            to.append("    ");
        } else if (type == Character.SPACE_SEPARATOR) {
            to.append(Character.isWhitespace(c) ? ' ' : (char) 0xA0);
        } else if (type != Character.FORMAT && (c < 0xFE00 || c > 0xFE0F)) {
            boolean isDrawn = type != Character.CONTROL
                    && (face(PrintStyle.BODY).charExists(c) || fallback(c).isPresent());
            if (!isDrawn) {
                missing.add(c);
            }
            String script = c < COMMON ? "" : Character.UnicodeScript.of(c).name();
            if (NEED_SHAPING.contains(script)) {
                unshaped.add(script.charAt(0) + script.substring(1).toLowerCase(Locale.ROOT));
            }
            to.appendCodePoint(isDrawn ? c : REPLACEMENT);
        }
    }

    private Optional<BaseFont> fallback(int character) {
        return fallbackOf.computeIfAbsent(character, c -> {
            if (fallbacks.isEmpty()) {
                fallbacks.add(bundled(LIBERATION));
            }
            return fallbacks.stream()
                    .filter(font -> font.charExists(c))
                    .findFirst()
                    .or(() -> {
                        Optional<BaseFont> found = SystemFonts.having(c);
                        found.ifPresent(fallbacks::add);
                        return found;
                    });
        });
    }

    private BaseFont face(PrintStyle style) {
        int index = faceIndex(style);
        BaseFont face = faces[index];
        if (face == null) {
            face = bundled(ROBOTO + FACES.get(index) + ".ttf");
            faces[index] = face;
        }
        return face;
    }

    private static int faceIndex(PrintStyle style) {
        return (style.bold() ? 1 : 0) + (style.italic() ? 2 : 0);
    }

    private static BaseFont bundled(String resource) {
        try (InputStream in = Objects.requireNonNull(PdfFonts.class.getResourceAsStream(resource), resource)) {
            return BaseFont.createFont(
                    resource, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, false, in.readAllBytes(), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
