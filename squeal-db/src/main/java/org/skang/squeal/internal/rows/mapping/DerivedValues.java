package org.skang.squeal.internal.rows.mapping;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.DerivedQuery;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.StoredRow;

/**
 * One derived column's values in the rows that are in memory. They load a page at a time, on first use, and again once
 * data may have changed. A peek gets the old value while the new one loads, so that nothing flickers.
 */
final class DerivedValues {
    private final TableMapping mapping;
    private final Supplier<ColumnSlot> slot;
    private final Loader loader;
    private final Map<StoredRow, Held> held = new WeakHashMap<>();
    private int lastLoaded = -1;

    private record Held(@Nullable Object value, int generation) {}

    DerivedValues(TableMapping mapping, Supplier<ColumnSlot> slot) {
        this.mapping = mapping;
        this.slot = slot;
        loader = mapping.newLoader();
    }

    /** The value in a row as the database has it. */
    @Nullable
    Object get(StoredRow row) {
        mapping.context().trackChanges();
        int generation = mapping.context().generation();
        Held known = held.get(row);
        if (row.isNew() || row.isGone()) {
            return null;
        }
        if (known != null && known.generation == generation) {
            return known.value;
        }
        boolean mayWait = Background.mayWait();
        // A loop that writes as it goes would otherwise load a page for each row.
        List<? extends StoredRow> page =
                mayWait && lastLoaded >= 0 && lastLoaded != generation ? List.of(row) : ((PagedRow) row).neighbours();
        lastLoaded = generation;
        List<StoredRow> rows = Stream.<StoredRow>concat(
                        Stream.of(row), page.stream().filter(other -> isDue(other, generation)))
                .distinct()
                .limit(Conditions.MOST_AT_ONCE)
                .toList();
        Object id = List.of(page.isEmpty() ? row : page.get(0), generation);
        Consumer<List<@Nullable Object>> keep = values -> {
            for (int i = 0; i < rows.size(); i++) {
                Held before = held.get(rows.get(i));
                if (before == null || before.generation <= generation) {
                    held.put(rows.get(i), new Held(values.get(i), generation));
                }
            }
        };
        if (known != null && !mayWait) {
            loader.start(id, query(rows), keep);
            return known.value;
        }
        loader.need(id, query(rows), keep);
        return requireNonNull(held.get(row)).value;
    }

    private boolean isDue(StoredRow row, int generation) {
        Held known = held.get(row);
        return !row.isNew() && (known == null || known.generation != generation);
    }

    private SqlFunction<Session, List<@Nullable Object>> query(List<StoredRow> rows) {
        ColumnSlot derived = slot.get();
        DerivedQuery query = new DerivedQuery(mapping.layout(), derived);
        List<List<@Nullable Object>> values = rows.stream()
                .map(row -> mapping.storedValues(row, query.columns()))
                .toList();
        List<List<@Nullable Object>> addresses =
                rows.stream().map(row -> ((PagedRow) row).address()).toList();
        return session -> {
            try {
                return query.run(session, values, addresses);
            } catch (SQLException e) {
                // These states are of too many rows, of bad values and of bad names.
                throw String.valueOf(e.getSQLState()).matches("(21|22|42|90053).*")
                        ? new SQLException(
                                SquealMessages.get("sql.failed", derived.name(), String.valueOf(e.getMessage())),
                                e.getSQLState(),
                                e.getErrorCode(),
                                e)
                        : e;
            }
        };
    }
}
