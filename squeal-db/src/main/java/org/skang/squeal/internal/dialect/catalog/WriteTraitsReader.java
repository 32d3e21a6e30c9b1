package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/**
 * Reads a table's {@link WriteTraits} in one query. Each row of a server's query is a fact: a timing with a
 * trigger's events and body, STAMPED or PERIOD_END with a column's name, or the name of a feature.
 */
final class WriteTraitsReader {
    /**
     * A write also meets the triggers of a table's partitions and of the tables under a view. The bits of tgtype are 2
     * for BEFORE, 4 for INSERT, 8 for DELETE, 16 for UPDATE and 64 for INSTEAD OF.
     */
    static final String POSTGRES = """
            WITH RECURSIVE t AS (SELECT CAST(CAST(? AS regclass) AS oid) AS id),
            family AS (SELECT id FROM t UNION SELECT member FROM family f, LATERAL (
              SELECT inhrelid AS member FROM pg_inherits WHERE inhparent = f.id
              UNION ALL
              SELECT refobjid FROM pg_rewrite r JOIN pg_depend ON classid = CAST('pg_rewrite' AS regclass) AND objid = r.oid
              WHERE ev_class = f.id AND ev_type = '1' AND refclassid = CAST('pg_class' AS regclass)) AS below)
            SELECT CASE WHEN tgtype & 64 > 0 THEN 'INSTEAD' WHEN tgtype & 2 > 0 THEN 'BEFORE' ELSE 'AFTER' END,
              concat(CASE WHEN tgtype & 4 > 0 THEN 'INSERT' END, CASE WHEN tgtype & 8 > 0 THEN 'DELETE' END,
                CASE WHEN tgtype & 16 > 0 THEN 'UPDATE' END),
              (SELECT prosrc || ' ' || replace(encode(tgargs, 'escape'), chr(92) || '000', ' ') FROM pg_proc p
                WHERE p.oid = tgfoid AND (proname IN ('tsvector_update_trigger', 'moddatetime')
                  OR prolang = (SELECT oid FROM pg_language WHERE lanname = 'plpgsql')))
            FROM family JOIN pg_trigger ON tgrelid = id WHERE NOT tgisinternal AND tgenabled <> 'D'
            UNION ALL
            SELECT CASE WHEN is_instead THEN 'INSTEAD' ELSE 'AFTER' END,
              CASE ev_type WHEN '2' THEN 'UPDATE' WHEN '3' THEN 'INSERT' ELSE 'DELETE' END, NULL
            FROM family JOIN pg_rewrite ON ev_class = id WHERE ev_type <> '1'
            UNION ALL
            SELECT 'RETURNS_NO_KEYS', '', '' FROM t JOIN pg_rewrite r ON ev_class = id WHERE ev_type = '3' AND is_instead
            HAVING NOT bool_or(pg_get_ruledef(r.oid) LIKE '%RETURNING%')
            UNION ALL
            SELECT 'DEFERS', '', '' FROM family JOIN pg_constraint ON conrelid = id WHERE condeferred
            UNION ALL
            SELECT 'ROW_SECURITY', '', '' FROM family WHERE row_security_active(id)
            UNION ALL
            SELECT 'RESTRICTED', '', '' FROM t WHERE NOT (has_table_privilege(id, 'SELECT') AND has_table_privilege(id, 'UPDATE'))""";

    private static final String MARIADB = """
            SELECT action_timing, event_manipulation, NULLIF(action_statement, '') FROM information_schema.triggers
            WHERE event_object_schema = ? AND event_object_table = ?
            UNION ALL
            SELECT IF(extra LIKE '%on update%', 'STAMPED', 'PERIOD_END'), column_name, '' FROM information_schema.columns
            WHERE table_schema = ? AND table_name = ? AND (extra LIKE '%on update%' OR generation_expression = 'ROW END')
            UNION ALL
            SELECT 'NO_ROLLBACK', '', '' FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
            WHERE table_schema = ? AND table_name = ? AND e.transactions <> 'YES'""";

    /** The server stores a view's query with each table's full name in backticks. */
    private static final Pattern MARIADB_VIEW_OF_ONE =
            Pattern.compile("(?s)(?!.* join ).*? from `([^`]+)`\\.`([^`]+)`(?!.* union ).*");

    private static final String H2 = """
            SELECT REPLACE(ACTION_TIMING, ' OF', ''), EVENT_MANIPULATION, NULL
            FROM INFORMATION_SCHEMA.TRIGGERS WHERE EVENT_OBJECT_SCHEMA = ? AND EVENT_OBJECT_TABLE = ?
            UNION ALL
            SELECT 'STAMPED', COLUMN_NAME, '' FROM INFORMATION_SCHEMA.COLUMNS
            WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_ON_UPDATE IS NOT NULL""";

    private static final WriteTraits INNER =
            new WriteTraits(List.of(), Set.of(WriteTraits.Feature.INNER), Set.of(), Set.of());

