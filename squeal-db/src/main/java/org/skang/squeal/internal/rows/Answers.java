package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.skang.live.Background;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;

/** Recent answers from the database. A peek gets the old answer while the new one loads, so nothing flickers. */
final class Answers<T> {
    private static final int MOST = 2000;

    private final Loads loads;
    private final boolean servesScripts;
    private final Map<Object, Answer<T>> recent = new Recent<>(MOST);

    private record Answer<T>(T value, int generation) {}

    /** Unless it {@code servesScripts}, a caller that may wait always gets a new answer. */
    Answers(Loads loads, boolean servesScripts) {
        this.loads = loads;
        this.servesScripts = servesScripts;
    }

    <R> T get(Object question, SqlFunction<Session, R> work, Function<R, T> convert) {
        int generation = loads.store.generation();
        Answer<T> known = recent.get(question);
        boolean mayWait = Background.mayWait();
        if (known != null && known.generation == generation && (servesScripts || !mayWait)) {
            return known.value;
        }
        Consumer<R> keep = result -> recent.put(question, new Answer<>(convert.apply(result), generation));
        if (known != null && !mayWait) {
            loads.start(question, work, keep);
            return known.value;
        }
        loads.need(question, work, keep);
        return requireNonNull(recent.get(question)).value;
    }

    /** Notes what the answer probably is now. */
    void expect(Object question, T value) {
        recent.put(question, new Answer<>(value, -1));
    }
}
