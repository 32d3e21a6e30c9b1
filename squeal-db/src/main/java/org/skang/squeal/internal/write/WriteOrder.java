package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.TableName;

/** Orders changes so that foreign keys hold after each, and so that changes to one table stay together. */
final class WriteOrder {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Change, Node> nodeOf = new HashMap<>();
    private final Map<TableName, List<Node>> byTable = new LinkedHashMap<>();

    private static final class Node {
        final Change change;
        final int table;
        final int sequence;
        final List<Node> followers = new ArrayList<>(0);
        int waitsFor;

        Node(Change change, int table, int sequence) {
            this.change = change;
            this.table = table;
            this.sequence = sequence;
        }

        void precede(Node follower) {
            if (!equals(follower)) {
                followers.add(follower);
                follower.waitsFor++;
            }
        }
    }

    private WriteOrder(List<Change> changes) {
        for (Change change : changes) {
            List<Node> others = byTable.computeIfAbsent(change.table().name(), table -> new ArrayList<>());
            Node node = new Node(change, others.isEmpty() ? byTable.size() : others.get(0).table, nodes.size());
            others.add(node);
            nodes.add(node);
            nodeOf.put(change, node);
        }
    }

    static List<Change> of(List<Change> changes) {
        if (areIndependent(changes)) {
            return changes;
        }
        WriteOrder order = new WriteOrder(changes);
        for (Node node : order.nodes) {
            if (node.change.inheritance != null) {
                requireNonNull(order.nodeOf.get(node.change.inheritance.master()))
                        .precede(node);
            }
        }
        order.byTable
                .values()
                .forEach(children ->
                        children.get(0).change.table().foreignKeys().forEach(key -> order.connect(key, children)));
        return order.sorted();
    }

    /** For changes to one table: the inserts in their order, and then the others, with those alike together. */
    static List<Change> byStatement(List<Change> changes) {
        List<Change> ordered = new ArrayList<>(changes.size());
        Map<List<ColumnSlot>, List<Change>> others = new LinkedHashMap<>();
        for (Change change : changes) {
            (change.kind == Change.Kind.INSERT
                            ? ordered
                            : others.computeIfAbsent(change.written, slots -> new ArrayList<>()))
                    .add(change);
        }
        others.values().forEach(ordered::addAll);
        return ordered;
    }

    /** Changes of one kind to one table that does not refer to itself are in order as they come. */
    private static boolean areIndependent(List<Change> changes) {
        if (changes.isEmpty()) {
            return true;
        }
        Change first = changes.get(0);
        return first.table().foreignKeys().stream()
                        .noneMatch(key -> key.target().equals(first.table().name()))
                && changes.stream()
                        .allMatch(change -> change.kind == first.kind
                                && change.inheritance == null
                                && change.shape.equals(first.shape));
    }

    private void connect(ForeignKey key, List<Node> children) {
        List<Node> parents = byTable.get(key.target());
        if (parents == null) {
            return;
        }
        List<Column> referred = parents.get(0).change.table().columns(key.targetColumns());
        List<Column> referring = children.get(0).change.table().columns(key.columns());
        Map<Object, Node> made = new HashMap<>();
        Map<Object, Node> removed = new HashMap<>();
        for (Node parent : parents) {
            Change change = parent.change;
            if (change.kind == Change.Kind.DELETE) {
                identity(change, referred, change.before).ifPresent(identity -> removed.put(identity, parent));
            } else if (change.touches(referred)) {
                identity(change, referred, change.after).ifPresent(identity -> made.put(identity, parent));
            }
        }
        for (Node child : children) {
            Change change = child.change;
            if (change.kind != Change.Kind.DELETE) {
                identity(change, referring, change.after).map(made::get).ifPresent(parent -> parent.precede(child));
            }
            if (change.kind == Change.Kind.DELETE || change.touches(referring)) {
                identity(change, referring, change.before).map(removed::get).ifPresent(child::precede);
            }
        }
    }

    private static Optional<Object> identity(Change change, List<Column> columns, @Nullable Object[] values) {
        return Optional.ofNullable(change.valuesOf(columns, values)).map(RowLayout::identity);
    }

    private List<Change> sorted() {
        PriorityQueue<Node> ready =
                new PriorityQueue<>(Comparator.<Node, Change.Kind>comparing(node -> node.change.kind)
                        .thenComparingInt(node -> node.table)
                        .thenComparingInt(node -> node.sequence));
        nodes.stream().filter(node -> node.waitsFor == 0).forEach(ready::add);
        List<Change> sorted = new ArrayList<>(nodes.size());
        while (!ready.isEmpty()) {
            Node next = ready.remove();
            sorted.add(next.change);
            for (Node follower : next.followers) {
                if (--follower.waitsFor == 0) {
                    ready.add(follower);
                }
            }
        }
        // Rows that refer to each other in a circle are left for the engine, whose constraint may be deferred.
        nodes.stream().filter(node -> node.waitsFor > 0).forEach(node -> sorted.add(node.change));
        return sorted;
    }
}
