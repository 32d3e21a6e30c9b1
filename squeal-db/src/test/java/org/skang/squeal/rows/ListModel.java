package org.skang.squeal.rows;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a table's rows should be, worked out in plain collections: the stored rows, the unsaved changes and undo. */
final class ListModel {
    /** The table's CHECK refuses this value of {@code a}. */
    static final long REFUSED = 99;

    /** This is too long for {@code b}. */
    static final String INVALID = "toolong";

    record Item(long id, long master, Long a, String b, boolean isDeleted) {
        Object get(String field) {
            return field.equals("a") ? a : field.equals("b") ? b : (Object) master;
        }

        Item with(String field, Object value) {
            return new Item(
                    id,
                    field.equals("m") ? (Long) value : master,
                    field.equals("a") ? (Long) value : a,
                    field.equals("b") ? (String) value : b,
                    isDeleted);
        }

        Item deleted() {
            return new Item(id, master, a, b, true);
        }
    }

    final Map<Long, Item> stored = new TreeMap<>();

    /** The order of the stored rows, before ties are broken by key. */
    Comparator<Item> order = Comparator.comparingInt(item -> 0);

    private final Map<String, Predicate<Item>> conditions = new HashMap<>();
    private final Map<Long, Item> edited = new TreeMap<>();

    /** A master and a row that stays in that master's list because it was saved there. */
    private final Set<List<Long>> pinned = new HashSet<>();

    private final Deque<Map<Long, Item>> done = new ArrayDeque<>();
    private final Deque<Map<Long, Item>> undone = new ArrayDeque<>();

    /** The row as a script sees it. */
    Item shown(long id) {
        return edited.getOrDefault(id, stored.get(id));
    }

    /** The master whose list has the row. */
    long listOf(long id) {
        return stored.getOrDefault(id, edited.get(id)).master;
    }

    /** The keys of the stored rows that a master lists, the deleted ones included. */
    List<Long> storedIds(long master) {
        return stored.values().stream()
                .filter(item -> item.master == master)
                .filter(item -> pinned.contains(List.of(master, item.id))
                        || conditions.values().stream().allMatch(condition -> condition.test(item)))
                .sorted(order)
                .map(Item::id)
                .toList();
    }

    List<Long> listed(long master) {
        return listed(master, storedIds(master));
    }

    /** Some stored rows less the deleted ones, and then the added ones. */
    List<Long> listed(long master, List<Long> storedIds) {
        return Stream.concat(
                        storedIds.stream().filter(stored::containsKey),
                        edited.keySet().stream().filter(id -> !stored.containsKey(id) && listOf(id) == master))
                .filter(id -> !shown(id).isDeleted)
                .toList();
    }

    List<Long> unsaved() {
        return edited.values().stream()
                .filter(item -> stored.containsKey(item.id) ? !item.equals(stored.get(item.id)) : !item.isDeleted)
                .map(Item::id)
                .toList();
    }

    /** Whether the row is unsaved, or undo or redo could make it so. */
    boolean isInUse(long id) {
        return edited.containsKey(id);
    }

    boolean refuses(List<Long> ids) {
        return ids.stream()
                .map(this::shown)
                .anyMatch(item -> !item.isDeleted && (Objects.equals(item.a, REFUSED) || INVALID.equals(item.b)));
    }

    void narrow(String kind, Predicate<Item> condition) {
        conditions.put(kind, condition);
        pinned.clear();
    }

    void read(Predicate<Item> choice) {
        conditions.clear();
        narrow("read", choice);
    }

    /** Makes one step that can be undone. */
    void change(List<Item> items) {
        Map<Long, Item> step = new HashMap<>();
        items.forEach(item -> step.put(item.id, requireNonNullElse(shown(item.id), item.deleted())));
        items.forEach(item -> edited.put(item.id, item));
        if (!step.isEmpty()) {
            done.push(step);
            undone.clear();
        }
    }

    void revert(List<Long> ids) {
        change(ids.stream()
                .map(id -> stored.getOrDefault(id, shown(id).deleted()))
                .toList());
    }

    boolean undo() {
        return swap(done, undone);
    }

    boolean redo() {
        return swap(undone, done);
    }

    void write(List<Long> ids) {
        pin(ids);
        for (long id : ids) {
            Item item = edited.remove(id);
            stored.compute(id, (same, before) -> item.isDeleted ? null : item);
        }
        forget(ids::contains);
    }

    void pin(List<Long> ids) {
        ids.forEach(id -> pinned.add(List.of(listOf(id), id)));
    }

    /** Takes some rows out of the undo history. */
    void forget(Predicate<Long> isSettled) {
        for (Deque<Map<Long, Item>> steps : List.of(done, undone)) {
            steps.forEach(step -> step.keySet().removeIf(isSettled));
            steps.removeIf(Map::isEmpty);
        }
        Set<Long> unsaved = new HashSet<>(unsaved());
        edited.keySet().removeIf(id -> isSettled.test(id) && !unsaved.contains(id));
    }

    /** Settles a conflict over {@code a}, whose stored value has changed. */
    void resolve(long id, boolean keepsMine) {
        if (!keepsMine) {
            edited.put(id, shown(id).with("a", stored.get(id).a));
        }
        forget(other -> other == id);
    }

    private boolean swap(Deque<Map<Long, Item>> from, Deque<Map<Long, Item>> to) {
        Map<Long, Item> step = from.poll();
        if (step != null) {
            step.replaceAll(edited::put);
            to.push(step);
        }
        return step != null;
    }
}
