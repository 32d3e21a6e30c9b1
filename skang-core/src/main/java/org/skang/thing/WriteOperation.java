package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Computing;
import org.skang.value.Bytes;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * One write of some rows and their details: {@code beforeWrite}, validation, locks, the store's statements, then
 * {@code write}, and after the commit {@code afterWrite}. Handlers may change more rows, and those go through the same
 * steps in a further round of the same transaction.
 *
 * <p>Rows with no handlers and no locks cost one call of the store. Otherwise the rows are read once more before the
 * statements, for their true old values, and with a {@code write} handler once more after it.
 */
final class WriteOperation {
    /** Only handlers that keep changing one another's rows get this far. */
    static final int MOST_ROUNDS = 100;

    private final StoredRows rows;
    private final Supplier<List<StoredRow>> chosen;
    private final WriteScope scope;

    /** The rows that earlier rounds took in, with what {@code afterWrite} is to pass. */
    private final Map<StoredRow, @Nullable RowChange> finished = new LinkedHashMap<>();

    /** Rows that their own {@code write} handler changed. That is saved with no more events. */
    private final Set<StoredRow> completed = new HashSet<>();

    private int count;

    WriteOperation(StoredRows rows, Supplier<List<StoredRow>> chosen, WriteScope scope) {
        this.rows = rows;
        this.chosen = chosen;
        this.scope = scope;
    }

    /** Writes the chosen rows, and returns how many rows that was. */
    static int write(StoredRows rows, Supplier<List<StoredRow>> chosen) {
        boolean hasRules = hasRules(chosen.get());
        boolean isLinked = LinkedWrites.areNeeded(withDetails(chosen.get()));
        if (isLinked && !hasRules) {
            // An insert that is rolled back would use up a key.
            validate(chosen.get());
        }
        return WriteScope.run(
                rows.store(), hasRules || isLinked, scope -> new WriteOperation(rows, chosen, scope).run());
    }

    /** Whether writing these rows runs a script's code. */
    static boolean hasRules(List<StoredRow> chosen) {
        return lists(withDetails(chosen)).stream()
                .anyMatch(list -> list.hasHandlers("beforeWrite")
                        || list.hasHandlers("write")
                        || LockChecker.concerns(list.stuff()));
    }

    static void validate(List<StoredRow> chosen) {
        List<Problem> problems = new ArrayList<>();
        chosen.forEach(row -> problems.addAll(row.problems()));
        WriteException.refuseIfAny(problems);
    }

    static IllegalStateException endless(Rows rows) {
        return new IllegalStateException("the write handlers of '" + rows + "' never stop changing rows");
    }

    int run() {
        for (int round = 0; writeRound() && !chosen.get().isEmpty(); round++) {
            if (round == MOST_ROUNDS) {
                throw endless(rows);
            }
        }
        if (finished.isEmpty()) {
            // Saving nothing leaves undo alone, so a revert can still be taken back.
            return count;
        }
        scope.afterCommit(() -> {
            WriteLog.note(rows, finished.keySet());
            // A row that was added and deleted again is not written, but undo could still bring it back.
            rows.history().forget(node -> finished.containsKey(node) || (node.equals(rows) && !rows.isDirty()));
            finished.forEach((row, change) -> {
                if (change != null) {
                    row.rows
                            .handlersOf("afterWrite")
                            .forEach(events -> Computing.run(() -> events.trigger("afterWrite", row, change)));
                }
            });
        });
        return count;
    }

    /** Runs the {@code write} handlers of a row that has been written. */
    void announceWritten(StoredRow row, RowChange change) {
        boolean wasChanged = row.needsWriting();
        scope.ask("write", row, change);
        if (!wasChanged && row.needsWriting()) {
            completed.add(row);
        }
    }

    /** Throws if a lock keeps the list's master, as the database has it now, from being given a row. */
    void checkMasters() {
        StoredRow probe = rows.newRow();
        probe.isNew = true;
        lock(List.of(), List.of(probe));
    }

