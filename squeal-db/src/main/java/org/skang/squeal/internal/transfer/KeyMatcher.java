package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** Finds the stored row of each record by its key, and notices a key that comes twice. */
final class KeyMatcher {
    private final MergeTable bulk;
    private final ColumnMapping mapping;
    private final List<Integer> key;
    private final Projection projection;
    private final KeyCounter seen = new KeyCounter();
    private final boolean wasEmpty;

    /** The highest key at the start, if keys are whole numbers. Records that only add to a table then need no look. */
    private final long highest;

    KeyMatcher(MergeTable bulk, ColumnMapping mapping, List<Integer> key) {
        this.bulk = bulk;
        this.mapping = mapping;
        this.key = key;
        projection = Projection.ofTable(bulk.shape, slot -> true);
        wasEmpty =
                bulk.run(session -> session.number(new Sql("SELECT 1 FROM " + bulk.name() + bulk.dialect.limit(0, 1))))
                        == 0;
        Column first = bulk.keyColumns.get(0);
        boolean isCounted = key.size() == 1 && first.type == Type.INTEGER && !wasEmpty;
        Sql top = new Sql("SELECT MAX(" + bulk.dialect.quote(first.name) + ") FROM " + bulk.name());
        highest = isCounted
                        && bulk.run(session -> session.list(
                                                top,
                                                row -> Optional.ofNullable(
                                                        first.codec.reader().read(row, 1))))
                                        .get(0)
                                        .orElse("")
                                instanceof Long most
                ? most
                : Long.MAX_VALUE;
    }

    /** Whether some record had this key. */
    boolean saw(List<@Nullable Object> values) {
        return seen.has(values);
    }

    void pair(List<PendingRow> batch, BadRecords findings) {
        Map<Object, PendingRow> sought = new LinkedHashMap<>();
        for (PendingRow candidate : batch) {
            List<@Nullable Object> values = candidate.isBad ? null : candidate.pick(key);
            if (values != null && !seen.add(values)) {
                repeated(candidate, findings);
            } else if (values != null && !wasEmpty && !(values.get(0) instanceof Long whole && whole > highest)) {
                sought.put(requireNonNull(Shape.identity(values)), candidate);
            }
        }
        boolean isRespelt = false;
        for (Fetched row : find(sought.values())) {
            PendingRow candidate = sought.get(Shape.identity(bulk.shape.keyOf(row.values)));
            isRespelt |= candidate == null;
            if (candidate != null) {
                take(candidate, row, findings);
            }
        }
        for (PendingRow candidate : isRespelt ? sought.values() : List.<PendingRow>of()) {
            pairAlone(candidate, findings);
        }
    }

    /** The engine may know a key in another spelling: a UUID in capitals, or any text if it ignores case. */
    private void pairAlone(PendingRow candidate, BadRecords findings) {
        for (Fetched row : candidate.stored == null ? find(List.of(candidate)) : List.<Fetched>of()) {
            if (seen.add(bulk.shape.keyOf(row.values))) {
                take(candidate, row, findings);
            } else {
                repeated(candidate, findings);
            }
        }
    }

    private void take(PendingRow candidate, Fetched row, BadRecords findings) {
        if (candidate.stored != null && !candidate.isBad) {
            findings.add(candidate, mapping.column(key.get(0)), TransferMessages.get("key.several"));
        }
        candidate.stored = row;
    }

    private void repeated(PendingRow candidate, BadRecords findings) {
        findings.add(candidate, mapping.column(key.get(key.size() - 1)), TransferMessages.get("key.repeated"));
    }

    private List<Fetched> find(Collection<PendingRow> candidates) {
        return bulk.select(
                projection.list(),
                bulk.table,
                bulk.keyColumns,
                candidates.stream()
                        .map(candidate -> requireNonNull(candidate.pick(key)))
                        .toList(),
                projection::read);
    }
}
