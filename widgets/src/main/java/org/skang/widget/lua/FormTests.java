package org.skang.widget.lua;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.skang.live.Reports;
import org.skang.lua.ScriptHost;
import org.skang.widget.FormDriver;

/** Runs files of form tests, as {@code skang test} does. */
public final class FormTests {
    private FormTests() {}

    /**
     * Runs each file in a fresh Lua state, off screen, and ends with the line {@code N passed, N failed}.
     *
     * @param debug whether failures come with Java's stack trace
     * @return the exit status: 0 if all passed, else 1
     */
    public static int run(List<Path> files, boolean debug, PrintStream out, PrintStream err) {
        int passed = 0;
        int failed = 0;
        for (Path file : files) {
            CompletableFuture<TestCases> done = new CompletableFuture<>();
            TestCases cases = Application.onEventThread(
                    done, () -> done.complete(runFile(file, new FailureLog(err, debug), out, err)));
            passed += cases.passed();
            failed += cases.failed();
        }
        out.println(passed + " passed, " + failed + " failed");
        return failed == 0 ? 0 : 1;
    }

    private static TestCases runFile(Path file, FailureLog log, PrintStream out, PrintStream err) {
        try (ScriptHost host = new ScriptHost(out, err, List.of())) {
            TestCases cases = TestCases.of(host);
            cases.reportTo(out, log);
            AtomicInteger exitStatus = new AtomicInteger();
            host.onExit(status -> {
                exitStatus.set(status);
                ScriptResources.of(host).end();
            });
            FormDriver driver = cases.driver();
            try {
                host.run(file);
                driver.settle();
                if (cases.passed() + cases.failed() == 0) {
                    cases.pass(file.toString());
                }
            } catch (RuntimeException e) {
                if (!(e instanceof Reports.Detailed stop && stop.isCancelled())) {
                    cases.fail(file.toString(), e);
                } else if (exitStatus.get() != 0) {
                    cases.fail(file.toString(), new IllegalStateException("it quit with the status " + exitStatus));
                } else {
                    cases.pass(file.toString());
                }
            }
            return cases;
        }
    }
}