    /** Returns whether {@code write} handlers ran, which may have left more to write. */
    private boolean writeRound() {
        List<StoredRow> involved = askBefore();
        validate(chosen.get());
        List<StoredRow> toWrite =
                involved.stream().filter(StoredRow::needsWriting).toList();
        if (toWrite.isEmpty()) {
            return false;
        }
        Set<StoredRows> lists = lists(involved);
        List<StoredRow> heard = having(lists, "write", involved);
        Map<StoredRow, Map<String, Object>> now =
                lock(heard, lists.stream().anyMatch(list -> LockChecker.concerns(list.stuff())) ? toWrite : List.of());
        Map<StoredRow, RowChange> changes = new HashMap<>();
        for (StoredRow row : Stream.concat(heard.stream(), having(lists, "afterWrite", involved).stream())
                .toList()) {
            changes.computeIfAbsent(row, any -> RowChange.of(row, now.containsKey(row) ? now.get(row) : row.stored()));
        }
        List<@Nullable Object @Nullable []> stored = scope.store.write(toWrite);
        for (int i = 0; i < toWrite.size(); i++) {
            count += finished.containsKey(toWrite.get(i)) || isStillAsRead(toWrite.get(i), stored.get(i)) ? 0 : 1;
        }
        markSaved(toWrite, stored);
        involved.forEach(row -> finished.putIfAbsent(row, changes.get(row)));
        completed.clear();
        heard.forEach(row -> announceWritten(row, requireNonNull(changes.get(row))));
        if (!heard.isEmpty()) {
            reload(involved);
        }
        return !heard.isEmpty();
    }

    /** Handlers may change more rows, and those are asked about in turn. Returns all the rows of this round. */
    private List<StoredRow> askBefore() {
        Set<StoredRow> asked = new HashSet<>();
        while (true) {
            List<StoredRow> involved = withDetails(chosen.get());
            int linked = LinkedWrites.writeBefore(involved);
            if (linked > 0) {
                count += linked;
                continue;
            }
            List<StoredRow> waiting = having(lists(involved), "beforeWrite", involved).stream()
                    .filter(asked::add)
                    .toList();
            if (waiting.isEmpty()) {
                return involved;
            }
            for (StoredRow row : waiting) {
                // An earlier handler may have reverted or written it.
                if (row.isUnsaved()) {
                    scope.ask("beforeWrite", row, RowChange.of(row, row.stored()));
                }
            }
        }
    }

    /** The rows whose handlers for an event are to run in this round. */
    private List<StoredRow> having(Set<StoredRows> lists, String event, List<StoredRow> involved) {
        Set<StoredRows> listening =
                lists.stream().filter(list -> list.hasHandlers(event)).collect(Collectors.toSet());
        return listening.isEmpty()
                ? List.of()
                : involved.stream()
                        .filter(row -> listening.contains(row.rows)
                                && !completed.contains(row)
                                && (row.needsWriting() || !finished.containsKey(row)))
                        .toList();
    }

    /**
     * Locks in the database the rows whose true values matter, and refuses a change that a {@link RowLock} forbids.
     * Someone else may have changed them since they were read.
     */
    private Map<StoredRow, Map<String, Object>> lock(List<StoredRow> heard, List<StoredRow> guarded) {
        List<StoredRow> deciding =
                guarded.stream().flatMap(LockChecker::deciding).distinct().toList();
        List<StoredRow> stored = Stream.concat(heard.stream(), deciding.stream())
                .filter(row -> !row.isNew)
                .distinct()
                .toList();
        Map<StoredRow, Map<String, Object>> now = new HashMap<>();
        read(stored).forEach((row, values) -> now.put(row, StoredRow.named(row.stuff(), values)));
        deciding.forEach(row -> scope.noteStart(row, now.get(row)));
        List<Problem> problems = guarded.stream()
                .map(LockChecker::problem)
                .filter(Objects::nonNull)
                .toList();
        if (!problems.isEmpty()) {
            throw new WriteException(WriteException.Kind.READ_ONLY, problems, null);
        }
        heard.stream()
                .filter(StoredRow::isDeleted)
                .map(now::get)
                .filter(Objects::nonNull)
                .forEach(WriteOperation::fetchBinary);
        return now;
    }

