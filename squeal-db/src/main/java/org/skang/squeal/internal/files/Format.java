package org.skang.squeal.internal.files;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kinds of file. */
public enum Format {
    CSV("csv"),
    TSV("tsv", "tab"),
    XLSX("xlsx"),
    JSON("json"),
    JSON_LINES("jsonl", "ndjson");

    /** The rows that fit below a sheet's header. */
    public static final int MOST_SHEET_ROWS = 1_048_575;

    private final String extensions;

    Format(String... extensions) {
        this.extensions = String.join("|", extensions);
    }

    /** The format that a file's name asks for, or null. */
    public static @Nullable Format named(Path file) {
        return Arrays.stream(values())
                .filter(format -> file.toString().matches("(?is).*\\.(" + format.extensions + ")"))
                .findFirst()
                .orElse(null);
    }

    /** The usual ending of a name, with its dot. */
    public String extension() {
        return "." + extensions.replaceFirst("\\|.*", "");
    }
}
