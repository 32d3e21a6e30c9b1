package org.skang.squeal.internal.files;

import java.util.List;

/** Comma-separated text. It is also the format of pipes, and of text files that no other format claims. */
public final class CsvFormat extends SeparatedFormat {
    /** For {@link java.util.ServiceLoader}. */
    public CsvFormat() {
        this(',');
    }

    CsvFormat(char separator) {
        super(separator);
    }

    @Override
    public String name() {
        return "CSV";
    }

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }
}
