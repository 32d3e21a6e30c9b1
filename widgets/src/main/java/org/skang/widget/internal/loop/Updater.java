package org.skang.widget.internal.loop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reaction;
import org.skang.live.Reports;
import org.skang.live.Subscription;

/**
 * Keeps components in step with the Things that they show. A refresh has two halves: the reader reads without waiting
 * for the database, and then the change that it returned is applied to the components.
 *
 * <p>A change to anything that was read marks the updater stale. Stale updaters are refreshed together in a later
 * event, or at {@link #flush}, so many changes cost one refresh. What was read holds the updater strongly until {@link
 * #cancel}. It belongs to the event thread.
 */
public final class Updater implements Subscription {
    /** Oldest first, so that a container drops a child before the child can refresh for nothing. */
    private static final Set<Updater> STALE = new TreeSet<>(Comparator.comparingLong(updater -> updater.age));

    /** Refreshes that keep making each other stale must still let the window take input. */
    private static final int MOST_PER_FLUSH = 20_000;

    private static boolean isFlushDue;

    private static long made;

    private final long age = nextAge();
    private final Reader reader;
    private final Reaction reaction = new Reaction(this::schedule);
    private Runnable change = () -> {};
    private boolean isCancelled;
    private String lastFailure = "";

    /** The reading half of a refresh. */
    @FunctionalInterface
    public interface Reader {
        /** Reads Things and returns what to do to the components. It is abandoned at data that is still loading. */
        Runnable read(Updater updater);
    }

    /** It does nothing until its first {@link #refresh}. */
    public Updater(Reader reader) {
        this.reader = reader;
    }

    /** Brings every stale component up to date now, so that the next keystroke meets the window as it will be. */
    public static void flush() {
        for (int done = 0; !STALE.isEmpty(); done++) {
            Updater next = STALE.iterator().next();
            if (done == MOST_PER_FLUSH) {
                next.schedule();
                return;
            }
            next.refresh();
        }
    }

    /** Reads and changes now. */
    public void refresh() {
        STALE.remove(this);
        if (isCancelled) {
            return;
        }
        try {
            if (reaction.peek(() -> change = reader.read(this))) {
                Reaction.untracked(change);
            }
            lastFailure = "";
        } catch (RuntimeException e) {
            report(e);
        } finally {
            change = () -> {};
        }
    }

    /** Within a reading, reads something that the rest can do without. Returns null while it is loading. */
    public <T> @Nullable T orNull(Supplier<@Nullable T> reading) {
        return orElse(() -> Optional.ofNullable(reading.get()), Optional.<T>empty())
                .orElse(null);
    }

    /** As {@link #orNull}, with a fallback. */
    public <T> T orElse(Supplier<T> reading, T fallback) {
        List<T> result = new ArrayList<>(1);
        return reaction.peekMore(() -> result.add(reading.get())) ? result.get(0) : fallback;
    }

    @Override
    public void cancel() {
        isCancelled = true;
        STALE.remove(this);
        reaction.cancel();
    }

    private static long nextAge() {
        return made++;
    }

    private void report(RuntimeException failure) {
        String message = String.valueOf(failure.getMessage());
        if (!message.equals(lastFailure)) {
            lastFailure = message;
            Reports.failure(failure);
        }
    }

    private void schedule() {
        STALE.add(this);
        if (!isFlushDue) {
            isFlushDue = true;
            Background.later(() -> {
                isFlushDue = false;
                flush();
            });
        }
    }
}