    /** The handlers' SQL may have changed the rows again. */
    private void reload(List<StoredRow> involved) {
        List<StoredRow> stored =
                involved.stream().filter(row -> !row.removed && !row.isNew).toList();
        Map<StoredRow, @Nullable Object[]> columns = read(stored);
        for (StoredRow row : stored) {
            if (columns.containsKey(row)) {
                row.load(requireNonNull(columns.get(row)));
            }
        }
        lists(stored.stream().filter(row -> !columns.containsKey(row)).toList()).forEach(StoredRows::relist);
    }

    private Map<StoredRow, @Nullable Object[]> read(List<StoredRow> stored) {
        Map<StoredRow, @Nullable Object[]> columns = new HashMap<>();
        List<@Nullable Object @Nullable []> found = stored.isEmpty() ? List.of() : scope.store.lock(stored);
        for (int i = 0; i < found.size(); i++) {
            @Nullable Object[] values = found.get(i);
            if (values != null) {
                columns.put(stored.get(i), values);
            }
        }
        return columns;
    }

    private void markSaved(List<StoredRow> written, List<@Nullable Object @Nullable []> stored) {
        Map<StoredRows, List<StoredRow>> byList = written.stream()
                .collect(Collectors.groupingBy(row -> (StoredRows) row.rows, LinkedHashMap::new, Collectors.toList()));
        Set<StoredRows> reshaped =
                lists(written.stream().filter(row -> row.isNew || row.removed).toList());
        Runnable finish = () -> byList.forEach((list, its) -> list.afterWriting(its, reshaped.contains(list)));
        List<Runnable> unsave = new ArrayList<>();
        scope.store.ifRolledBack(() -> {
            unsave.forEach(Runnable::run);
            finish.run();
        });
        for (int i = 0; i < written.size(); i++) {
            StoredRow row = written.get(i);
            Runnable undo = row.saved(stored.get(i));
            if (scope.store.rollsBack(row)) {
                unsave.add(undo);
            } else {
                scope.notePermanent(row);
            }
        }
        finish.run();
        byList.keySet().forEach(StoredRows::showSideEffects);
    }

    /** Whether an update left each changed field with its old value, as a trigger can. */
    private static boolean isStillAsRead(StoredRow row, @Nullable Object @Nullable [] columns) {
        return !row.isNew
                && columns != null
                && row.fieldsToWrite().stream()
                        .allMatch(field -> field.source == null
                                && field.slot < columns.length
                                && field.spec.type != Type.BYTES
                                && Values.same(row.storedValue(field), columns[field.slot]));
    }

    /** Large binary values are fetched on demand, which is too late once their row has gone. */
    private static void fetchBinary(Map<String, Object> values) {
        values.values().stream().filter(Bytes.class::isInstance).forEach(bytes -> ((Bytes) bytes).toArray());
    }

    private static Set<StoredRows> lists(List<StoredRow> some) {
        return some.stream().map(row -> (StoredRows) row.rows).collect(Collectors.toSet());
    }

    private static List<StoredRow> withDetails(List<StoredRow> masters) {
        List<StoredRow> involved = new ArrayList<>();
        masters.forEach(row -> collect(row, false, involved));
        return involved;
    }

    private static void collect(StoredRow row, boolean masterIsDeleted, List<StoredRow> involved) {
        if (row.isNew && masterIsDeleted) {
            return;
        }
        involved.add(row);
        for (StoredRows detail : row.details()) {
            detail.inWritingOrder().forEach(child -> collect(child, row.removed, involved));
        }
    }
}
