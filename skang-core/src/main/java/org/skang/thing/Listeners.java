package org.skang.thing;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Computing;
import org.skang.live.EventSource;
import org.skang.live.Events;
import org.skang.live.Reaction;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.value.Values;

/** The event handlers and watchers of a parent, of rows, or of all the rows of one detail. */
@Internal
public final class Listeners implements EventSource {
    private final Stuff stuff;
    private final Events events = new Events();
    private final List<Watch> watches = new CopyOnWriteArrayList<>();

    /** Listeners for the Things that this Stuff's fields describe. */
    public Listeners(Stuff stuff) {
        this.stuff = stuff;
    }

    @Override
    public Events events() {
        return events;
    }

    /** Watches a field. A computed one is tracked at once in the given parents, and in others from their first edit. */
    public Subscription watch(String name, Watcher watcher, Supplier<? extends Collection<? extends Parent>> known) {
        Watch watch = new Watch(stuff.field(name), watcher);
        watch.followStuff(known);
        watches.add(watch);
        return () -> {
            watch.cancelled = true;
            watch.stuffChanges.cancel();
            watches.remove(watch);
        };
    }

    /** Triggers {@code invalid} on a parent and its owners, or prints the problem if none of them has a handler. */
    static void reportInvalid(Parent parent, Problem problem) {
        boolean isHandled = false;
        for (ThingNode node = parent; node != null; node = node.owner) {
            for (Listeners listeners : node.allListeners()) {
                isHandled |= listeners.events.has("invalid");
                listeners.events.trigger("invalid", problem);
            }
        }
        if (!isHandled) {
            Reports.warn(problem.toString());
        }
    }

    boolean watches(Stuff field) {
        return watches.stream().anyMatch(watch -> watch.field.equals(field));
    }

    void follow(Parent parent) {
        for (Watch watch : watches) {
            if (watch.field.isComputed()) {
                Reports.guard(() -> watch.follow(parent));
            }
        }
    }

    /** A row that is being made has no old values to compute from. Its computed values are reported as changes from null. */
    void followNew(Parent row) {
        for (Watch watch : watches) {
            if (watch.field.isComputed() && watch.startsToFollow(row)) {
                NotificationBatch.afterwards(watch.new Follower(row)::recompute);
            }
        }
    }

    void notifyWatchers(Parent parent, Stuff field, @Nullable Object now, @Nullable Object before) {
        for (Watch watch : watches) {
            if (watch.field.equals(field)) {
                watch.notifyWatchers(now, before, parent);
            }
        }
    }

    static final class Watch {
        private final Stuff field;
        private final Watcher watcher;
        private Subscription stuffChanges = () -> {};
        private boolean cancelled;

        private Watch(Stuff field, Watcher watcher) {
            this.field = field;
            this.watcher = watcher;
        }

        private void notifyWatchers(@Nullable Object now, @Nullable Object before, Parent parent) {
            // However much changes inside a table during one batch, that is one change of the table.
            NotificationBatch.once(now instanceof ThingNode ? List.of(this, parent, now) : new Object(), () -> {
                if (!cancelled) {
                    Reaction.untracked(
                            () -> Reports.guard(() -> Computing.run(() -> watcher.changed(now, before, parent))));
                }
            });
        }

        /** A new default or formula changes values with no assignment. */
        private void followStuff(Supplier<? extends Collection<? extends Parent>> known) {
            if (field.isComputed()) {
                known.get().forEach(this::follow);
            }
            Object before = field.spec.defaultValue;
            Reaction reaction = new Reaction(() -> {
                followStuff(known);
                boolean readsDefault = !field.isComputed()
                        && !field.isStored()
                        && field.source == null
                        && !field.spec.type.isContainer();
                Object now = field.spec.defaultValue;
                if (readsDefault && !Values.same(now, before)) {
                    known.get().stream()
                            .filter(parent -> parent.slotValue(field) == null)
                            .toList()
                            .forEach(parent -> notifyWatchers(now, before, parent));
                }
            });
            stuffChanges = reaction;
            reaction.run(field::type);
        }

        private void follow(Parent parent) {
            if (startsToFollow(parent)) {
                new Follower(parent).read();
            }
        }

        private boolean startsToFollow(Parent parent) {
            ThingNode.Extras extras = parent.extras();
            if (extras.followedBy == null) {
                extras.followedBy = new HashSet<>();
            }
            return extras.followedBy.add(this);
        }

        /** Recomputes one watched formula in one parent. Only the signals that the formula read keep it alive. */
        private final class Follower {
            private final Parent parent;
            private final Reaction reaction = new Reaction(() -> NotificationBatch.afterwards(this::recompute));
            private @Nullable Object last;

            Follower(Parent parent) {
                this.parent = parent;
            }

            void read() {
                last = reaction.run(() -> parent.get(field));
            }

            void recompute() {
                Object before = last;
                if (!cancelled) {
                    Reports.guard(this::read);
                }
                if (!Values.same(last, before) && !(parent instanceof Row row && row.removed)) {
                    notifyWatchers(last, before, parent);
                }
            }
        }
    }
}
