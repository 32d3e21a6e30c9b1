package org.skang.report;

import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.layout.ReportRun;

/**
 * What came of writing a report.
 *
 * @param missingCharacters those that no font has, each once. A mark was printed in their place
 */
public record ReportResult(int pages, String missingCharacters) {
    private static final int MOST_NAMED = 10;

    /** A sentence for the user about the missing characters, or null if there are none. */
    public @Nullable String warning() {
        String named = missingCharacters
                .codePoints()
                .limit(MOST_NAMED)
                .mapToObj(c -> (Character.isISOControl(c) ? "" : Character.toString(c) + " ")
                        + String.format(Locale.ROOT, "(U+%04X)", c))
                .collect(Collectors.joining(", "));
        return named.isEmpty()
                ? null
                : ReportRun.TEXTS.get(
                        "missing", named + (missingCharacters.codePoints().count() > MOST_NAMED ? ", …" : ""));
    }
}
