package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.HistoryRegistry;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * Writes the history of one call of a {@link ChangeWriter}, in its transaction. It is made before the statements, and
 * then watches the rows that they name and those that foreign keys will change with them.
 */
final class HistoryRecorder {
    private final WriteContext context;
    private final Session session;
    private final HistoryRegistry registry;
    private final Map<TableName, WatchedTable> tables = new LinkedHashMap<>();
    private final Deque<Wave> waves = new ArrayDeque<>();
    private final List<Membership> memberships = new ArrayList<>();

    /** Watched rows whose referrers have not been looked for yet. */
    private record Wave(WatchedTable table, List<WatchedTable.Watched> rows) {}

    /** A many-to-many field that is to change, with its keys before that. */
    private record Membership(Change change, Junction junction, List<Object> before) {}

    HistoryRecorder(WriteContext context) {
        this.context = context;
        session = context.session;
        registry = context.schema.history();
    }

    /** Reads what the changes are about to replace. */
    void before(List<Change> changes) throws SQLException {
        if (!registry.isInUse(session)) {
            return;
        }
        IdentityHashMap<RowLayout, List<Change>> byShape = new IdentityHashMap<>();
        changes.forEach(change ->
                byShape.computeIfAbsent(change.shape, any -> new ArrayList<>()).add(change));
        for (List<Change> some : byShape.values()) {
            TableName name = some.get(0).table().name();
            List<Change> wanted = isKept(name)
                    ? some
                    : some.stream().filter(HistoryRecorder::mayAffectReferrers).toList();
            if (!wanted.isEmpty() && leadsToKept(name, new HashSet<>())) {
                waves.add(new Wave(table(name), table(name).watch(wanted)));
            }
        }
        for (Change change : changes) {
            for (Change.Members members : change.members) {
                watchMembers(change, members.junction());
            }
        }
        watchReferrers();
    }

    /** Reads a table that is about to be emptied. */
    void beforeDeletingAll(Table table) throws SQLException {
        if (registry.isInUse(session) && leadsToKept(table.name(), new HashSet<>())) {
            watch(table.name(), Sql.all(List.of()), values -> null);
            watchReferrers();
        }
    }

    /** Records what the changes did, leaving out those that were refused. */
    void after(Set<Change> refused) throws SQLException {
        for (Membership membership : memberships) {
            compareMembers(membership);
        }
        for (WatchedTable watched : tables.values()) {
            TableName name = watched.table.name();
            if (isKept(name)) {
                watched.compare(refused);
                List<HistoryStore.Chunk> chunks = watched.buffer.chunks();
                if (!chunks.isEmpty()) {
                    new HistoryStore(session, context.connections.dialect(), name.schema())
                            .add(
                                    chunks,
                                    context.stamp(),
                                    context.schema.user().account(session).user());
                }
            }
        }
    }

    private static boolean mayAffectReferrers(Change change) {
        return change.kind == Change.Kind.DELETE
                || (change.kind == Change.Kind.UPDATE
                        && change.table().uniqueKeys().stream().anyMatch(change::touches));
    }

    private boolean isKept(TableName table) throws SQLException {
        return registry.isKept(session, table);
    }

    /** Whether a table is kept, or a chain of foreign keys leads to it from one that is. */
    private boolean leadsToKept(TableName table, Set<TableName> seen) throws SQLException {
        if (isKept(table)) {
            return true;
        }
        for (ForeignKey key : seen.add(table) ? referrers(table) : List.<ForeignKey>of()) {
            if (leadsToKept(key.table(), seen)) {
                return true;
            }
        }
        return false;
    }

    private List<ForeignKey> referrers(TableName table) throws SQLException {
        return context.schema.user().grants(session).mayRead(session, table)
                ? context.schema.referrers(session, table)
                : List.of();
    }

    private WatchedTable table(TableName name) throws SQLException {
        WatchedTable known = tables.get(name);
        if (known == null) {
            known = new WatchedTable(context, name);
            tables.put(name, known);
        }
        return known;
    }

