package org.skang.widget.lua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.awt.AWTError;
import java.awt.EventQueue;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.lua.ScriptHost;
import org.skang.module.UsageException;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.screen.ConsolePresenter;
import org.skang.widget.internal.screen.DisplayPresenter;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;

/** Runs a script as a program: on the event thread, until its last window closes. */
public final class Application {
    private final @Nullable Path screenshot;
    private final FailureLog log;
    private final PrintStream err;
    private final ScriptHost host;
    private final Presenter presenter;
    private final List<Subscription> held = new ArrayList<>();
    private @Nullable Integer exitStatus;
    private boolean isScriptOver;

    private Application(ScriptHost host, @Nullable Path screenshot, boolean debug, PrintStream out, PrintStream err) {
        this.screenshot = screenshot;
        this.err = err;
        log = new FailureLog(err, debug);
        this.host = host;
        TestCases.of(host).reportTo(out, log);
        Presenter.DisplayMode displayMode =
                screenshot != null ? Presenter.DisplayMode.OFF_SCREEN : Presenter.DisplayMode.NOWHERE;
        presenter = screenshot == null && hasDisplay()
                ? new DisplayPresenter(log)
                : new ConsolePresenter(displayMode, err, log);
    }

    /** Whether windows can be shown. */
    public static boolean hasDisplay() {
        return Screen.hasDisplay();
    }

    /**
     * Runs a {@code .lua} or {@code .skang} file, and returns when it is over. Call it off the event thread.
     *
     * @param screenshot if not null, the first window is drawn into this PNG file and none is shown
     * @param debug whether failures come with Java's stack trace
     * @return the exit status: 0 done, 1 failed, 2 wrong usage, or what the script gave {@code skang.quit}
     */
    public static int run(
            Path script,
            List<String> arguments,
            @Nullable Path screenshot,
            boolean debug,
            PrintStream out,
            PrintStream err) {
        return run(host -> host.run(script), arguments, screenshot, debug, out, err);
    }

    /** As for a file, but {@code script} is what runs in the fresh Lua state. */
    public static int run(
            Consumer<ScriptHost> script, @Nullable Path screenshot, boolean debug, PrintStream out, PrintStream err) {
        return run(script, List.of(), screenshot, debug, out, err);
    }

    private static int run(
            Consumer<ScriptHost> script,
            List<String> arguments,
            @Nullable Path screenshot,
            boolean debug,
            PrintStream out,
            PrintStream err) {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        // Lua and the toolkit take about as long to start, so they start side by side.
        CompletableFuture<ScriptHost> host = CompletableFuture.supplyAsync(() -> new ScriptHost(out, err, arguments));
        try {
            return onEventThread(
                    status, () -> new Application(host.join(), screenshot, debug, out, err).start(script, status));
        } catch (AWTError e) {
            err.println(e.getMessage() + "\nUnset DISPLAY to run without windows.");
            return 1;
        }
    }

    /** Starts work on the event thread, and waits for the result that it gives sooner or later. */
    static <T> T onEventThread(CompletableFuture<T> result, Runnable work) {
        hasDisplay();
        CompletableFuture<Void> started = CompletableFuture.runAsync(work, EventQueue::invokeLater);
        started.join();
        return result.join();
    }

    private void start(Consumer<ScriptHost> script, CompletableFuture<Integer> status) {
        held.add(Screen.use(presenter));
        held.add(Reports.onFailure(log));
        ScriptResources resources = ScriptResources.of(host);
        host.onExit(code -> {
            exitStatus = code;
            resources.end();
            Background.later(() -> finish(status));
        });
        try {
            script.accept(host);
            if (exitStatus == null && screenshot != null) {
                takeScreenshot(resources, screenshot);
            }
            if (TestCases.of(host).isDriven()) {
                TestCases.of(host).driver().settle();
            }
        } catch (RuntimeException e) {
            report(e);
        }
        isScriptOver = true;
        if (exitStatus != null || screenshot != null || TestCases.of(host).isDriven()) {
            finish(status);
        } else {
            resources.whenIdle(() -> finish(status));
        }
    }

    private void takeScreenshot(ScriptResources resources, Path file) {
        SwingLoop.settle();
        if (resources.windows().isEmpty()) {
            throw new IllegalStateException("The script opened no window to take a screenshot of.");
        }
        resources.windows().get(0).screenshot(file);
    }

    private void report(RuntimeException failure) {
        if (failure instanceof Reports.Detailed stop && stop.isCancelled()) {
            exitStatus = requireNonNullElse(exitStatus, 1);
        } else if (failure instanceof UsageException || failure.getCause() instanceof UsageException) {
            err.println(
                    (failure instanceof UsageException ? failure : requireNonNull(failure.getCause())).getMessage());
            exitStatus = 2;
        } else {
            log.accept(failure);
            exitStatus = 1;
        }
    }

    private void finish(CompletableFuture<Integer> status) {
        if (!isScriptOver || status.isDone()) {
            return;
        }
        // Someone at a display has seen a handler's failure and carried on. Anywhere else it fails the run.
        boolean wasSeen =
                ScriptResources.of(host).hadWindow() && presenter.displayMode() == Presenter.DisplayMode.FRAME;
        boolean hasFailed = TestCases.of(host).failed() > 0
                || (log.hasFailed() && !wasSeen && !TestCases.of(host).isDriven());
        try {
            ScriptResources.of(host).end();
            host.close();
            held.forEach(Subscription::cancel);
        } finally {
            status.complete(requireNonNullElse(exitStatus, hasFailed ? 1 : 0));
        }
    }
}
