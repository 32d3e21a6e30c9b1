package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.HistoryQuery;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.load.ResultCache;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.ChangeLog;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Values;

/** The history of a mapping's table. What a widget has read is read again when any data may have changed. */
final class StoredChanges implements ChangeLog {
    private final DatabaseContext database;
    private final TableMapping mapping;
    private final @Nullable Row master;
    private final @Nullable DetailKey detailKey;
    private final ResultCache<Boolean> kept;
    private final ResultCache<List<Entry>> entries;

    /** The master and its key are null unless the rows are details. */
    StoredChanges(DatabaseContext database, TableMapping mapping, @Nullable Row master, @Nullable DetailKey detailKey) {
        this.database = database;
        this.mapping = mapping;
        this.master = master;
        this.detailKey = detailKey;
        kept = new ResultCache<>(mapping.loader(), false);
        entries = new ResultCache<>(mapping.loader(), false);
    }

    @Override
    public boolean isKept() {
        mapping.context().trackChanges();
        TableName name = table().name();
        return kept.get(
                List.of(this, name), session -> database.schema().history().isKept(session, name), is -> is);
    }

    @Override
    public boolean isReadable() {
        return HistoryQuery.mayRead(table(), database.schema().knownTraits(table()));
    }

    @Override
    public List<Entry> of(@Nullable Row row) {
        if (row == null) {
            return read("all", HistoryQuery::all);
        }
        if (!(row instanceof DbRow stored) || !row.stuff().equals(mapping.stuff())) {
            throw new IllegalArgumentException("history takes one of these rows");
        }
        if (row.state() == Row.State.NEW) {
            return read("none", query -> List.of());
        }
        List<ColumnSlot> key = HistoryTables.keyOf(table()).stream()
                .map(mapping.layout()::slotOf)
                .filter(Objects::nonNull)
                .toList();
        if (key.size() < HistoryTables.keyOf(table()).size()
                && table().key().stream().allMatch(table()::offers)) {
            throw new IllegalArgumentException(SquealMessages.get("history.needsKey", table().shown()));
        }
        return ofParts(mapping.storedValues(stored, key));
    }

    @Override
    public List<Entry> ofKey(Object key) {
        return ofParts(key instanceof List<?> parts ? new ArrayList<>(parts) : Collections.singletonList(key));
    }

    @Override
    public List<Entry> deletions() {
        List<Entry> all = read("deletions", HistoryQuery::deletions);
        if (detailKey == null) {
            return all;
        }
        Map<Stuff, Object> links = master instanceof DbRow row ? detailKey.inherited(row) : Map.of();
        return all.stream()
                .filter(entry -> !links.isEmpty()
                        && links.entrySet().stream().allMatch(link -> had(entry, link.getKey(), link.getValue())))
                .toList();
    }

    private static boolean had(Entry entry, Stuff field, Object value) {
        return entry.fields().stream()
                .anyMatch(change -> change.field().equals(field.name()) && Values.same(change.before(), value));
    }

    private List<Entry> ofParts(List<@Nullable Object> key) {
        return read(key, query -> query.of(key));
    }

    private List<Entry> read(Object id, SqlFunction<HistoryQuery, List<Entry>> reading) {
        mapping.context().trackChanges();
        Table table = table();
        Map<List<String>, String> manyFields = new HashMap<>();
        mapping.manyToMany()
                .forEach((field, many) -> manyFields.put(
                        List.of(
                                many.junction().table().name().name(),
                                many.junction().other().name),
                        field.name()));
        Schema schema = database.schema();
        return entries.get(
                List.of(this, id),
                session -> {
                    if (!schema.history().isKept(session, table.name())) {
                        throw new IllegalStateException(SquealMessages.get("history.notKept", table.shown()));
                    }
                    return reading.run(new HistoryQuery(
                            session, schema, database.connections().dialect().syntax(), table.name(), manyFields));
                },
                found -> found.stream().map(this::masked).toList());
    }

    /** Another program may have recorded what only this one calls secret. */
    private Entry masked(Entry entry) {
        List<FieldChange> fields = new ArrayList<>();
        for (FieldChange change : entry.fields()) {
            Stuff field = mapping.stuff().find(change.field());
            fields.add(
                    field == null || !"password".equals(field.get("widget"))
                            ? change
                            : new FieldChange(
                                    change.field(),
                                    change.before() == null ? null : Omitted.SECRET,
                                    change.after() == null ? null : Omitted.SECRET));
        }
        return new Entry(entry.at(), entry.who(), entry.kind(), entry.key(), fields);
    }

    private Table table() {
        return requireNonNull(mapping.layout().table());
    }
}
