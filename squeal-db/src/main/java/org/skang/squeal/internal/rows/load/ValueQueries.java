package org.skang.squeal.internal.rows.load;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;

/**
 * Runs a script's queries for one value, and caches them for peeks.
 *
 * <p>A formula may pass a parameter that differs each time, such as the time. It then never asks for a result that has
 * loaded, and each one that arrives makes it ask for another. So once many results for some SQL have gone unused, its
 * caller waits.
 */
public final class ValueQueries {
    private static final int MOST_UNUSED = 100;
    private static final int MOST_STATEMENTS = 1000;

    private final ResultCache<Optional<Object>> results;

    /** By SQL: how many results have loaded since a peek last used one. */
    private final LruCache<String, Integer> unused = new LruCache<>(MOST_STATEMENTS);

    /** For one database. */
    public ValueQueries(LoadContext context) {
        results = new ResultCache<>(new Loader(context, () -> 0, null), false);
    }

    /** The result of a query, which has this SQL and these parameters. */
    public Optional<Object> get(
            String sql, List<? extends @Nullable Object> parameters, SqlFunction<Session, Optional<Object>> query) {
        Object id = List.of(sql, parameters);
        boolean isPeek = !Background.mayWait();
        if (isPeek && results.contains(id)) {
            unused.remove(sql);
        } else if (isPeek && unusedCount(sql) >= MOST_UNUSED) {
            Loader.allowWaiting();
        }
        return results.get(id, query, value -> {
            if (isPeek) {
                unused.put(sql, unusedCount(sql) + 1);
            }
            return value;
        });
    }

    private int unusedCount(String sql) {
        return requireNonNullElse(unused.get(sql), 0);
    }
}
