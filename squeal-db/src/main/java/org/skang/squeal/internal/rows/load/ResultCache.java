package org.skang.squeal.internal.rows.load;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Function;
import org.skang.live.Background;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;

/** Recent query results. A peek gets an outdated result while the new one loads, so that nothing flickers. */
public final class ResultCache<T> {
    private static final int CAPACITY = 5000;

    private final Loader loader;
    private final boolean servesScripts;
    private final LruCache<Object, Cached<T>> results = new LruCache<>(CAPACITY);

    private record Cached<T>(T value, int generation) {}

    /** Unless it {@code servesScripts}, a caller that may wait always runs the query. */
    public ResultCache(Loader loader, boolean servesScripts) {
        this.loader = loader;
        this.servesScripts = servesScripts;
    }

    /** The result of the query with this id. {@code convert} runs on the owning thread. */
    public <R> T get(Object id, SqlFunction<Session, R> query, Function<R, T> convert) {
        int generation = loader.context().generation();
        Cached<T> known = results.get(id);
        boolean mayWait = Background.mayWait();
        if (known != null && known.generation == generation && (servesScripts || !mayWait)) {
            return known.value;
        }
        Consumer<R> keep = result -> results.put(id, new Cached<>(convert.apply(result), generation));
        if (known != null && !mayWait) {
            loader.start(id, query, keep);
            return known.value;
        }
        results.checkRoom();
        loader.need(id, query, keep);
        return requireNonNull(results.get(id)).value;
    }

    boolean contains(Object id) {
        return results.keys().contains(id);
    }

    /** Sets what peeks see until the query has run again. */
    public void expect(Object id, T value) {
        results.put(id, new Cached<>(value, -1));
    }
}
