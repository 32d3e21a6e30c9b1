package org.skang.live;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;

/** Named events, each with any number of handlers that run in the order they were added. */
public final class Events {
    private final Map<String, List<Registration>> handlers = new HashMap<>();
    private final Set<String> triggered = new HashSet<>();

    /** Receives an event's arguments. */
    @FunctionalInterface
    public interface Handler {
        /** Handles one occurrence. */
        void handle(List<@Nullable Object> arguments);
    }

    /** Adds a handler. */
    public Subscription on(String event, Handler handler) {
        Registration entry = new Registration(handler);
        List<Registration> entries = handlers.computeIfAbsent(event, name -> new CopyOnWriteArrayList<>());
        entries.add(entry);
        return () -> entries.remove(entry);
    }

    /** Whether the event has a handler. */
    public boolean has(String event) {
        return !handlers.getOrDefault(event, List.of()).isEmpty();
    }

    /** Whether {@link #trigger} has been called for the event. */
    @Internal
    public boolean wasTriggered(String event) {
        return triggered.contains(event);
    }

    /** Runs every handler. One that raises is reported, and the others still run. */
    public void trigger(String event, @Nullable Object... arguments) {
        triggered.add(event);
        for (Registration entry : handlers.getOrDefault(event, List.of())) {
            Reaction.untracked(() -> Reports.guard(() -> entry.handler.handle(Arrays.asList(arguments))));
        }
    }

    /** Runs the handlers until one raises, and passes that on: for events that a handler may veto. */
    public void ask(String event, @Nullable Object... arguments) {
        for (Registration entry : handlers.getOrDefault(event, List.of())) {
            entry.handler.handle(Arrays.asList(arguments));
        }
    }

    /** Has an identity of its own, so that a handler added twice is cancelled once. */
    private static final class Registration {
        final Handler handler;

        Registration(Handler handler) {
            this.handler = handler;
        }
    }
}
