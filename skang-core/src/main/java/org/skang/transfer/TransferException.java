package org.skang.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why an import, export or sync changed nothing. */
public final class TransferException extends RuntimeException {
    private final String summary;
    private final transient List<BadValue> problems;

    /** A failure that is about the file or table as a whole. */
    public TransferException(String message, @Nullable Throwable cause) {
        super(message, cause);
        summary = message;
        problems = List.of();
    }

    /** A failure because of bad records. Its message is the summary followed by the listing. */
    public TransferException(String summary, String listing, List<BadValue> problems) {
        super(summary + "\n" + listing);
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
