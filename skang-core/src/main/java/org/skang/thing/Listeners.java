package org.skang.thing;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.EventSource;
import org.skang.live.Events;
import org.skang.live.Reaction;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.value.Values;

/** The event handlers and watchers of a parent, of rows, or of all the rows of one detail. */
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

    /** Watches a field. A computed one is followed at once in the parents given, and in others from their first edit. */
    public Subscription watch(String name, Watcher watcher, Supplier<? extends Collection<? extends Parent>> known) {
        Watch watch = new Watch(stuff.field(name), watcher);
        if (watch.field.isComputed()) {
            known.get().forEach(watch::follow);
        }
        watches.add(watch);
        return () -> {
            watch.cancelled = true;
            watches.remove(watch);
        };
    }

    void follow(Parent parent) {
        for (Watch watch : watches) {
            if (watch.field.isComputed()) {
                Reports.guard(() -> watch.follow(parent));
            }
        }
    }

    void tell(Parent parent, Stuff field, @Nullable Object now, @Nullable Object before) {
        for (Watch watch : watches) {
            if (watch.field.equals(field)) {
                watch.tell(now, before, parent);
            }
        }
    }

    static final class Watch {
        private final Stuff field;
        private final Watcher watcher;
        private boolean cancelled;

        private Watch(Stuff field, Watcher watcher) {
            this.field = field;
            this.watcher = watcher;
        }

        private void tell(@Nullable Object now, @Nullable Object before, Parent parent) {
            if (!cancelled) {
                Reaction.untracked(() -> Reports.guard(() -> watcher.changed(now, before, parent)));
            }
        }

        private void follow(Parent parent) {
            Holder.Extras extras = parent.extras();
            if (extras.followedBy == null) {
                extras.followedBy = new HashSet<>();
            }
            if (extras.followedBy.add(this)) {
                new Follower(parent).read();
            }
        }

        /** Lives for as long as something that the value depends on does. */
        private final class Follower {
            private final Parent parent;
            private final Reaction reaction = new Reaction(this::recompute);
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
                    read();
                }
                if (!Values.same(last, before) && !(parent instanceof Row row && row.removed)) {
                    tell(last, before, parent);
                }
            }
        }
    }
}
