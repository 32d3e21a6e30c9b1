package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * The keys of a list's rows, in the order that they had at one moment. Any page then costs a query by key. Immutable.
 *
 * <p>A row that has since been deleted, or has stopped meeting the conditions, is found to be gone when its page is read.
 * The rows after it move up. An <em>entry</em> counts every key, and a position leaves out those known to be gone.
 */
public final class SortedKeys implements AutoCloseable {
    private static final int PAGE = ListQuery.PAGE;

    private final RecordFile file;
    private final long[] pageStarts;
    private final int entries;

    /** In ascending order. */
    private final int[] gone;

    /** Some pages, and the entries that were found to be gone while they were read. */
    public record KeyedRun(ListQuery.Run run, List<Integer> gone) {}

    private record Listed(FetchedRow row, List<@Nullable Object> keyset) {}

    SortedKeys(RecordFile file, List<Long> pageStarts, int entries) {
        this(file, pageStarts.stream().mapToLong(Long::longValue).toArray(), entries, new int[0]);
    }

    private SortedKeys(RecordFile file, long[] pageStarts, int entries, int[] gone) {
        this.file = file;
        this.pageStarts = pageStarts;
        this.entries = entries;
        this.gone = gone;
    }

    /** How many rows there are, as far as is known. */
    public int size() {
        return entries - gone.length;
    }

    /** These keys, less those that a read has found to be gone. The two share a file. */
    public SortedKeys after(KeyedRun read) {
        return read.gone.isEmpty()
                ? this
                : new SortedKeys(
                        file,
                        pageStarts,
                        entries,
                        IntStream.concat(Arrays.stream(gone), read.gone.stream().mapToInt(Integer::intValue))
                                .sorted()
                                .distinct()
                                .toArray());
    }

    /** Reads one page, with the rows' present values. */
    public KeyedRun fetch(Session session, ListQuery query, int page) throws SQLException {
        int entry = entryAt(page * PAGE);
        List<Listed> found = new ArrayList<>();
        List<Integer> missing = new ArrayList<>();
        while (found.size() < PAGE && entry < entries) {
            List<byte[]> keys = read(entry, PAGE);
            Map<ByteBuffer, Listed> rows = select(
                    session,
                    query,
                    keys.stream()
                            .map(key -> KeyBytes.read(query.layout(), key).address(query.layout()))
                            .toList());
            for (int i = 0; i < keys.size() && found.size() < PAGE; i++, entry++) {
                Listed row = rows.get(ByteBuffer.wrap(keys.get(i)));
                if (row == null) {
                    missing.add(entry);
                } else if (Arrays.binarySearch(gone, entry) < 0) {
                    found.add(row);
                }
            }
        }
        return new KeyedRun(
                new ListQuery.Run(
                        List.of(found.stream().map(Listed::row).toList()),
                        found.size() == PAGE ? List.of(found.get(PAGE - 1).keyset) : List.of(),
                        entry >= entries),
                missing);
    }

    /** Visits up to {@code limit} rows that have only their keys, starting with an entry. */
    public void keys(RowLayout layout, int first, int limit, Consumer<FetchedRow> visitor) {
        read(first, limit).forEach(key -> visitor.accept(KeyBytes.read(layout, key)));
    }

    /** As {@link ListQuery#locate}. */
    public Map<Object, Integer> locate(Session session, ListQuery query, Map<Object, List<@Nullable Object>> addresses)
            throws SQLException {
        Map<ByteBuffer, Object> wanted = new HashMap<>();
        select(session, query, List.copyOf(addresses.values()))
                .forEach((key, listed) ->
                        wanted.put(key, requireNonNull(query.layout().identityOf(listed.row.values))));
        Map<Object, Integer> positions = new HashMap<>();
        RecordFile.RecordReader reader = file.from(0);
        for (int entry = 0; entry < entries && !wanted.isEmpty(); entry++) {
            Object identity = wanted.remove(ByteBuffer.wrap(reader.next()));
            int goneBefore = identity == null ? -1 : -Arrays.binarySearch(gone, entry) - 1;
            if (identity != null && goneBefore >= 0) {
                positions.put(identity, entry - goneBefore);
            }
        }
        return positions;
    }

    /** Removes the file. */
    @Override
    public void close() {
        file.close();
    }

    private int entryAt(int position) {
        int entry = position;
        for (int i = 0; i < gone.length && gone[i] <= entry; i++) {
            entry++;
        }
        return entry;
    }

    private List<byte[]> read(int first, int limit) {
        List<byte[]> keys = new ArrayList<>();
        RecordFile.RecordReader reader = file.from(first < entries ? pageStarts[first / PAGE] : 0);
        for (int entry = first - first % PAGE; first < entries && entry < entries && keys.size() < limit; entry++) {
            byte[] key = reader.next();
            if (entry >= first) {
                keys.add(key);
            }
        }
        return keys;
    }

    /** Those of the rows that still meet the list's conditions, by their keys. */
    private static Map<ByteBuffer, Listed> select(
            Session session, ListQuery query, List<List<@Nullable Object>> addresses) throws SQLException {
        RowLayout layout = query.layout();
        Projection columns = query.projection();
        OrderBy order = query.order().chosen(session);

        Map<ByteBuffer, Listed> rows = new HashMap<>();
        for (List<List<@Nullable Object>> some : Conditions.indexedPieces(layout, addresses)) {
            Sql keyed = Conditions.anyOf(layout, layout.key(), some);
            for (Listed listed : session.list(
                    query.select(columns.list() + ", " + order.list(), keyed),
                    row -> new Listed(columns.read(row), order.readKeyset(row, columns.width())))) {
                byte[] key = KeyBytes.of(layout, listed.row);
                if (key != null) {
                    rows.put(ByteBuffer.wrap(key), listed);
                }
            }
        }
        return rows;
    }
}
