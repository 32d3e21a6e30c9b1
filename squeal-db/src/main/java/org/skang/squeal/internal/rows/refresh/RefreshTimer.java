package org.skang.squeal.internal.rows.refresh;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Signal;

/**
 * Repeats a task for as long as a widget shows the rows. Each tick makes the widget read again, and that read asks for
 * the next tick, so nothing has to stop the timer when the window closes.
 */
public final class RefreshTimer {
    private final Runnable task;
    private final Signal ticked = new Signal();
    private double seconds;

    /** Stands for the tick that is due; null if none is. */
    private @Nullable Object pending;

    /** A timer that is off. */
    public RefreshTimer(Runnable task) {
        this.task = task;
    }

    /** The interval, or 0 if it is off. */
    public double seconds() {
        return seconds;
    }

    /** Sets the interval, and drops the tick that is due. */
    public void setSeconds(double interval) {
        seconds = interval > 0 ? interval : 0;
        pending = null;
        ticked.fire();
    }

    /** In a peek, asks for one more tick. */
    public void keepGoing() {
        if (Background.mayWait()) {
            return;
        }
        ticked.track();
        if (seconds > 0 && pending == null) {
            Object tick = new Object();
            pending = tick;
            Background.after(Duration.ofMillis(Math.max(100, Math.round(seconds * 1000))), () -> {
                if (tick.equals(pending)) {
                    pending = null;
                    task.run();
                    ticked.fire();
                }
            });
        }
    }
}
