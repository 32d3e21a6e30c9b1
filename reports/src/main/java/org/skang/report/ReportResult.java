package org.skang.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.layout.ReportRun;

/**
 * What came of writing a report.
 *
 * @param missingCharacters those that no font has, each once. A mark was printed in their place
 * @param unshapedScripts the names of scripts, such as Devanagari, whose letters were printed singly and may read wrongly
 */
public record ReportResult(int pages, String missingCharacters, List<String> unshapedScripts) {
    private static final int MOST_NAMED = 10;

    /** Words for the user about text that was not printed as it should be, or null if all was. */
    public @Nullable String warning() {
        String missing = missing();
        if (unshapedScripts.isEmpty()) {
            return missing;
        }
        return (missing == null ? "" : missing + " ")
                + ReportRun.TEXTS.get("unshaped", String.join(", ", unshapedScripts));
    }

    private @Nullable String missing() {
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
