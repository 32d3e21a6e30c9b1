package org.skang.squeal.internal.connect;

import static org.skang.squeal.internal.connect.TableList.shown;
import static org.skang.squeal.internal.connect.TableList.unfold;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.catalog.CatalogQueries;
import org.skang.squeal.internal.dialect.catalog.Grants;
import org.skang.squeal.internal.schema.CheckRules;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.OwnTable;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;

/**
 * A cache of one database's schema. Each table is read when it is first needed, in about six queries, and its full
 * definition only when that is asked for. All are kept until {@link #forget}, so a change that another program makes is
 * noticed only by {@link #current}. Thread-safe; methods that take a session run on its background thread.
 */
public final class Schema {
    /** So that a request fits in a socket's buffer, since the driver reads no answer until it has sent it all. */
    private static final int TABLES_AT_ONCE = 8;

    private final Connections connections;
    private final Dialect dialect;
    private final CatalogQueries queries;
    private final Map<TableName, Table> tables = new ConcurrentHashMap<>();
    private final Map<TableName, List<ForeignKey>> referrers = new ConcurrentHashMap<>();
    private final Map<TableName, TableDefinition> definitions = new ConcurrentHashMap<>();
    private final UserRights user;
    private final HistoryRegistry history;
    /** Each table's columns and checks as the catalog gave them, to tell whether they have changed. */
    private final Map<TableName, Outline> outlines = new ConcurrentHashMap<>();

    private final Map<TableName, WriteTraits> traits = new ConcurrentHashMap<>();
    private volatile @Nullable TableList contents;

    /** Reads nothing yet. */
    public Schema(Connections connections) {
        this.connections = connections;
        dialect = connections.dialect();
        queries = dialect.catalog().queries();
        user = new UserRights(connections);
        history = new HistoryRegistry(this, dialect.syntax());
    }

    /** Forgets everything, because a statement may have changed it. */
    public void forget() {
        contents = null;
        tables.clear();
        outlines.clear();
        referrers.clear();
        definitions.clear();
        traits.clear();
        user.forget();
    }

