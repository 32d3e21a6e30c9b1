package org.skang.widget.lua;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;
import org.skang.live.Reports;

/** Prints failures for the script's author, and remembers that there was one. */
final class FailureLog implements Consumer<RuntimeException> {
    private final PrintStream err;
    private final boolean debug;
    private boolean hasFailed;

    FailureLog(PrintStream err, boolean debug) {
        this.err = err;
        this.debug = debug;
    }

    @Override
    public void accept(RuntimeException failure) {
        hasFailed = true;
        err.println(describe(failure));
    }

    String describe(RuntimeException failure) {
        StringWriter trace = new StringWriter();
        if (debug) {
            failure.printStackTrace(new PrintWriter(trace.append('\n')));
        }
        return Reports.describe(failure) + trace;
    }

    boolean hasFailed() {
        return hasFailed;
    }
}
