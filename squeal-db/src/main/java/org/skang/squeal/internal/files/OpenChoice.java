package org.skang.squeal.internal.files;

import java.util.List;

/** The cause of a refusal to pick one of a file's tables. It has their names, for a preview to offer. */
public final class OpenChoice extends Exception {
    private final transient List<String> names;

    OpenChoice(List<String> names) {
        super(String.join(", ", names));
        this.names = names;
    }

    /** What the option {@code sheet} may be. */
    public List<String> names() {
        return names;
    }
}
