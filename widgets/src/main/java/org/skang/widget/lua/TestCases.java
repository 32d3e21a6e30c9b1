package org.skang.widget.lua;

import java.io.PrintStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.lua.ScriptHost;
import org.skang.widget.FormDriver;
import org.skang.widget.Window;

/** The test cases of one Lua state, and the driver that they share. */
final class TestCases {
    private final ScriptHost host;
    private PrintStream out;
    private FailureLog log;
    private @Nullable FormDriver driver;
    private int passed;
    private int failed;

    private TestCases(ScriptHost host) {
        this.host = host;
        out = host.runtime().globals().STDOUT;
        log = new FailureLog(host.runtime().globals().STDERR, false);
    }

    static TestCases of(ScriptHost host) {
        return host.service(TestCases.class, () -> new TestCases(host));
    }

    void reportTo(PrintStream results, FailureLog failures) {
        out = results;
        log = failures;
    }

    /** The driver. From its first use on, the state's windows stay off screen. */
    FormDriver driver() {
        if (driver == null) {
            FormDriver started = new FormDriver(log);
            driver = started;
            host.onClose(() -> {
                ScriptResources.of(host).end();
                started.close();
            });
        }
        return driver;
    }

    boolean isDriven() {
        return driver != null;
    }

    /** Runs one case. The windows that it opens are closed after it. */
    void run(String name, Runnable body) {
        List<Window> before = ScriptResources.of(host).windows();
        try {
            body.run();
            driver().settle();
            pass(name);
        } catch (RuntimeException e) {
            if (e instanceof Reports.Detailed stop && stop.isCancelled()) {
                throw e;
            }
            fail(name, e);
        } finally {
            ScriptResources.of(host).windows().stream()
                    .filter(window -> !before.contains(window))
                    .forEach(Window::dispose);
            driver().reset();
        }
    }

    void pass(String name) {
        passed++;
        out.println("ok    " + name);
    }

    void fail(String name, RuntimeException failure) {
        failed++;
        out.println("FAIL  " + name);
        out.print(log.describe(failure).indent(6));
    }

    int passed() {
        return passed;
    }

    int failed() {
        return failed;
    }
}