    private static final List<Privilege> EVENTS = List.of(Privilege.INSERT, Privilege.UPDATE, Privilege.DELETE);

    private final List<WriteTraits.Trigger> triggers = new ArrayList<>();
    private final Set<WriteTraits.Feature> features = EnumSet.noneOf(WriteTraits.Feature.class);
    private final Set<String> stamped = new HashSet<>();
    private final Set<String> periodEnds = new HashSet<>();

    private WriteTraitsReader() {}

    static WriteTraits ofPostgres(Session session, String quotedTable) throws SQLException {
        return read(session, Sql.of(POSTGRES, quotedTable));
    }

    static WriteTraits ofMariaDb(Session session, TableName table, boolean isView) throws SQLException {
        String schema = table.schema();
        if (!isView) {
            return read(session, Sql.of(MARIADB, schema, table.name(), schema, table.name(), schema, table.name()));
        }
        Sql definition = Sql.of(
                "SELECT view_definition FROM information_schema.views WHERE table_schema = ? AND table_name = ?",
                schema,
                table.name());
        Matcher base = MARIADB_VIEW_OF_ONE.matcher(String.join("", session.list(definition, row -> row.getString(1))));
        return base.matches()
                ? ofMariaDb(session, new TableName(base.group(1), base.group(2)), false)
                : WriteTraits.NONE;
    }

    static WriteTraits ofH2(Session session, TableName table) throws SQLException {
        if (StorageReader.isInnerOfH2(session, table)) {
            return INNER;
        }
        return read(session, Sql.of(H2, table.schema(), table.name(), table.schema(), table.name()));
    }

    /** SQLite keeps only the statements that made the table and its triggers. */
    static WriteTraits ofSqlite(Session session, Lexer lexer, TableName table) throws SQLException {
        if (StorageReader.isInnerOfSqlite(session, lexer, table)) {
            return INNER;
        }
        WriteTraitsReader reader = new WriteTraitsReader();
        Sql query = Sql.of(
                "SELECT type, sql FROM sqlite_master WHERE type IN ('table', 'trigger') AND tbl_name = ? COLLATE NOCASE",
                table.name());
        for (Map.Entry<String, String> made :
                session.list(query, row -> Map.entry(row.getString(1), row.getString(2)))) {
            List<Token> tokens = lexer.tokens(made.getValue());
            reader.addSqliteFeatures(tokens);
            if (made.getKey().equals("trigger")) {
                reader.addSqliteTrigger(tokens);
            }
        }
        return reader.traits();
    }

    private static WriteTraits read(Session session, Sql query) throws SQLException {
        WriteTraitsReader reader = new WriteTraitsReader();
        session.list(query, row -> reader.add(row.getString(1), row.getString(2), row.getString(3)));
        return reader.traits();
    }

    private boolean add(String fact, String subject, @Nullable String body) {
        return switch (fact) {
            case "BEFORE", "INSTEAD", "AFTER" ->
                triggers.addAll(EVENTS.stream()
                        .filter(event -> subject.contains(event.name()))
                        .map(event -> new WriteTraits.Trigger(event, WriteTraits.Timing.valueOf(fact), body))
                        .toList());
            case "STAMPED" -> stamped.add(subject);
            case "PERIOD_END" -> periodEnds.add(subject);
            default -> features.add(WriteTraits.Feature.valueOf(fact));
        };
    }

    private void addSqliteFeatures(List<Token> tokens) {
        for (int i = 1; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean isClause = tokens.get(i - 1).is("conflict");
            if (isClause && token.is("ignore")) {
                features.add(WriteTraits.Feature.IGNORES);
            } else if (isClause && token.is("replace")) {
                features.add(WriteTraits.Feature.REPLACES);
            } else if (token.is("rollback")) {
                features.add(WriteTraits.Feature.ENDS_TRANSACTION);
            } else if (tokens.get(i - 1).is("initially") && token.is("deferred")) {
                features.add(WriteTraits.Feature.DEFERS);
            }
        }
    }

    private void addSqliteTrigger(List<Token> tokens) {
        List<Token> head =
                tokens.stream().takeWhile(token -> !token.is("begin")).toList();
        String body = tokens.stream().skip(head.size()).map(Token::text).collect(Collectors.joining(" "));
        WriteTraits.Timing timing = Arrays.stream(WriteTraits.Timing.values())
                .filter(each -> has(head, each))
                .findFirst()
                .orElse(WriteTraits.Timing.BEFORE);
        EVENTS.stream()
                .filter(event -> has(head, event))
                .forEach(event -> triggers.add(new WriteTraits.Trigger(event, timing, body)));
    }

    private WriteTraits traits() {
        return new WriteTraits(
                List.copyOf(triggers), Set.copyOf(features), Set.copyOf(stamped), Set.copyOf(periodEnds));
    }

    private static boolean has(List<Token> tokens, Enum<?> word) {
        return tokens.stream().anyMatch(token -> token.is(word.name().toLowerCase(Locale.ROOT)));
    }
}
