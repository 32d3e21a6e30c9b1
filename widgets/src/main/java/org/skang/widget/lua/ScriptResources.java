package org.skang.widget.lua;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.swing.Timer;
import org.luaj.vm2.LuaValue;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.lua.ScriptHost;
import org.skang.thing.History;
import org.skang.widget.Window;
import org.skang.widget.internal.loop.InputGate;
import org.skang.widget.internal.window.WindowOwners;

/** What one Lua state has open: its windows and its timers. Closing the state ends them. */
final class ScriptResources {
    private final ScriptHost host;
    private final List<Window> windows = new ArrayList<>();
    private final Set<Timer> timers = new HashSet<>();
    private Runnable onIdle = () -> {};
    private boolean hadWindow;

    private ScriptResources(ScriptHost host) {
        this.host = host;
        host.beforeQuit(() -> windows().stream().allMatch(Window::mayClose));
        host.runtime().onTick(() -> InputGate.tick(host.runtime()::cancel));
        host.onClose(this::end);
        host.onClose(WindowOwners.add(this::adopt)::cancel);
    }

    static ScriptResources of(ScriptHost host) {
        return host.service(ScriptResources.class, () -> new ScriptResources(host));
    }

    /** The open windows, oldest first. */
    List<Window> windows() {
        return List.copyOf(windows);
    }

    boolean hadWindow() {
        return hadWindow;
    }

    void adopt(Window window) {
        hadWindow = true;
        windows.add(window);
        window.events().on("close", none -> {
            windows.remove(window);
            checkLater();
        });
    }

    /** Calls a function once, after a time. */
    Subscription after(double seconds, LuaValue function) {
        if (!(seconds >= 0)) {
            throw new IllegalArgumentException("skang.after takes a number of seconds, 0 or more");
        }
        Timer timer = new Timer((int) Math.min(seconds * 1000, Integer.MAX_VALUE), null);
        Runnable fire = () -> {
            if (timers.remove(timer)) {
                Reports.guard(() -> History.step(() -> host.call(function)));
                checkLater();
            }
        };
        timers.add(timer);
        timer.setRepeats(false);
        // Through the background queue, so that it never runs while another handler waits.
        timer.addActionListener(event -> Background.later(fire));
        if (seconds == 0) {
            Background.later(fire);
        } else {
            timer.start();
        }
        return () -> {
            timer.stop();
            timers.remove(timer);
            checkLater();
        };
    }

    /** Runs an action when the last window has closed, or if there never was one, when the last timer has fired. */
    void whenIdle(Runnable action) {
        onIdle = action;
        checkLater();
    }

    /** Closes the windows without asking, and stops the timers. */
    void end() {
        timers.forEach(Timer::stop);
        timers.clear();
        windows().forEach(Window::dispose);
    }

    /** Later, because the handler that closed one window may be about to open another. */
    private void checkLater() {
        Background.later(() -> {
            if (windows.isEmpty() && (hadWindow || timers.isEmpty())) {
                onIdle.run();
            }
        });
    }
}
