package org.skang.thing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.live.Reaction;

/** Copies a watched table or Keyed Thing before it changes, so that its watchers can be told what it held. */
final class OldContents {
    /** Copying more for every change inside would make filling a large table take quadratic time. */
    private static final int MOST_FOR_INNER_CHANGE = 1000;

    /** A larger table is copied until one burst of changes has cost this many entries. */
    private static final int MOST_IN_A_BURST = 200_000;

    private OldContents() {}

    /** Keeps a copy, unless one is waiting for the watchers already. */
    static void keep(ThingNode table, boolean isReplaced) {
        if (table.owner instanceof Parent holder
                && !(table instanceof StoredRows)
                && (table.extras == null || table.extras.oldContents == null)
                && isWatched(holder, table.stuff())) {
            Reaction.untracked(() -> {
                if (isReplaced || size(table, MOST_FOR_INNER_CHANGE) <= MOST_FOR_INNER_CHANGE || affords(table)) {
                    ThingNode copy =
                            table instanceof Keyed ? new Keyed(table.stuff(), null) : new Parent(table.stuff(), null);
                    TableContents.copy(table, copy);
                    table.extras().oldContents = copy;
                }
            });
        }
    }

    /** What a table held before the change that is being reported; the table itself if no copy was kept. */
    static ThingNode take(ThingNode table) {
        ThingNode old = table.extras == null ? null : table.extras.oldContents;
        if (old == null) {
            return table;
        }
        NotificationBatch.once(old, () -> table.extras().oldContents = null);
        return old;
    }

    /** Counts a large copy towards the burst, which ends when the event thread is free again. */
    private static boolean affords(ThingNode table) {
        ThingNode.Extras extras = table.extras();
        if (extras.copiedInBurst >= MOST_IN_A_BURST) {
            return false;
        }
        if (extras.copiedInBurst == 0) {
            // With no event thread this runs at once, and the burst lasts as long as the program.
            Background.later(() -> extras.copiedInBurst = 0);
        }
        extras.copiedInBurst += size(table, MOST_IN_A_BURST);
        return true;
    }

    private static boolean isWatched(Parent holder, Stuff field) {
        return watches(holder.allListeners(), field)
                || (holder.owner instanceof AbstractRows rows && watches(rows.allListeners(), field));
    }

    private static boolean watches(List<Listeners> all, Stuff field) {
        return !all.isEmpty() && all.stream().anyMatch(listeners -> listeners.watches(field));
    }

    /** How many entries it has at any depth, counted no further than the limit. */
    private static int size(@Nullable Object value, int limit) {
        int size = 0;
        if (value instanceof Keyed rows) {
            size = rows.roughSize();
            for (Row row : size > limit ? List.<Row>of() : rows.inMemory()) {
                size += size(row, limit);
            }
        } else if (value instanceof Parent table) {
            size = table.plainOrEmpty().size();
            for (Object inner : table.values) {
                size += size(inner, limit);
            }
        }
        return size;
    }
}
