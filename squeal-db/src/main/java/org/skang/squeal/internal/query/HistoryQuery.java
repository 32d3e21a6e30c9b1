package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.ChangeLog;
import org.skang.thing.RowChange;

/** Reads a table's history, as far as the user may read the table. It serves one read on one thread. */
public final class HistoryQuery {
    private static final int MOST_DELETIONS = 1000;

    private final Session session;
    private final Schema schema;
    private final Syntax syntax;
    private final Table table;
    private final Map<List<String>, String> manyFields;
    private final Map<List<Object>, Gathered> found = new LinkedHashMap<>();

    /** One row of the log. */
    private record Stored(
            long id,
            String at,
            String who,
            String kind,
            @Nullable String junction,
            String field,
            String changes) {}

    /** The fields of one change. An import may change a row in several steps, which become one. */
    private record Gathered(Stored newest, List<@Nullable Object> key, Map<String, ChangeLog.FieldChange> fields) {}

    /** {@code manyFields} has the name of each many-to-many field, by its junction table and the column of its keys. */
    public HistoryQuery(
            Session session, Schema schema, Syntax syntax, TableName name, Map<List<String>, String> manyFields)
            throws SQLException {
        this.session = session;
        this.schema = schema;
        this.syntax = syntax;
        this.manyFields = manyFields;
        table = schema.table(session, name);
        if (!mayRead(table, schema.traits(session, name))) {
            throw Rights.denied("history.denied", table.shown());
        }
    }

    /** Whether the user may read the key of every row of a table. */
    public static boolean mayRead(Table table, WriteTraits traits) {
        List<String> key = Column.names(HistoryTables.keyOf(table));
        return !traits.has(WriteTraits.Feature.ROW_SECURITY)
                && !key.isEmpty()
                && table.rights().allows(Privilege.SELECT, key);
    }

    /** Every change. */
    public List<ChangeLog.Entry> all() throws SQLException {
        gather(new Sql(""), "", key -> true);
        return entries().toList();
    }

    /** The latest deletions. */
    public List<ChangeLog.Entry> deletions() throws SQLException {
        gather(
                new Sql(" AND kind = 'delete'"),
                syntax.limit(0, (long) MOST_DELETIONS * table.columns().size()),
                key -> true);
        return entries().limit(MOST_DELETIONS).toList();
    }

    /** The changes to one row, with those from when it had other keys. */
    public List<ChangeLog.Entry> of(List<@Nullable Object> latest) throws SQLException {
        List<@Nullable Object> key = latest;
        long before = Long.MAX_VALUE;
        while (true) {
            int known = found.size();
            String identity = HistoryChunk.identity(key);
            gather(
                    Sql.of(" AND bucket = ? AND id < ?", Codecs.RAW, List.of(HistoryChunk.bucket(key), before)),
                    "",
                    other -> HistoryChunk.identity(other).equals(identity));
            List<Gathered> changes = List.copyOf(found.values());
            int move = IntStream.range(known, changes.size())
                    .filter(i -> !keyBefore(changes.get(i)).equals(changes.get(i).key))
                    .findFirst()
                    .orElse(-1);
            if (move < 0) {
                return entries().toList();
            }
            // What is older under this key happened to another row.
            List.copyOf(found.keySet()).subList(move + 1, changes.size()).forEach(found::remove);
            key = keyBefore(changes.get(move));
            before = changes.get(move).newest.id;
        }
    }

    private List<@Nullable Object> keyBefore(Gathered change) {
        List<Column> columns = HistoryTables.keyOf(table);
        List<@Nullable Object> key = new ArrayList<>(change.key);
        for (int i = 0; i < Math.min(key.size(), columns.size()); i++) {
            ChangeLog.FieldChange part = change.fields.get(columns.get(i).shown);
            if (part != null && change.newest.kind.equals("update")) {
                key.set(i, part.before());
            }
        }
        return key;
    }

    private void gather(Sql condition, String limit, Predicate<List<@Nullable Object>> isWanted) throws SQLException {
        Sql query = Sql.of(
                        "SELECT id, saved_at, who, kind, junction, field, changes FROM " + syntax.quote(source())
                                + " WHERE table_name = ?",
                        table.name().name())
                .add(condition)
                .add(" ORDER BY id DESC" + limit);
        List<Stored> rows = session.list(
                query,
                row -> new Stored(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getString(7)));
        for (Stored row : rows) {
            String field = readableName(row);
            List<HistoryChunk.Item> items = field == null ? new ArrayList<>() : HistoryChunk.parse(row.changes);
            Collections.reverse(items);
            for (HistoryChunk.Item item : items) {
                if (isWanted.test(item.key())) {
                    add(row, requireNonNull(field), item);
                }
            }
        }
    }

    private void add(Stored row, String field, HistoryChunk.Item item) {
        found.computeIfAbsent(
                        List.of(row.at, row.who, row.kind, item.key()),
                        any -> new Gathered(row, item.key(), new HashMap<>()))
                .fields
                .merge(
                        field,
                        new ChangeLog.FieldChange(field, item.before(), item.after()),
                        (newer, older) -> new ChangeLog.FieldChange(field, older.before(), newer.after()));
    }

    /** What scripts call a row's field, or null if the user may not read it. */
    private @Nullable String readableName(Stored row) throws SQLException {
        if (row.junction != null) {
            Rights rights = schema.user()
                    .grants(session)
                    .on(session, new TableName(table.name().schema(), row.junction));
            return rights.allows(Privilege.SELECT, List.of(row.field))
                    ? manyFields.getOrDefault(List.of(row.junction, row.field), row.junction.toLowerCase(Locale.ROOT))
                    : null;
        }
        Column column = table.find(row.field);
        if (!table.rights().allows(Privilege.SELECT, List.of(row.field))) {
            return null;
        }
        return column != null ? column.shown : row.field.toLowerCase(Locale.ROOT);
    }

    private TableName source() throws SQLException {
        String in = table.name().schema();
        TableName log = schema.history().find(session, HistoryTables.LOG, in);
        TableName readable = log != null && schema.user().grants(session).mayRead(session, log)
                ? log
                : schema.history().find(session, HistoryTables.READABLE, in);
        if (readable == null) {
            throw Rights.denied("history.denied", table.shown());
        }
        return readable;
    }

    private Stream<ChangeLog.Entry> entries() {
        Map<String, Integer> places = new HashMap<>();
        table.columns().forEach(column -> places.put(column.shown, places.size()));
        Comparator<ChangeLog.FieldChange> byColumn = Comparator.<ChangeLog.FieldChange>comparingInt(
                        change -> places.getOrDefault(change.field(), places.size()))
                .thenComparing(ChangeLog.FieldChange::field);
        return found.values().stream()
                .map(change -> new ChangeLog.Entry(
                        OffsetDateTime.parse(change.newest.at),
                        change.newest.who,
                        RowChange.Kind.valueOf(change.newest.kind.toUpperCase(Locale.ROOT)),
                        change.key.size() > 1 ? change.key : change.key.isEmpty() ? null : change.key.get(0),
                        change.fields.values().stream().sorted(byColumn).toList()));
    }
}
