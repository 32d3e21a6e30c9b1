package org.skang.cli;

import java.io.PrintStream;
import org.skang.transfer.Progress;
import org.skang.transfer.TransferOptions;

/** One line of progress that a terminal redraws. Anywhere else it shows nothing. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long NANOS_BETWEEN = 200_000_000;

    private final PrintStream err;
    private final boolean isTerminal;
    private long shownAt = System.nanoTime();
    private int width;

    ProgressLine(PrintStream err, boolean isTerminal) {
        this.err = err;
        this.isTerminal = isTerminal;
    }

    /** For standard error. Java cannot tell whether that is a terminal, so the launcher says. */
    static ProgressLine on(PrintStream err) {
        return new ProgressLine(err, Boolean.getBoolean("skang.terminal"));
    }

    /** Options that report here. */
    TransferOptions options() {
        return new TransferOptions().progress(this).notes(note -> {
            close();
            err.println(note);
        });
    }

    @Override
    public void reached(String table, long rows) {
        if (isTerminal && System.nanoTime() - shownAt >= NANOS_BETWEEN) {
            String text = String.format("%s: %,d rows", table, rows);
            err.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
            err.flush();
            width = text.length();
            shownAt = System.nanoTime();
        }
    }

    /** For rows that go to standard output. If that is the terminal too, the line would be mixed with them. */
    void reachedBeside(String table, long rows) {
        if (!Boolean.getBoolean("skang.terminalOut")) {
            reached(table, rows);
        }
    }

    /** Wipes the line. */
    @Override
    public void close() {
        if (width > 0) {
            err.print("\r" + " ".repeat(width) + "\r");
            width = 0;
        }
    }
}