    /** The names of the tables and views as they are now, in alphabetical order. Mere storage and Skang's own are left out. */
    public List<String> names(Session session) throws SQLException {
        contents = null;
        Set<TableName> hidden = session.withAnswers(
                Stream.concat(contentsQueries().stream(), queries.storage().stream())
                        .toList(),
                same -> {
                    contents(same);
                    return TableRole.hidden(dialect.catalog().storage(same));
                });
        TableList all = contents(session);
        return all.isView.keySet().stream()
                .filter(name -> !hidden.contains(name) && !OwnTable.isOwn(name))
                .filter(name ->
                        dialect.catalog().listsOtherSchemas() || name.schema().equals(all.defaultSchema))
                .map(name -> shown(all, name))
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    /** Every table that is no view, in any schema, with the name that users see. */
    public Map<TableName, String> baseTables(Session session) throws SQLException {
        contents = null;
        TableList all = contents(session);
        return all.isView.keySet().stream()
                .filter(name -> !all.isView.getOrDefault(name, false))
                .collect(Collectors.toMap(name -> name, name -> shown(all, name)));
    }

    /** The names of the views, in alphabetical order. */
    public List<String> views(Session session) throws SQLException {
        List<String> names = names(session);
        TableList all = contents(session);
        Set<String> views = all.isView.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(view -> shown(all, view.getKey()))
                .collect(Collectors.toSet());
        return names.stream().filter(views::contains).toList();
    }

    /** The {@link #readable} names by schema: the default one first, even if it is empty, and then the others by name. */
    public Map<String, List<String>> namesBySchema(Session session) throws SQLException {
        List<String> names = readable(session, names(session));
        TableList all = contents(session);
        Map<String, String> schemaOf = new HashMap<>();
        all.isView.keySet().forEach(name -> schemaOf.put(shown(all, name), unfold(all.foldsToUpper, name.schema())));
        Map<String, List<String>> bySchema = new LinkedHashMap<>();
        bySchema.put(unfold(all.foldsToUpper, all.defaultSchema), new ArrayList<>());
        names.forEach(name -> bySchema.computeIfAbsent(schemaOf.get(name), schema -> new ArrayList<>())
                .add(name));
        return bySchema;
    }

    /** Those of the names just listed whose tables the user may read. */
    public List<String> readable(Session session, List<String> names) throws SQLException {
        TableList all = contents(session);
        Set<String> left = new LinkedHashSet<>(names);
        for (TableName name : all.isView.keySet()) {
            if (left.contains(shown(all, name)) && !user.grants(session).mayRead(session, name)) {
                left.remove(shown(all, name));
            }
        }
        return List.copyOf(left);
    }

    /** A table by a name in any letter case, with or without its schema; null if there is none. */
    public @Nullable Table find(Session session, String name) throws SQLException {
        boolean inAnySchema = dialect.catalog().listsOtherSchemas();
        TableName found = contents(session).resolve(name, inAnySchema);
        if (found == null) {
            contents = null;
            found = contents(session).resolve(name, inAnySchema);
        }
        return found == null ? null : table(session, found);
    }

    /** As {@link #find}, but throws {@link IllegalArgumentException} that suggests the nearest. */
    public Table table(Session session, String name) throws SQLException {
        Table table = find(session, name);
        if (table == null) {
            List<String> names = names(session);
            if (user.grants(session).hidesTablesOf(contents(session).defaultSchema)) {
                throw Rights.denied("denied.noTable", name, Names.suggestion(name, names));
            }
            throw new IllegalArgumentException("no table '" + Passwords.hide(name) + "' in the database"
                    + (names.isEmpty()
                            ? Optional.ofNullable(connections.origin())
                                            .map(place -> " " + place)
                                            .orElse("") + ", which is empty"
                            : Names.suggestion(name, names)));
        }
        return table;
    }

    /** A table by its exact name. It waits only the first time. */
    public Table table(TableName name) {
        Table known = tables.get(name);
        return known != null ? known : connections.await(session -> table(session, name));
    }

    /** A table by its exact name. */
    public Table table(Session session, TableName name) throws SQLException {
        return cached(tables, name, same -> session.withAnswers(queries.table(name), answered -> read(answered, name)));
    }

    /** Reads those of some tables that are not known yet, several in each round trip. */
    public void readTogether(Session session, List<TableName> names) throws SQLException {
        List<TableName> unknown = names.stream()
                .distinct()
                .filter(name -> !tables.containsKey(name))
                .toList();
        for (int i = 0; i < unknown.size(); i += TABLES_AT_ONCE) {
            List<TableName> some = unknown.subList(i, Math.min(i + TABLES_AT_ONCE, unknown.size()));
            session.withAnswers(
                    some.stream().flatMap(name -> queries.table(name).stream()).toList(), same -> {
                        for (TableName name : some) {
                            table(same, name);
                        }
                        return true;
                    });
        }
    }

    /**
     * A table as it is now, or null if it has gone. That takes two queries unless its columns have changed. If they have,
     * everything is forgotten, since other tables may refer to them.
     */
    public @Nullable Table current(Session session, TableName name) throws SQLException {
        Outline now = outline(session, name);
        if (now.columns().isEmpty()) {
            return null;
        }
        if (tables.containsKey(name) && !now.isLike(outlines.get(name))) {
            forget();
        }
        return table(session, name);
    }

    /** A table's full definition. Throws {@link IllegalArgumentException} for a view. */
    public TableDefinition definition(Session session, TableName name) throws SQLException {
        Table table = table(session, name);
        if (table.isView()) {
            throw new IllegalArgumentException("'" + table.shown() + "' is a view, and only a table has a definition");
        }
        return cached(definitions, name, same -> dialect.catalog().definitions().read(session, table));
    }

    /** A table's write traits, which are read again after {@link #forget}. */
    public WriteTraits traits(Session session, TableName name) throws SQLException {
        return cached(
                traits,
                name,
                same -> dialect.catalog()
                        .writeTraits(session, same, contents(session).isView.getOrDefault(same, false)));
    }

    /** A table's write traits as they are now. */
    public WriteTraits rereadTraits(Session session, TableName name) throws SQLException {
        traits.remove(name);
        return traits(session, name);
    }

    /** A table's write traits as they were last read. It never waits. */
    public WriteTraits knownTraits(Table table) {
        return traits.getOrDefault(table.name(), table.traits());
    }

    /** Who is connected, and what they may do. */
    public UserRights user() {
        return user;
    }

    /** Reads the user's rights again, and forgets everything if they have changed. */
    public void recheckRights(Session session) throws SQLException {
        if (!user.stillHold(session, List.copyOf(tables.values()))) {
            forget();
        }
    }

    /** Reads the tables that this one links to, so that painting a link never has to. */
    public Table withLinks(Session session, Table table) throws SQLException {
        List<Table> linking = new ArrayList<>(List.of(table));
        for (int i = 0; i < linking.size(); i++) {
            readTogether(
                    session,
                    linking.get(i).links().stream().map(ForeignKey::target).toList());
            for (ForeignKey key : linking.get(i).links()) {
                Table target = table(session, key.target());
                // Rows with no text are named through their own links.
                if (!target.hasText() && !linking.contains(target)) {
                    linking.add(target);
                }
            }
        }
        return table;
    }

    /** One of Skang's own tables in the default schema, or null. It goes by the list of tables as it was last read. */
    public @Nullable TableName find(Session session, OwnTable own) throws SQLException {
        TableList all = contents(session);
        return own.among(all.isView.keySet(), all.defaultSchema);
    }

    /** The foreign keys that refer to a table. Skang's own tables have none. */
    public List<ForeignKey> referrers(Session session, TableName name) throws SQLException {
        return cached(
                referrers,
                name,
                same -> dialect.catalog().referrers(session, same).stream()
                        .map(ForeignKey::essentials)
                        .toList());
    }

    /** The same, each once, and without those of tables that are mere storage. */
    public List<ForeignKey> visibleReferrers(Session session, TableName name) throws SQLException {
        List<Sql> needed = new ArrayList<>(queries.storage());
        needed.addAll(referrers.containsKey(name) ? List.of() : queries.referrers(name));
        return session.withAnswers(needed, same -> {
            Set<TableName> hidden = TableRole.hidden(dialect.catalog().storage(same));
            return referrers(same, name).stream()
                    .filter(key -> !hidden.contains(key.table()))
                    .distinct()
                    .toList();
        });
    }

    /** The name that a new table gets. */
    public TableName newName(Session session, String name) throws SQLException {
        return contents(session).newName(session, dialect, name);
    }

    /** The columns with their names for scripts: lower case where the engine folded them, and no two alike. */
    public List<Column> nameColumns(Session session, List<Column> columns) throws SQLException {
        return TableList.nameColumns(columns, contents(session).foldsToUpper);
    }

    /** Not computeIfAbsent, which would block other threads for the length of a query. */
    private static <T> T cached(Map<TableName, T> cache, TableName name, SqlFunction<TableName, T> reader)
            throws SQLException {
        T value = cache.get(name);
        if (value == null) {
            value = reader.run(name);
            cache.put(name, value);
        }
        return value;
    }

    private Outline outline(Session session, TableName name) throws SQLException {
        return Outline.read(session, dialect, name, contents(session).isView.getOrDefault(name, false));
    }

    private Table read(Session session, TableName name) throws SQLException {
        Outline outline = outline(session, name);
        outlines.put(name, outline);
        List<Column> named = nameColumns(session, outline.columns());
        TableList all = contents(session);
        WriteTraits writing = rereadTraits(session, name);
        Grants grants = user.grants(session);
        Rights rights = grants.on(session, name);
        if (all.isView.getOrDefault(name, false)) {
            return Table.ofView(name, shown(all, name), named, writing, rights);
        }
        Map<String, String> checks = outline.checks();
        List<Column> columns = CheckRules.apply(
                checks.values().stream().map(dialect.syntax().lexer()::tokens).toList(), named);
        TableKeys keys = TableKeys.read(session, dialect, name, columns, writing);
        List<ForeignKey> foreignKeys = dialect.catalog().foreignKeys(session, name).stream()
                .map(ForeignKey::essentials)
                .distinct()
                .filter(foreign -> all.isView.containsKey(foreign.target()) && grants.reaches(foreign.target()))
                .toList();
        return new Table(
                name,
                shown(all, name),
                false,
                columns,
                keys.primary(),
                keys.unique(),
                foreignKeys,
                checks,
                writing,
                rights,
                user.followable(session, foreignKeys));
    }

    /** Which tables have their history kept. */
    public HistoryRegistry history() {
        return history;
    }

    /** Whoever lists the tables soon needs the rights on them. */
    private List<Sql> contentsQueries() {
        return Stream.concat(queries.contents().stream(), user.neededQueries().stream())
                .toList();
    }

    void forgetList() {
        contents = null;
    }

    TableList contents(Session session) throws SQLException {
        TableList known = contents;
        if (known == null) {
            known = session.withAnswers(contentsQueries(), same -> {
                if (!user.neededQueries().isEmpty()) {
                    user.grants(same);
                }
                return TableList.read(same, dialect.catalog());
            });
            contents = known;
        }
        return known;
    }
}
