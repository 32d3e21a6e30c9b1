package org.skang.squeal;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs tasks at the same time, each on a thread of its own. Slow waits then overlap. */
final class Together {
    private Together() {}

    interface Task<T> {
        void run(T item) throws Exception;
    }

    static <T> void each(List<T> items, Task<T> task) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Boolean> result : threads.invokeAll(items.stream()
                    .<Callable<Boolean>>map(item -> () -> {
                        task.run(item);
                        return true;
                    })
                    .toList())) {
                result.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (Exception) e.getCause();
        } finally {
            threads.shutdown();
        }
    }
}
