package org.skang.squeal.rows;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.skang.live.Background;
import org.skang.live.Reaction;

/** Reads rows as widgets do: in a peek, and again whenever what they read has changed or loaded. */
final class FakeScreen implements AutoCloseable {
    private static final int MOST_TASKS = 20_000;

    private final List<Shown<?>> shown = new ArrayList<>();

    /** What one widget shows: a value, or the message of the error that it met. */
    static final class Shown<T> {
        private final Supplier<T> formula;
        private final Reaction reaction = new Reaction(() -> Background.later(this::read));
        private boolean isClosed;
        Object value;

        private Shown(Supplier<T> formula) {
            this.formula = formula;
        }

        private void read() {
            value = "loading";
            try {
                if (!isClosed) {
                    reaction.peek(() -> value = formula.get());
                }
            } catch (IllegalStateException e) {
                value = e.getMessage();
            }
        }
    }

    FakeScreen() {
        TestEventLoop.runOn(Thread.currentThread());
    }

    <T> Shown<T> show(Supplier<T> formula) {
        Shown<T> widget = new Shown<>(formula);
        shown.add(widget);
        widget.read();
        settle();
        return widget;
    }

    /** Runs tasks until nothing is loading. Fails if that never happens. */
    void settle() {
        for (int tasks = 0; Background.isBusy(); tasks++) {
            assertThat(tasks).as("tasks run without coming to rest").isLessThan(MOST_TASKS);
            runNext();
        }
    }

    /** Also waits for timers. */
    void settleUntil(BooleanSupplier isDone) {
        for (int ticks = 0; !isDone.getAsBoolean(); ticks++) {
            assertThat(ticks).as("timer ticks").isLessThan(100);
            runNext();
            settle();
        }
    }

    @Override
    public void close() {
        for (Shown<?> widget : shown) {
            widget.isClosed = true;
            widget.reaction.cancel();
        }
        try {
            settle();
        } finally {
            TestEventLoop.runOn(null);
        }
    }

    private static void runNext() {
        try {
            requireNonNull(TestEventLoop.TASKS.poll(1, TimeUnit.MINUTES), "no task came")
                    .run();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
