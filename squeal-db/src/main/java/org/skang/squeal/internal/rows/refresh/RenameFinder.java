package org.skang.squeal.internal.rows.refresh;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.query.RowLayouts;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Values;

/**
 * Tells a renamed column from one that was dropped while another was added. Only PostgreSQL says which it was, so
 * elsewhere it goes by the columns' places and by the values in the rows that are in memory. In doubt it finds no rename,
 * since that would save an edit in the wrong column.
 */
public final class RenameFinder {
    private static final int MOST_ROWS = 200;

    private final TableMapping mapping;
    private final Pairing pairing;
    /** For each row that was found again: the row, and its values now by the table's columns. */
    private final Map<DbRow, @Nullable Object[]> samples = new HashMap<>();

    /** The columns that have no namesake on the other side, and the pairs that have been made of them. */
    private static final class Pairing {
        final Table before;
        final Table now;
        final List<Column> gone;
        final List<Column> added;
        final Map<String, String> renamed = new HashMap<>();

        Pairing(Table before, Table now) {
            this.before = before;
            this.now = now;
            gone = without(before, now);
            added = without(now, before);
            pair((old, fresh) -> old.name.equalsIgnoreCase(fresh.name) || (old.id != 0 && old.id == fresh.id));
            pair((old, fresh) ->
                    before.key().contains(old) && now.key().contains(fresh) && isAligned(old, fresh) && !isLast(fresh));
        }

        /** Pairs each column that has just one candidate. */
        void pair(BiPredicate<Column, Column> matches) {
            for (Column old : List.copyOf(gone)) {
                List<Column> candidates =
                        added.stream().filter(fresh -> matches.test(old, fresh)).toList();
                if (candidates.size() == 1) {
                    renamed.put(old.name, candidates.get(0).name);
                    gone.remove(old);
                    added.remove(candidates.get(0));
                }
            }
        }

        /** Whether they are of one type, and in the same place among the columns that have kept their names. */
        boolean isAligned(Column old, Column fresh) {
            return old.type == fresh.type && place(before, old, now).equals(place(now, fresh, before));
        }

        /** Whether it is where an added column would be: behind all those that have kept their names. */
        boolean isLast(Column fresh) {
            return now.columns().stream().skip(now.columns().indexOf(fresh)).noneMatch(column -> has(before, column));
        }

        private static List<Object> place(Table table, Column column, Table other) {
            int at = table.columns().indexOf(column);
            int anchor = at;
            while (anchor >= 0 && !has(other, table.columns().get(anchor))) {
                anchor--;
            }
            long following = table.columns().stream()
                    .skip(at)
                    .takeWhile(next -> !has(other, next))
                    .count();
            return List.of(anchor < 0 ? "" : table.columns().get(anchor).name, at - anchor, following);
        }

        private static List<Column> without(Table table, Table other) {
            return new ArrayList<>(table.columns().stream()
                    .filter(column -> !has(other, column))
                    .toList());
        }

        private static boolean has(Table table, Column column) {
            return Column.names(table.columns()).contains(column.name);
        }
    }

    /** For a mapping's table, and that table as it is now. */
    public RenameFinder(TableMapping mapping, Table now) {
        this.mapping = mapping;
        pairing = new Pairing(requireNonNull(mapping.layout().table()), now);
    }

    /** The renames in a junction table, whose rows are not at hand: the new names by the old ones. */
    public static Map<String, String> bySchema(Table before, Table now) {
        Pairing pairing = new Pairing(before, now);
        pairing.pair((old, fresh) -> pairing.isAligned(old, fresh)
                && !targets(before, old).isEmpty()
                && targets(before, old).equals(targets(now, fresh)));
        return pairing.renamed;
    }

    /** The new names by the old ones. It may wait for one query. */
    public Map<String, String> find(RowLayouts layouts, Stream<DbRow> held) {
        if (!pairing.gone.isEmpty() && !pairing.added.isEmpty()) {
            sample(layouts, held.limit(MOST_ROWS).toList());
            pairing.pair((old, fresh) -> pairing.isAligned(old, fresh)
                    && (agreement(old, fresh) > 0 || (agreement(old, fresh) == 0 && !pairing.isLast(fresh))));
            pairing.pair((old, fresh) -> agreement(old, fresh) > 0);
        }
        return pairing.renamed;
    }

    private static List<TableName> targets(Table table, Column column) {
        return table.foreignKeys().stream()
                .filter(key -> key.columns().contains(column.name))
                .map(ForeignKey::target)
                .toList();
    }

    /** Reads the rows again. If a part of the key has gone, the column in its place is tried. */
    private void sample(RowLayouts layouts, List<DbRow> rows) {
        List<String> key = new ArrayList<>();
        for (ColumnSlot part : mapping.layout().key()) {
            Column old = part.column();
            Column found = pairing.gone.contains(old)
                    ? pairing.added.stream()
                            .filter(fresh -> pairing.isAligned(old, fresh))
                            .findFirst()
                            .orElse(null)
                    : pairing.now.find(pairing.renamed.getOrDefault(old.name, old.name));
            if (found == null || found.type != old.type) {
                return;
            }
            key.add(found.name);
        }
        if (key.isEmpty() || rows.isEmpty()) {
            return;
        }
        RowLayout layout = layouts.ofTable(pairing.now, List.of(), key);
        Projection projection = Projection.of(layout);
        Sql query = new Sql("SELECT " + projection.list() + " FROM ")
                .add(layout.from())
                .add(" WHERE ")
                .add(Conditions.anyOf(
                        layout, layout.key(), rows.stream().map(DbRow::address).toList()));
        Map<@Nullable Object, DbRow> byIdentity = new HashMap<>();
        rows.forEach(row -> byIdentity.put(row.identity(), row));
        for (FetchedRow fetched :
                mapping.context().connections().await(session -> session.list(query, projection::read))) {
            DbRow row = byIdentity.get(layout.identityOf(fetched.values));
            if (row != null) {
                samples.put(row, fetched.values);
            }
        }
    }

    /** The rows that have the same value in both, less those that do not. What any new column might hold proves nothing. */
    private int agreement(Column old, Column fresh) {
        ColumnSlot slot = mapping.layout().slotOf(old);
        if (slot == null) {
            return 0;
        }
        int index = pairing.now.columns().indexOf(fresh);
        int same = 0;
        int different = 0;
        for (Map.Entry<DbRow, @Nullable Object[]> sample : samples.entrySet()) {
            Object was = comparable(sample.getKey().storedValue(mapping.field(slot)));
            if (!Objects.equals(was, comparable(sample.getValue()[index]))) {
                different++;
            } else if (was != null && !was.equals(comparable(fresh.defaultValue)) && !isImplicit(was, fresh)) {
                same++;
            }
        }
        return same > different ? same : -different;
    }

    /** MariaDB fills a new NOT NULL column that has no default with these. */
    private static boolean isImplicit(Object value, Column column) {
        return !column.nullable && List.of("", "0", "false").contains(value);
    }

    /** Large binary values are not loaded, and a column may have been retyped too. */
    private static @Nullable String comparable(@Nullable Object value) {
        if (value instanceof Bytes bytes) {
            return bytes.length() + " bytes";
        }
        return value instanceof FetchedRow.Unfetched large
                ? large.length() + " bytes"
                : value == null ? null : IsoText.of(Values.hashKey(value));
    }
}
