package org.skang.squeal.internal.transfer;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.live.Background;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.sql.Session;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Rows and scripts' tables as feeds. */
final class RecordSources {
    private static final int ROWS_A_VISIT = 200;

    private RecordSources() {}

    /** Hands over what the rows list, in order, unsaved changes included, and returns what the reader makes of it. */
    static <T> T listing(Rows rows, Function<RecordSource, T> reader) {
        return listing(rows, Destination.plainFields(rows), reader);
    }

    /** As {@link #listing(Rows, Function)}, for these fields. */
    static <T> T listing(Rows rows, List<Stuff> fields, Function<RecordSource, T> reader) {
        List<String> names = fields.stream().map(Stuff::name).toList();
        String name = rows.stuff().name();
        BulkAccess backing = BulkAccess.of(rows);
        ListQuery query = backing != null && backing.listsOnlyStored() ? backing.query(fields) : null;
        if (backing != null && query != null) {
            return MergeRunner.readOnly(
                    backing.store(),
                    session -> reader.apply(
                            new RecordSource(name, names, of(session, query), "place.row", RecordSource.Origin.TABLE)));
        }
        if (backing != null) {
            backing.readIfUnread();
        }
        Executor owner = Background.ownerExecutor();
        return Background.await(cancellation -> reader.apply(new RecordSource(
                name,
                names,
                visitor -> {
                    List<DataRecord> some = new ArrayList<>();
                    for (int from = 0; from == 0 || some.size() == ROWS_A_VISIT; from += ROWS_A_VISIT) {
                        if (cancellation.isCancelled()) {
                            throw new CancellationException("Cancelled");
                        }
                        int start = from;
                        some.clear();
                        owner.execute(() -> read(rows, fields, start, some));
                        if (!some.stream().allMatch(visitor)) {
                            return;
                        }
                    }
                },
                "place.row",
                RecordSource.Origin.TABLE)));
    }

    /** The rows of a query, read again for each scan. */
    static RecordScanner of(Session session, ListQuery query) {
        return visitor -> {
            AtomicLong line = new AtomicLong();
            try {
                query.walk(session, true, row -> visitor.test(DataRecord.of(line.incrementAndGet(), row.values)));
            } catch (SQLException e) {
                throw new MergeTable.SqlFailure(e);
            }
        };
    }

    /**
     * All rows of a Keyed table.
     *
     * @param keyName the field that a row's own key stands in for, where it has no value; null for none
     */
    static RecordSource of(Keyed keyed, @Nullable String keyName) {
        List<Map<String, @Nullable Object>> records = new ArrayList<>();
        List<Stuff> fields = Destination.plainFields(keyed);
        for (Row row : keyed.all()) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            fields.forEach(
                    field -> values.put(field.name(), row.hasValue(field) ? row.get(field) : DataRecord.Mark.UNSET));
            row.plain().forEach((key, value) -> values.put(IsoText.of(key), value));
            String own = values.keySet().stream()
                    .filter(name -> name.equalsIgnoreCase(keyName))
                    .findFirst()
                    .orElse(keyName);
            if (own != null && values.getOrDefault(own, DataRecord.Mark.UNSET) == DataRecord.Mark.UNSET) {
                values.put(own, row.key());
            }
            records.add(values);
        }
        return of(keyed.stuff().name(), records);
    }

    /** Maps from names to values. A name that one of them lacks is absent there. */
    static RecordSource of(String name, List<? extends Map<String, ? extends @Nullable Object>> records) {
        List<String> headers = records.stream()
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .toList();
        List<DataRecord> entries = new ArrayList<>();
        for (Map<String, ? extends @Nullable Object> values : records) {
            entries.add(DataRecord.of(
                    entries.size() + 1L,
                    headers.stream()
                            .map(header -> values.containsKey(header) ? values.get(header) : DataRecord.Mark.ABSENT)
                            .toArray()));
        }
        return new RecordSource(name, headers, RecordScanner.of(entries), "place.record", RecordSource.Origin.SCRIPT);
    }

    private static void read(Rows rows, List<Stuff> fields, int from, List<DataRecord> into) {
        for (Row row = rows.at(from);
                row != null;
                row = into.size() == ROWS_A_VISIT ? null : rows.at(from + into.size())) {
            @Nullable Object[] values = new Object[fields.size()];
            for (int i = 0; i < values.length; i++) {
                Object value = row.hasValue(fields.get(i)) ? row.get(fields.get(i)) : null;
                // What is not loaded yet, or is a script's own table, must not be touched from another thread.
                values[i] = value instanceof Bytes bytes
                        ? Bytes.of(bytes.toArray())
                        : value == null
                                        || value instanceof Unparsed
                                        || Type.of(value).compareTo(Type.BYTES) <= 0
                                ? value
                                : IsoText.of(value);
            }
            into.add(DataRecord.of(from + into.size() + 1L, values));
        }
    }
}
