package org.skang.squeal.internal.connect;

import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;

/**
 * Frees work that waits on a server which has stopped answering. No time limit could tell that from a long query, so it
 * asks the server, over a new connection, whenever work has taken a while. Thread-safe.
 */
final class Watchdog {
    private static final int PATIENCE_SECONDS = 2;

    /** A busy server may be slow to answer once. */
    private static final int SILENCES = 2;

    private static final ScheduledExecutorService ROUNDS = Executors.newScheduledThreadPool(2, task -> {
        Thread thread = new Thread(task, "skang-watchdog");
        thread.setDaemon(true);
        return thread;
    });

    private final BooleanSupplier serverAnswers;
    private final Map<Session, Long> busySince = new ConcurrentHashMap<>();
    private final ScheduledFuture<?> rounds;
    private int silences;

    Watchdog(BooleanSupplier serverAnswers) {
        this.serverAnswers = serverAnswers;
        rounds = ROUNDS.scheduleWithFixedDelay(this::check, 1, 1, TimeUnit.SECONDS);
    }

    <T extends @Nullable Object> T watch(Session session, SqlFunction<Session, T> work) throws SQLException {
        busySince.put(session, System.nanoTime());
        try {
            return work.run(session);
        } finally {
            busySince.remove(session);
        }
    }

    void stop() {
        rounds.cancel(false);
    }

    private void check() {
        long longAgo = System.nanoTime() - TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        boolean isWaiting = busySince.values().stream().anyMatch(since -> since - longAgo < 0);
        silences = !isWaiting || serverAnswers.getAsBoolean() ? 0 : silences + 1;
        if (silences >= SILENCES) {
            busySince.keySet().forEach(Session::abort);
        }
    }
}
