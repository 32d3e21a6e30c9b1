package org.skang.live;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/**
 * Tracks whatever a piece of code reads: values, Stuff, the rows listed, the current row, data still loading.
 *
 * <p>When any of it changes, {@code onStale} runs once, in the middle of that change, and the reaction follows nothing
 * until it is run again. A widget should therefore only schedule its refresh there. What was read holds the reaction
 * strongly, so cancel it when its widget goes. Use it only on the thread that owns what it reads.
 */
public final class Reaction implements Subscription {
    private final Runnable onStale;
    private final Set<Signal> sources = new HashSet<>();
    private final Set<Signal> ownWrites = new HashSet<>();

    /** A reaction that follows nothing yet. */
    public Reaction(Runnable onStale) {
        this.onStale = onStale;
    }

    /** Runs work without the running reaction following it, and free to wait. */
    public static void untracked(Runnable work) {
        ThreadState state = ThreadState.current();
        if (state.reaction == null) {
            work.run();
        } else {
            state.with(null, false, () -> {
                work.run();
                return true;
            });
        }
    }

    /** Whether the running {@link #peek} has met data that is still loading. What was thrown then must be passed on. */
    @Internal
    public static boolean hasMissed() {
        return ThreadState.current().missed;
    }

    /** Follows what work reads, in place of what was followed before. It may wait for the database. */
    public <T extends @Nullable Object> T run(Supplier<T> work) {
        cancel();
        return ThreadState.current().with(this, false, work);
    }

    /**
     * As {@link #run}, but never waits. Work that needs data not yet loaded is abandoned at that read; the data loads
     * in the background and its arrival makes this stale.
     *
     * @return whether work ran to its end
     */
    public boolean peek(Runnable work) {
        cancel();
        return peekMore(work);
    }

    /** As {@link #peek}, but adds to what is already followed, as painting cell after cell needs. */
    @Internal
    public boolean peekMore(Runnable work) {
        ThreadState state = ThreadState.current();
        return state.with(this, true, () -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                // A script in between may have wrapped the signal, so the flag decides and not the type.
                if (!state.missed) {
                    throw e;
                }
            }
            return !state.missed;
        });
    }

    @Override
    public void cancel() {
        sources.forEach(source -> source.forget(this));
        sources.clear();
        ownWrites.clear();
    }

    boolean dependOn(Signal source) {
        return !ownWrites.contains(source) && sources.add(source);
    }

    /** Drops a signal that this reaction fires itself, which would otherwise make it stale after every run. */
    void ignore(Signal written) {
        ownWrites.add(written);
        sources.remove(written);
        written.forget(this);
    }

    void becomeStale() {
        if (!sources.isEmpty()) {
            cancel();
            untracked(() -> Reports.guard(onStale));
        }
    }
}
