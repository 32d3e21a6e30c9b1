package org.skang.widget.lua;

import static java.util.Objects.requireNonNullElse;

import java.awt.Dialog;
import java.io.File;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.lua.ScriptHost;
import org.skang.module.UsageException;
import org.skang.widget.Window;
import org.skang.widget.internal.reload.ScriptWindows;
import org.skang.widget.internal.screen.DisplayPresenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/**
 * A script that runs again, in a fresh Lua state, whenever one of its files is saved. The old state is closed only once
 * the new one works and holds every unsaved row, so a database in memory stays open and nothing typed is lost.
 */
@Internal
public final class WatchedScript implements AutoCloseable {
    private static final int POLL_MILLIS = 150;
    private static final int MOST_LINES_SHOWN = 4;

    private final Path script;
    private final List<String> arguments;
    private final PrintStream out;
    private final PrintStream err;
    private final FailureLog log;

    /** Each file as it was when it was last run, and all of them at the latest look. */
    private final Map<Path, FileStamp> loaded = new HashMap<>();

    private Map<Path, FileStamp> seen = Map.of();
    private @Nullable Run running;
    private @Nullable Integer exitStatus;
    private boolean isLoading;
    private boolean awaitsSaving;

    private record Run(ScriptHost host, ScriptWindows windows) {}

    private record FileStamp(long modified, long size) {
        static FileStamp of(Path path) {
            File file = path.toFile();
            return new FileStamp(file.lastModified(), file.length());
        }
    }

    /** Runs nothing until the first {@link #check}. Use it on the event thread. */
    public WatchedScript(Path script, List<String> arguments, boolean debug, PrintStream out, PrintStream err) {
        this.script = script;
        this.arguments = List.copyOf(arguments);
        this.out = out;
        this.err = err;
        log = new FailureLog(err, debug);
    }

    /** As {@link Application#run}, but watching. It needs a display, and returns when the last window has closed. */
    public static int run(Path script, List<String> arguments, boolean debug, PrintStream out, PrintStream err) {
        WatchedScript watched = new WatchedScript(script, arguments, debug, out, err);
        CompletableFuture<Integer> ended = new CompletableFuture<>();
        return Application.onEventThread(ended, () -> {
            List<Subscription> held =
                    List.of(Screen.use(new DisplayPresenter(watched.log)), Reports.onFailure(watched.log));
            // Polling, because it works on every file system and however an editor replaces a file.
            Timer poll = new Timer(POLL_MILLIS, null);
            poll.addActionListener(event -> Background.later(() -> {
                watched.check();
                if (watched.exitStatus != null && poll.isRunning()) {
                    poll.stop();
                    watched.close();
                    held.forEach(Subscription::cancel);
                    ended.complete(watched.exitStatus);
                }
            }));
            poll.start();
            watched.check();
        });
    }

    /** Runs the script if it has not run yet, or if a file has changed and then stayed the same since the last check. */
    public void check() {
        if (isLoading || exitStatus != null || isAsking()) {
            return;
        }
        Map<Path, FileStamp> now = loaded.keySet().stream().collect(Collectors.toMap(file -> file, FileStamp::of));
        boolean isSaved = !now.equals(loaded) && now.equals(seen);
        seen = now;
        if (loaded.isEmpty() || isSaved || (awaitsSaving && running != null && !running.windows.isDirty())) {
            isLoading = true;
            awaitsSaving = false;
            loaded.putAll(now);
            try {
                load();
            } finally {
                isLoading = false;
            }
        }
    }

    /** The open windows, oldest first. */
    public List<Window> windows() {
        return running == null ? List.of() : ScriptResources.of(running.host).windows();
    }

    /** Closes the windows without asking, and the script's databases. */
    @Override
    public void close() {
        Run last = running;
        running = null;
        if (last != null) {
            end(last.host);
        }
    }

    private void load() {
        loaded.putIfAbsent(script.toAbsolutePath().normalize(), FileStamp.of(script));
        ScriptHost host = new ScriptHost(out, err, arguments);
        ScriptResources resources = ScriptResources.of(host);
        host.runtime().onFileLoaded(file -> loaded.put(file, FileStamp.of(file)));
        host.onExit(code -> {
            // Only the run on show may end the program: another has not taken over the unsaved rows.
            if (running == null || running.host.equals(host)) {
                resources.end();
                exitStatus = code;
            }
        });
        try {
            host.run(script);
            takeOver(new Run(host, new ScriptWindows(resources::windows)));
        } catch (RuntimeException e) {
            end(host);
            refuse(e);
        }
    }

    private void takeOver(Run next) {
        Run old = running;
        ScriptResources resources = ScriptResources.of(next.host);
        if (resources.windows().isEmpty()) {
            throw new IllegalStateException(Texts.get("reload.noWindow", script));
        }
        List<String> unplaced = old == null ? List.of() : next.windows.takeEdits(old.windows);
        if (!unplaced.isEmpty()) {
            awaitsSaving = true;
            throw new IllegalStateException(Texts.get("reload.saveFirst") + "\n" + String.join("\n", unplaced));
        }
        running = next;
        resources.whenIdle(() -> {
            if (next.equals(running) && exitStatus == null) {
                exitStatus = 0;
            }
        });
        if (old != null) {
            next.windows.replace(old.windows);
            end(old.host);
        }
        err.println(Texts.get(old == null ? "reload.watching" : "reload.done", script));
    }

    private void refuse(RuntimeException failure) {
        if (exitStatus != null) {
            return;
        }
        log.accept(failure);
        if (running != null) {
            String message = requireNonNullElse(failure.getMessage(), failure.toString());
            running.windows.showError(Texts.get(
                    "reload.failed", message.lines().limit(MOST_LINES_SHOWN).collect(Collectors.joining("\n"))));
        } else if (failure instanceof UsageException) {
            exitStatus = 2;
        } else {
            err.println(Texts.get("reload.watching", script));
        }
    }

    private static void end(ScriptHost host) {
        ScriptResources.of(host).end();
        host.close();
    }

    /** The handler that waits for a dialog's answer must find its windows and databases still open. */
    private static boolean isAsking() {
        return Arrays.stream(java.awt.Window.getWindows())
                .anyMatch(window -> window instanceof Dialog dialog && dialog.isModal() && dialog.isShowing());
    }
}
