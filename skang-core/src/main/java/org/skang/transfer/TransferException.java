package org.skang.transfer;

import java.util.List;

/** Why an import, export or sync changed nothing. */
public final class TransferException extends RuntimeException {
    private final String summary;
    private final transient List<BadValue> problems;

    /** A failure that is about the file or table as a whole. */
    public TransferException(String message) {
        super(message);
        summary = message;
        problems = List.of();
    }

    /** As {@link #TransferException(String)}, with its cause. */
    public TransferException(String message, Throwable cause) {
        super(message, cause);
        summary = message;
        problems = List.of();
    }

    /** A failure because of bad records. Its message is the summary followed by the first of them. */
    public TransferException(String summary, List<BadValue> problems) {
        super(summary + "\n" + BadValue.list(problems));
        this.summary = summary;
        this.problems = List.copyOf(problems);
    }

    /** The message without its list of problems. */
    public String summary() {
        return summary;
    }

    /** The first problems, in order of line. */
    public List<BadValue> problems() {
        return problems;
    }
}
