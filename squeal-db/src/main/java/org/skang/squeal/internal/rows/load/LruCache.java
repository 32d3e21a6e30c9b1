package org.skang.squeal.internal.rows.load;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.sql.SquealMessages;

/**
 * A map that keeps the entries used last.
 *
 * <p>A peek starts from the beginning after each load. If it needs more entries than fit, each load evicts one that it
 * needs, and it never ends. So a nearly full cache counts the keys that peeks use in one turn of the event loop, and
 * {@link #checkRoom} turns the endless reloading into an error.
 */
public final class LruCache<K, V> {
    /** Every cache has room for what a formula on screen needs for this many rows. */
    public static final int MOST_ROWS_IN_PEEK = 4000;

    private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;
    private final int mostInOneTurn;
    private @Nullable Set<K> usedInThisTurn;

    /** An empty cache. */
    public LruCache(int capacity) {
        this.capacity = capacity;
        // The rest is for the other widgets that show the same rows.
        mostInOneTurn = capacity - capacity / 10;
    }

    /** The error for a formula on screen that reads too much. */
    public static IllegalStateException tooManyForPeek() {
        return new IllegalStateException(SquealMessages.get("walk.tooMany", MOST_ROWS_IN_PEEK));
    }

    /** The value for a key, or null. */
    public @Nullable V get(K key) {
        if (entries.size() >= mostInOneTurn && !Background.mayWait()) {
            if (usedInThisTurn == null) {
                usedInThisTurn = new HashSet<>();
                Background.later(() -> usedInThisTurn = null);
            }
            requireNonNull(usedInThisTurn).add(key);
        }
        return entries.get(key);
    }

    /** Call before loading a missing entry. Throws if a peek needs more entries than can be kept for it. */
    public void checkRoom() {
        if (usedInThisTurn != null && usedInThisTurn.size() > mostInOneTurn && !Background.mayWait()) {
            throw tooManyForPeek();
        }
    }

    /** Adds an entry, and evicts the least recently used one if there are too many. */
    public void put(K key, V value) {
        entries.put(key, value);
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    /** Drops an entry. */
    public void remove(K key) {
        entries.remove(key);
    }

    /** The keys, least recently used first. */
    public Set<K> keys() {
        return Collections.unmodifiableSet(entries.keySet());
    }
}
