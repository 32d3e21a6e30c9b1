package org.skang.squeal.internal.rows;

import java.time.Duration;
import java.util.function.Consumer;
import org.skang.live.Background;
import org.skang.live.Signal;

/** Repeats a task for as long as a widget keeps looking. It needs no stopping when the window closes. */
final class Ticker {
    private final double seconds;
    private final Consumer<Ticker> task;
    private final Signal ticked = new Signal();
    private boolean isSet;

    Ticker(double seconds, Consumer<Ticker> task) {
        this.seconds = seconds;
        this.task = task;
    }

    double seconds() {
        return seconds;
    }

    /** In a peek, asks for one more tick, which makes the peek run and ask again. */
    void keepGoing() {
        if (Background.mayWait()) {
            return;
        }
        ticked.track();
        if (!isSet) {
            isSet = true;
            Background.after(Duration.ofMillis(Math.max(100, Math.round(seconds * 1000))), () -> {
                isSet = false;
                task.accept(this);
                ticked.fire();
            });
        }
    }
}
