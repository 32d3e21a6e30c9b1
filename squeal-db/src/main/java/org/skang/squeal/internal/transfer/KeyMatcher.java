package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Type;

/** Finds the stored row of each record by its key, and notices a key that comes twice. */
final class KeyMatcher {
    /** Fewer keys than this gain nothing from being asked for as a range. */
    private static final int LEAST_IN_RANGE = 100;

    private final MergeTable target;
    private final ColumnMapping mapping;
    private final List<Integer> key;
    private final Projection projection;
    private final KeyCounter seen = new KeyCounter();
    private final boolean wasEmpty;

    /** Whether a trigger may store a text key in another letter case. */
    private final boolean mayRespell;

    /** The highest key at the start, if keys are whole numbers. Records that only add to a table then need no look. */
    private final long highest;

    KeyMatcher(MergeTable target, ColumnMapping mapping, List<Integer> key) {
        this.target = target;
        this.mapping = mapping;
        this.key = key;
        projection = Projection.ofTable(target.shape, slot -> true);
        Sql any = new Sql(
                "SELECT 1 FROM " + target.name() + target.dialect.syntax().limit(0, 1));
        // To a user who may only insert, every record is new.
        wasEmpty = target.run(session -> target.writer.ifAllowed(target.table, same -> same.queryLong(any)))
                        .orElse(0L)
                == 0;
        Column first = target.keyColumns.get(0);
        mayRespell = key.size() == 1
                && first.type == Type.STRING
                && target.traits.intercepts(Privilege.INSERT)
                && (target.traits.mayFill(Privilege.INSERT, first) || target.traits.mayRewrite(target.table.name()));
        boolean isCounted = key.size() == 1 && first.type == Type.INTEGER && !wasEmpty;
        Sql top = new Sql("SELECT MAX(" + target.dialect.syntax().quote(first.name) + ") FROM " + target.name());
        highest = isCounted
                        && target.run(session -> session.list(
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

    void pair(List<PendingRow> batch, BadRecords badRecords) {
        Map<Object, PendingRow> sought = new LinkedHashMap<>();
        for (PendingRow incoming : batch) {
            incoming.said = mayRespell ? incoming.values.clone() : null;
            List<@Nullable Object> values = incoming.isBad ? null : incoming.pick(key);
            if (values != null && !seen.add(values)) {
                repeated(incoming, badRecords);
            } else if (values != null && !wasEmpty && !(values.get(0) instanceof Long whole && whole > highest)) {
                sought.put(requireNonNull(RowLayout.identity(values)), incoming);
            }
        }
        boolean isChangedByAffinity = false;
        Sql range = range(sought.keySet());
        for (FetchedRow row :
                range == null ? find(sought.values()) : target.run(session -> session.list(range, projection::read))) {
            PendingRow incoming = sought.get(target.shape.identityOf(row.values));
            isChangedByAffinity |= incoming == null && range == null;
            if (incoming != null) {
                take(incoming, row, badRecords);
            }
        }
        for (PendingRow incoming : isChangedByAffinity ? sought.values() : List.<PendingRow>of()) {
            pairAlone(incoming, badRecords);
        }
    }

    /**
     * After a new row was refused as a duplicate, pairs its record with the row that has the key as a trigger would have
     * respelt it. Returns whether there is one; the record then needs validating again.
     */
    boolean pairRespelt(PendingRow incoming, String refusal) {
        @Nullable Object[] said = incoming.said;
        if (said == null || incoming.stored != null || !(said[key.get(0)] instanceof String text)) {
            return false;
        }
        List<List<@Nullable Object>> spellings = Stream.of(text, text.strip())
                .flatMap(form -> Stream.of(form, form.toUpperCase(Locale.ROOT), form.toLowerCase(Locale.ROOT)))
                .distinct()
                .map(Collections::<@Nullable Object>singletonList)
                .toList();
        List<FetchedRow> found =
                target.select(projection.list(), target.table, target.keyColumns, spellings, projection::read);
        // Some other unique value may be the duplicate.
        boolean isOfKey = target.table.uniqueKeys().size() == 1
                || refusal.matches("(?s).*[(.]" + Pattern.quote(target.keyColumns.get(0).name) + "\\b.*");
        if (found.size() != 1 || !isOfKey || !seen.add(target.shape.keyOf(found.get(0).values))) {
            return false;
        }
        System.arraycopy(said, 0, incoming.values, 0, said.length);
        incoming.written.clear();
        incoming.deferred = Map.of();
        incoming.stored = found.get(0);
        return true;
    }

    /** The engine may know a key in another spelling: a UUID in capitals, or any text if it ignores case. */
    private void pairAlone(PendingRow incoming, BadRecords badRecords) {
        for (FetchedRow row : incoming.stored == null ? find(List.of(incoming)) : List.<FetchedRow>of()) {
            if (seen.add(target.shape.keyOf(row.values))) {
                take(incoming, row, badRecords);
            } else {
                repeated(incoming, badRecords);
            }
        }
    }

    private void take(PendingRow incoming, FetchedRow row, BadRecords badRecords) {
        if (incoming.stored != null && !incoming.isBad) {
            badRecords.add(incoming, mapping.column(key.get(0)), TransferMessages.get("key.several"));
        }
        incoming.stored = row;
    }

    private void repeated(PendingRow incoming, BadRecords badRecords) {
        badRecords.add(incoming, mapping.column(key.get(key.size() - 1)), TransferMessages.get("key.repeated"));
    }

    /** A query for whole numbers that lie close together, which finds at most as many other rows again. Otherwise null. */
    private @Nullable Sql range(Set<Object> keys) {
        Column column = target.keyColumns.get(0);
        if (keys.size() < LEAST_IN_RANGE || column.type != Type.INTEGER || !target.shape.keyIsUnique()) {
            return null;
        }
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (Object each : keys) {
            if (!(each instanceof Long whole)) {
                return null;
            }
            least = Math.min(least, whole);
            most = Math.max(most, whole);
        }
        if (Long.compareUnsigned(most - least, 2L * keys.size()) >= 0) {
            return null;
        }
        return new Sql("SELECT " + projection.list() + " FROM " + target.name() + " WHERE ")
                .add(Conditions.between(target.dialect.syntax(), column, least, most));
    }

    private List<FetchedRow> find(Collection<PendingRow> pendingRows) {
        return target.select(
                projection.list(),
                target.table,
                target.keyColumns,
                pendingRows.stream()
                        .map(incoming -> requireNonNull(incoming.pick(key)))
                        .toList(),
                projection::read);
    }
}
