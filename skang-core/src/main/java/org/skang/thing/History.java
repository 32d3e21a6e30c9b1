package org.skang.thing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Signal;

/**
 * Undo and redo for everything under one root: a parent, or rows with their details. It is two stacks of steps, each a
 * list of edits, and keeps the latest 10,000 steps. It belongs to the thread that owns the Things.
 *
 * <p>A table's rows record every change until it is written. Other Things record only inside {@link #step}, so a script
 * that fills a million Keyed rows pays nothing. What watchers change belongs to the step that triggered them.
 */
public final class History {
    private static final int MOST_STEPS = 10_000;
    private static final ThreadLocal<@Nullable Action> OPEN = new ThreadLocal<>();

    private final Deque<Step> done = new ArrayDeque<>();
    private final Deque<Step> undone = new ArrayDeque<>();
    private final Signal signal = new Signal();
    private boolean restoring;

    /** Where an undo or redo happened: the step's first edit. The field is null for a row added or deleted. */
    public record Change(Parent parent, @Nullable Stuff field) {}

    private record Action(Object key, boolean byUser) {}

    private record Step(Object key, List<Edit> edits) {}

    History() {}

    /** Runs one user action, whose changes are undone together. */
    public static void step(Runnable action) {
        step(new Object(), action);
    }

    /** As {@link #step(Runnable)}, but joins the latest step if that has an equal key: the keystrokes of one edit. */
    public static void step(Object key, Runnable action) {
        within(new Action(key, true), action);
    }

    /** Whether there is a step to undo. */
    public boolean canUndo() {
        signal.track();
        return !done.isEmpty();
    }

    /** Whether there is a step to redo. */
    public boolean canRedo() {
        signal.track();
        return !undone.isEmpty();
    }

    /** Undoes the latest step. Returns null if there is none. */
    public @Nullable Change undo() {
        return move(done, undone, true);
    }

    /** Redoes the latest undone step. Returns null if there is none. */
    public @Nullable Change redo() {
        return move(undone, done, false);
    }

    /** If the latest step has this key, undoes it with no redo and returns true. This is what Esc does. */
    @Internal
    public boolean drop(Object key) {
        return !done.isEmpty() && done.getLast().key.equals(key) && move(done, new ArrayDeque<>(), true) != null;
    }

    static void group(Runnable changes) {
        within(new Action(new Object(), false), changes);
    }

    static boolean isInUserStep() {
        Action open = OPEN.get();
        return open != null && open.byUser;
    }

    boolean isRestoring() {
        return restoring;
    }

    void whileRestoring(Runnable restore) {
        boolean before = restoring;
        restoring = true;
        try {
            restore.run();
        } finally {
            restoring = before;
        }
    }

    void record(Edit edit) {
        WriteScope.noteEdit(this, edit);
        Action open = OPEN.get();
        Object key = open == null ? new Object() : open.key;
        if (done.isEmpty() || !done.getLast().key.equals(key)) {
            done.addLast(new Step(key, new ArrayList<>(2)));
            if (done.size() > MOST_STEPS) {
                done.removeFirst();
            }
        }
        List<Edit> edits = done.getLast().edits;
        Edit last = edits.isEmpty() ? null : edits.get(edits.size() - 1);
        if (last == null
                || edit.field() == null
                || !last.parent().equals(edit.parent())
                || !edit.field().equals(last.field())) {
            edits.add(edit);
        }
        undone.clear();
        signal.fire();
    }

    Stream<Edit> edits() {
        return Stream.concat(done.stream(), undone.stream()).flatMap(step -> step.edits.stream());
    }

    /** Undoes the latest edit for good. */
    void takeBack(Edit edit) {
        Step latest = done.peekLast();
        if (latest != null && edit.equals(latest.edits.get(latest.edits.size() - 1))) {
            latest.edits.remove(latest.edits.size() - 1);
            if (latest.edits.isEmpty()) {
                done.removeLast();
            }
        }
        whileRestoring(edit::toggle);
        signal.fire();
    }

    /** Forgets the edits of parents that were saved or reloaded, and of whatever they hold. */
    void forget(Predicate<ThingNode> settled) {
        for (Deque<Step> steps : List.of(done, undone)) {
            steps.forEach(step -> step.edits.removeIf(edit -> isWithin(edit.parent(), settled)));
            steps.removeIf(step -> step.edits.isEmpty());
        }
        signal.fire();
    }

    private static boolean isWithin(@Nullable ThingNode node, Predicate<ThingNode> settled) {
        return node != null && (settled.test(node) || isWithin(node.owner, settled));
    }

    private static void within(Action action, Runnable changes) {
        if (OPEN.get() != null) {
            changes.run();
            return;
        }
        OPEN.set(action);
        try {
            changes.run();
        } finally {
            OPEN.set(null);
        }
    }

    private @Nullable Change move(Deque<Step> from, Deque<Step> to, boolean backwards) {
        Step step = restoring ? null : from.pollLast();
        if (step == null) {
            return null;
        }
        to.addLast(new Step(new Object(), step.edits));
        List<Edit> edits = new ArrayList<>(step.edits);
        Edit first = edits.get(0);
        if (backwards) {
            Collections.reverse(edits);
        }
        whileRestoring(() -> NotificationBatch.run(() -> edits.forEach(Edit::toggle)));
        signal.fire();
        return new Change(first.parent(), first.field());
    }
}
