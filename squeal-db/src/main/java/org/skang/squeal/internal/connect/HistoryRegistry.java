package org.skang.squeal.internal.connect;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.schema.OwnTable;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * A cache of which tables have their history kept. Whether there is any history is told from the list of tables that
 * is in memory, so a database that has none pays no query at a save. That list is read again after a minute, in case
 * another program has turned history on. Thread-safe.
 */
public final class HistoryRegistry {
    private static final long LIST_LIFE = TimeUnit.MINUTES.toNanos(1);
    private static final long SETTINGS_LIFE = TimeUnit.SECONDS.toNanos(1);

    /** Counts the times that this program has turned history on, for its other connections to the same database. */
    private static final AtomicInteger STARTS = new AtomicInteger();

    private final Schema schema;
    private final Syntax syntax;
    private final Map<String, Settings> settings = new ConcurrentHashMap<>();
    private final Map<TableName, Set<String>> declaredSecrets = new ConcurrentHashMap<>();
    private volatile @Nullable Found found;
    private volatile long listedAt = System.nanoTime();
    private volatile int starts = STARTS.get();

    /** The {@link HistoryTables#KEPT} of each schema in a list of tables. */
    private record Found(TableList list, Map<String, TableName> bySchema) {}

    /** The secret columns of each table that is kept. */
    private record Settings(long readAt, Map<String, Set<String>> secrets) {}

    HistoryRegistry(Schema schema, Syntax syntax) {
        this.schema = schema;
        this.syntax = syntax;
    }

    /** Has every database of this program look again. */
    public static void noteStart() {
        STARTS.incrementAndGet();
    }

    /** Whether any table may have its history kept. */
    public boolean isInUse(Session session) throws SQLException {
        return !registries(session).isEmpty();
    }

    /** Whether {@link #isInUse} has lately said no. It never waits. */
    public boolean isKnownUnused() {
        Found known = found;
        return known != null && known.bySchema.isEmpty() && !isOld();
    }

    /** Whether a table's history is kept. */
    public boolean isKept(Session session, TableName table) throws SQLException {
        return tablesOf(session, table.schema()).containsKey(table.name());
    }

    /** The columns that every program keeps secret. */
    public Set<String> storedSecrets(Session session, TableName table) throws SQLException {
        return tablesOf(session, table.schema()).getOrDefault(table.name(), Set.of());
    }

    /** The columns that this program's fields call secret. */
    public Set<String> declaredSecrets(TableName table) {
        return declaredSecrets.computeIfAbsent(table, any -> ConcurrentHashMap.newKeySet());
    }

    /** One of the {@link HistoryTables} of a schema, or null. */
    public @Nullable TableName find(Session session, OwnTable own, String in) throws SQLException {
        return own.among(schema.contents(session).isView.keySet(), in);
    }

    private boolean isOld() {
        return starts != STARTS.get() || System.nanoTime() - listedAt > LIST_LIFE;
    }

    private Map<String, TableName> registries(Session session) throws SQLException {
        if (isOld()) {
            starts = STARTS.get();
            listedAt = System.nanoTime();
            schema.forgetList();
        }
        TableList list = schema.contents(session);
        Found known = found;
        if (known == null || !known.list.equals(list)) {
            List<TableName> own =
                    list.isView.keySet().stream().filter(OwnTable::isOwn).toList();
            Map<String, TableName> bySchema = new HashMap<>();
            own.forEach(table -> bySchema.computeIfAbsent(table.schema(), in -> HistoryTables.KEPT.among(own, in)));
            if (!bySchema.isEmpty() && (known == null || !known.bySchema.equals(bySchema))) {
                // The rights may have been read before these tables were made.
                schema.user().forget();
            }
            settings.clear();
            known = new Found(list, bySchema);
            found = known;
        }
        return known.bySchema;
    }

    private Map<String, Set<String>> tablesOf(Session session, String in) throws SQLException {
        TableName registry = registries(session).get(in);
        if (registry == null) {
            return Map.of();
        }
        Settings known = settings.get(in);
        if (known == null || System.nanoTime() - known.readAt > SETTINGS_LIFE) {
            known = new Settings(
                    System.nanoTime(),
                    schema.user().grants(session).mayRead(session, registry) ? read(session, registry) : Map.of());
            settings.put(in, known);
        }
        return known.secrets;
    }

    private Map<String, Set<String>> read(Session session, TableName registry) throws SQLException {
        Map<String, Set<String>> secrets = new HashMap<>();
        try {
            session.list(new Sql("SELECT table_name, field, part FROM " + syntax.quote(registry)), row -> {
                Set<String> ofTable = secrets.computeIfAbsent(row.getString(1), any -> new HashSet<>());
                return row.getString(3).equals(HistoryTables.SECRET) && ofTable.add(row.getString(2));
            });
        } catch (SQLException e) {
            // Someone may have dropped it, and then the next save must not fail too.
            schema.forgetList();
            throw e;
        }
        return secrets;
    }
}
