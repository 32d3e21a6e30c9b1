package org.skang.squeal.internal.query;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * Decides whether a list is sorted by the user's alphabet, or is too long for that and is left to the engine's collation.
 * A list that {@link SortedKeys} can serve needs no such choice.
 * The first answer stands, so that all the pages of a list are in one order while it grows. Thread-safe.
 */
public final class SortChoice {
    /** No index has the alphabet's order, so each page costs a key for every listed row. */
    private static final int MOST_ROWS = 50_000;

    private final AtomicReference<@Nullable Boolean> answer = new AtomicReference<>();

    /** Whether to use the alphabet for the rows that meet the conditions. */
    public boolean isAlphabetical(Session session, RowLayout layout, List<Sql> conditions) throws SQLException {
        if (answer.get() == null) {
            Sql oneTooMany = new Sql("SELECT 1 FROM ")
                    .add(layout.from())
                    .add(" WHERE ")
                    .add(Sql.all(conditions))
                    .add(layout.syntax().limit(MOST_ROWS, 1));
            answer.compareAndSet(null, session.list(oneTooMany, row -> true).isEmpty());
        }
        return Boolean.TRUE.equals(answer.get());
    }
}
