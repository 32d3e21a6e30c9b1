package org.skang.thing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Writes several tables' rows, with one transaction for each database. See {@link Rows#writeAll}. */
final class JointWrite {
    private JointWrite() {}

    static int write(Collection<? extends Rows> all) {
        Map<RowStore, Set<StoredRows>> byStore = new LinkedHashMap<>();
        int count = 0;
        for (Rows rows : all) {
            if (outermost(rows) instanceof StoredRows stored) {
                byStore.computeIfAbsent(stored.store(), store -> new LinkedHashSet<>())
                        .add(stored);
            } else {
                count += rows.write();
            }
        }
        byStore.keySet().forEach(RowStore::settleDoubt);
        List<StoredRow> unsaved = unsaved(byStore.values().stream().flatMap(Set::stream));
        if (unsaved.stream().map(Row::rows).distinct().count() > 1 && !WriteOperation.hasRules(unsaved)) {
            // Nothing can mend a later table's rows meanwhile, so the earlier ones need not be tried.
            WriteOperation.validate(unsaved);
        }
        List<Row> saved = new ArrayList<>();
        for (Map.Entry<RowStore, Set<StoredRows>> database : byStore.entrySet()) {
            List<StoredRow> its = unsaved(database.getValue().stream());
            try {
                count += write(database.getKey(), List.copyOf(database.getValue()), its);
            } catch (WriteException e) {
                throw e.after(saved);
            }
            saved.addAll(its);
        }
        return count;
    }

    private static int write(RowStore store, List<StoredRows> tables, List<StoredRow> unsaved) {
        if (unsaved.stream().map(Row::rows).distinct().count() < 2 && !WriteOperation.hasRules(unsaved)) {
            return unsaved.isEmpty() ? 0 : unsaved.get(0).rows.write();
        }
        return WriteScope.run(store, true, scope -> writeInTurn(tables));
    }

    /**
     * Takes the tables in order, and again while any is unsaved, since a handler may change an earlier one. A table that
     * breaks a constraint waits for the others: the rows that refer to a deleted one may be deleted there.
     */
    private static int writeInTurn(List<StoredRows> tables) {
        int count = 0;
        for (int round = 0; round < WriteOperation.MOST_ROUNDS; round++) {
            WriteException postponed = null;
            int before = count;
            for (StoredRows rows : tables) {
                try {
                    count += rows.isDirty() ? rows.write() : 0;
                } catch (WriteException e) {
                    if (e.kind() != WriteException.Kind.CONSTRAINT || !e.saved().isEmpty()) {
                        throw e;
                    }
                    postponed = postponed == null ? e : postponed;
                }
                before = postponed == null ? count : before;
            }
            if (postponed != null && count == before) {
                throw postponed;
            }
            if (tables.stream().noneMatch(Rows::isDirty)) {
                return count;
            }
        }
        throw WriteOperation.endless(tables.get(0));
    }

    static Rows outermost(Rows rows) {
        return rows.master() instanceof StoredRow master ? outermost(master.rows) : rows;
    }

    private static List<StoredRow> unsaved(Stream<StoredRows> tables) {
        return tables.flatMap(rows -> rows.inWritingOrder().stream()).toList();
    }
}
