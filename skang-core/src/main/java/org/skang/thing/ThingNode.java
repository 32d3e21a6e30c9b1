package org.skang.thing;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Peered;
import org.skang.live.EventSource;
import org.skang.live.Events;
import org.skang.live.Signal;

/** A node in the tree of parents and rows. Rarely used state is in {@link Extras}, made on demand, to keep rows small. */
abstract class ThingNode implements EventSource, Peered {
    final @Nullable ThingNode owner;

    @Nullable
    Extras extras;

    ThingNode(@Nullable ThingNode owner) {
        this.owner = owner;
    }

    static final class Extras {
        @Nullable
        Object peer;

        @Nullable
        Map<Object, Object> plain;

        @Nullable
        Signal signal;

        @Nullable
        Listeners listeners;

        @Nullable
        String name;

        @Nullable
        History history;

        @Nullable
        ThingNode oldContents;

        /** How many entries {@link OldContents} has copied of this large table in the present burst of changes. */
        int copiedInBurst;

        @Nullable
        Set<Listeners.Watch> followedBy;
    }

    /** The Stuff that describes this, and whose fields describe the Things in it. */
    public abstract Stuff stuff();

    @Override
    public Events events() {
        return listeners().events();
    }

    /** The undo history, which everything under one root shares. */
    public History history() {
        Extras root = root().extras();
        if (root.history == null) {
            root.history = new History();
        }
        return root.history;
    }

    @Override
    public @Nullable Object peer() {
        return extras == null ? null : extras.peer;
    }

    @Override
    public void setPeer(Object peer) {
        extras().peer = peer;
    }

    /** Where this is, for messages: {@code billing.engine}. Empty for a parent with no name. */
    public String path() {
        ThingNode root = root();
        String name = root.extras != null && root.extras.name != null
                ? root.extras.name
                : root.stuff().name();
        return join(name, pathBelow(root));
    }

    final Extras extras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }

    final Listeners listeners() {
        Extras own = extras();
        if (own.listeners == null) {
            own.listeners = new Listeners(stuff());
        }
        return own.listeners;
    }

    /** The listeners of this node. */
    List<Listeners> allListeners() {
        return extras == null || extras.listeners == null ? List.of() : List.of(extras.listeners);
    }

    final ThingNode root() {
        ThingNode root = this;
        while (root.owner != null) {
            root = root.owner;
        }
        return root;
    }

    /** Whether an undo or a draft is restoring values. Watchers are then notified, but their edits are ignored. */
    final boolean isRestoring() {
        Extras root = root().extras;
        return root != null && root.history != null && root.history.isRestoring();
    }

    final void track() {
        if (Signal.isTracking()) {
            Extras own = extras();
            if (own.signal == null) {
                own.signal = new Signal();
            }
            own.signal.track();
        }
    }

    final void fire() {
        if (extras != null && extras.signal != null) {
            extras.signal.fire();
        }
    }

    /** Lets watchers of tables and of computed fields take their old value, here and in every row above. */
    final void beforeChange() {
        for (ThingNode node = this; node.owner != null; node = node.owner) {
            OldContents.keep(node, false);
            if (node instanceof Row row) {
                for (Listeners listeners : row.rows.allListeners()) {
                    listeners.follow(row);
                }
            }
        }
    }

    /** Notifies the owners that something in this one changed. */
    final void notifyOwner() {
        if (owner != null) {
            owner.childChanged(this);
        }
    }

    abstract void childChanged(ThingNode child);

    /** What this is called in its owner. */
    String pathSegment() {
        return stuff().name();
    }

    final String pathBelow(@Nullable Object ancestor) {
        return owner == null || equals(ancestor) ? "" : join(owner.pathBelow(ancestor), pathSegment());
    }

    static String join(String before, String after) {
        return before.isEmpty() || after.isEmpty() ? before + after : before + "." + after;
    }
}
