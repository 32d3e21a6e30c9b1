package org.skang.squeal.internal.files;

import java.util.List;

/** Tab-separated text. */
public final class TsvFormat extends SeparatedFormat {
    /** For {@link java.util.ServiceLoader}. */
    public TsvFormat() {
        super('\t');
    }

    @Override
    public String name() {
        return "TSV";
    }

    @Override
    public List<String> extensions() {
        return List.of("tsv", "tab");
    }
}