    private void watch(TableName name, Sql condition, Function<@Nullable Object[], @Nullable Object @Nullable []> fate)
            throws SQLException {
        waves.add(new Wave(table(name), table(name).watch(condition, fate)));
    }

    private void watchReferrers() throws SQLException {
        for (Wave wave = waves.poll(); wave != null; wave = waves.poll()) {
            List<WatchedTable.Watched> rows = wave.rows.stream()
                    .filter(row -> row.change == null || mayAffectReferrers(row.change))
                    .toList();
            for (ForeignKey key : rows.isEmpty() ? List.<ForeignKey>of() : referrers(wave.table.table.name())) {
                if (context.schema.user().grants(session).mayRead(session, key.table())
                        && leadsToKept(key.table(), new HashSet<>())) {
                    watchReferrers(wave.table, rows, key);
                }
            }
        }
    }

    private void watchReferrers(WatchedTable parent, List<WatchedTable.Watched> rows, ForeignKey key)
            throws SQLException {
        List<ColumnSlot> referred = slots(parent, key.targetColumns());
        List<ColumnSlot> referring = slots(table(key.table()), key.columns());
        if (referred.size() < key.columns().size() || referring.size() < referred.size()) {
            return;
        }
        List<List<@Nullable Object>> ending = new ArrayList<>();
        Map<@Nullable Object, List<@Nullable Object>> moves = new HashMap<>();
        for (WatchedTable.Watched row : rows) {
            List<@Nullable Object> old = RowLayout.pick(referred, row.before.values);
            @Nullable Object[] expected = row.expected;
            boolean isAffected = expected == null ? !key.restricts() : !old.equals(RowLayout.pick(referred, expected));
            if (isAffected && !old.contains(null)) {
                ending.add(old);
                if (expected != null) {
                    moves.put(RowLayout.identity(old), RowLayout.pick(referred, expected));
                }
            }
        }
        List<Column> columns = referring.stream().map(ColumnSlot::column).toList();
        for (List<List<@Nullable Object>> some : Conditions.pieces(ending)) {
            watch(key.table(), Conditions.anyOf(parent.layout.syntax(), columns, some), values -> {
                List<@Nullable Object> moved = moves.get(RowLayout.identity(RowLayout.pick(referring, values)));
                @Nullable Object[] expected = values.clone();
                for (int i = 0; i < referring.size(); i++) {
                    expected[referring.get(i).index()] = moved == null ? null : moved.get(i);
                }
                return moved == null && key.cascades() ? null : expected;
            });
        }
    }

    private static List<ColumnSlot> slots(WatchedTable watched, List<String> names) {
        return names.stream()
                .map(watched.table::find)
                .filter(Objects::nonNull)
                .map(watched.layout::slotOf)
                .filter(Objects::nonNull)
                .toList();
    }

    private void watchMembers(Change change, Junction junction) throws SQLException {
        Object key = change.before[junction.referred().index()];
        TableName pairs = junction.table().name();
        if (key != null && leadsToKept(pairs, new HashSet<>())) {
            watch(pairs, junction.of(key), values -> null);
        }
        if (isKept(pairs) || isKept(change.table().name())) {
            memberships.add(new Membership(change, junction, members(junction, key)));
        }
    }

    private void compareMembers(Membership membership) throws SQLException {
        Change change = membership.change;
        Junction junction = membership.junction;
        @Nullable Object[] values = change.result != null ? change.result.values : change.before;
        Object key = change.kind == Change.Kind.DELETE
                ? null
                : values[junction.referred().index()];
        if (key != null && isKept(junction.table().name())) {
            table(junction.table().name()).findInserted(junction.of(key));
        }
        if (isKept(change.table().name())) {
            WatchedTable owner = table(change.table().name());
            owner.buffer.addMembers(
                    change.kind,
                    owner.spread(change.shape, values),
                    junction,
                    membership.before,
                    members(junction, key));
        }
    }

    private List<Object> members(Junction junction, @Nullable Object key) throws SQLException {
        return key == null
                ? List.of()
                : context.ifAllowed(junction.table(), same -> junction.read(same, key))
                        .orElse(List.of());
    }
}
