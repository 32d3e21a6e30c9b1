package org.skang.squeal.internal.write;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.HistoryChunk;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.thing.ChangeLog;
import org.skang.thing.Secrets;
import org.skang.value.Values;

/** Packs what one write did to one table into few rows of the log: one for each field of neighbouring rows. */
final class HistoryBuffer {
    private final RowLayout layout;
    private final boolean[] isSecret;
    private final List<HistoryStore.Chunk> chunks = new ArrayList<>();

    /** The chunks that are being filled, by slot. */
    private final Map<Shelf, @Nullable HistoryChunk[]> open = new HashMap<>();

    private record Shelf(Change.Kind kind, long bucket) {}

    HistoryBuffer(RowLayout layout, Set<String> secrets) {
        this.layout = layout;
        isSecret = new boolean[layout.slots().size()];
        for (ColumnSlot slot : layout.slots()) {
            String name = slot.column().name;
            isSecret[slot.index()] = !layout.key().contains(slot) && (secrets.contains(name) || Secrets.isName(name));
        }
    }

    /** Adds the fields in which a row differs. It was inserted if it has no values before, and deleted if none after. */
    void add(@Nullable Object @Nullable [] before, @Nullable Object @Nullable [] after) {
        Change.Kind kind =
                before == null ? Change.Kind.INSERT : after == null ? Change.Kind.DELETE : Change.Kind.UPDATE;
        List<@Nullable Object> key = layout.keyOf(after != null ? after : requireNonNull(before));
        long bucket = HistoryChunk.bucket(key);
        @Nullable
        HistoryChunk[] shelf = open.computeIfAbsent(new Shelf(kind, bucket), any -> new HistoryChunk[isSecret.length]);
        for (int i = 0; i < shelf.length; i++) {
            Object old = before == null ? null : before[i];
            Object now = after == null ? null : after[i];
            // A deleted row's NULLs are kept, so that they do not come back as defaults.
            if (after != null && (old instanceof FetchedRow.Unfetched ? old.equals(now) : Values.same(old, now))) {
                continue;
            }
            HistoryChunk chunk = shelf[i];
            if (chunk == null || chunk.isFull()) {
                chunk = start(bucket, kind, null, layout.slots().get(i).column());
                shelf[i] = chunk;
            }
            chunk.add(key, masked(i, old), masked(i, now));
        }
    }

    /** Adds a change to a many-to-many field of the row that has these values. */
    void addMembers(
            Change.Kind kind, @Nullable Object[] row, Junction junction, List<Object> before, List<Object> after) {
        if (!before.equals(after)) {
            List<@Nullable Object> key = layout.keyOf(row);
            start(HistoryChunk.bucket(key), kind, junction.table().name().name(), junction.other())
                    .add(key, kind == Change.Kind.INSERT ? null : before, kind == Change.Kind.DELETE ? null : after);
        }
    }

    /** In the order of the statements, since a key may be freed and then used again. */
    List<HistoryStore.Chunk> chunks() {
        return chunks.stream()
                .sorted(Comparator.comparing(HistoryStore.Chunk::kind))
                .toList();
    }

    private HistoryChunk start(long bucket, Change.Kind kind, @Nullable String junction, Column column) {
        HistoryChunk chunk = new HistoryChunk();
        chunks.add(new HistoryStore.Chunk(
                requireNonNull(layout.table()).name().name(), bucket, kind, junction, column.name, chunk));
        return chunk;
    }

    private @Nullable Object masked(int slot, @Nullable Object value) {
        return value != null && isSecret[slot] ? ChangeLog.Omitted.SECRET : value;
    }
}
