package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Account;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;

/**
 * MariaDB's rights. Of a user's roles only the active one counts, with those granted to it. No view lists what comes
 * through a role, so this reads SHOW GRANTS, which also has PUBLIC's.
 */
class MariaDbGrantsReader extends GrantsReader {
    private final Lexer lexer;

    /**
     * One GRANT statement.
     *
     * @param table null for all the tables of the schemas
     */
    private record Grant(Pattern schemas, @Nullable String table, List<List<Token>> privileges) {
        boolean covers(TableName name) {
            return (table == null || table.equalsIgnoreCase(name.name()))
                    && schemas.matcher(name.schema()).matches();
        }
    }

    private record Statements(List<Grant> grants) implements Grants {
        @Override
        public Rights on(Session session, TableName table) {
            Rights rights = rights(table);
            // The catalog lists it, so there is a right. It was given to another account that matches this login.
            return Arrays.stream(Privilege.values()).anyMatch(rights::allows) || isNamed(table) ? rights : Rights.ALL;
        }

        @Override
        public boolean hidesTablesOf(String schema) {
            return rights(new TableName(schema, "")).onTable().isEmpty()
                    && grants.stream()
                            .anyMatch(grant -> grant.table != null
                                    && grant.schemas.matcher(schema).matches());
        }

        private boolean isNamed(TableName table) {
            return grants.stream().anyMatch(grant -> grant.table != null && grant.covers(table));
        }

        private Rights rights(TableName table) {
            Set<Privilege> whole = EnumSet.noneOf(Privilege.class);
            Map<Privilege, Set<String>> parts = new EnumMap<>(Privilege.class);
            grants.stream()
                    .filter(grant -> grant.covers(table))
                    .flatMap(grant -> grant.privileges.stream())
                    .forEach(words -> add(words, whole, parts));
            boolean hides = !parts.isEmpty() && Set.of(Privilege.DELETE).containsAll(whole);
            return new Rights(whole, parts, hides ? Rights.Source.GRANTS_THAT_HIDE : Rights.Source.GRANTS);
        }
    }

    MariaDbGrantsReader(Lexer lexer) {
        this.lexer = lexer;
    }

    @Override
    public Grants grants(Session session, @Nullable String origin) throws SQLException {
        try {
            return new Statements(session.list(new Sql("SHOW GRANTS"), row -> row.getString(1)).stream()
                    .flatMap(statement -> parse(lexer.tokens(statement)))
                    .toList());
        } catch (SQLException e) {
            if (String.valueOf(e.getSQLState()).startsWith("08")) {
                throw e;
            }
            // A server that checks no grants refuses to show any.
            return Grants.ALL;
        }
    }

    @Override
    public Account account(Session session) throws SQLException {
        Account found = account(
                session,
                "SELECT CURRENT_USER(), NULL UNION ALL SELECT CURRENT_USER(), role_name FROM information_schema.enabled_roles");
        return new Account(found.user().replaceFirst("@[^@]*$", ""), found.roles());
    }

    /** Reads {@code GRANT privileges ON schema.table TO ...}. Grants of roles and on routines have other shapes. */
    private static Stream<Grant> parse(List<Token> tokens) {
        int on = Token.find(tokens, 0, "on");
        if (on < 0
                || on + 3 >= tokens.size()
                || !tokens.get(0).is("grant")
                || !tokens.get(on + 2).is(".")) {
            return Stream.empty();
        }
        Token schema = tokens.get(on + 1);
        Token table = tokens.get(on + 3);
        String schemas =
                schema.is("*") ? ".*" : table.is("*") ? wildcards(schema.text()) : Pattern.quote(schema.text());
        return Stream.of(new Grant(
                Pattern.compile(schemas, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE),
                table.is("*") ? null : table.text(),
                Token.split(tokens.subList(1, on), ",")));
    }

    /** A grant on whole schemas names them as LIKE does. */
    private static String wildcards(String like) {
        return Pattern.compile("\\\\?(.)")
                .matcher(like)
                .results()
                .map(part -> switch (part.group()) {
                    case "%" -> ".*";
                    case "_" -> ".";
                    default -> Pattern.quote(part.group(1));
                })
                .collect(Collectors.joining());
    }

    private static void add(List<Token> words, Set<Privilege> whole, Map<Privilege, Set<String>> parts) {
        for (Privilege privilege : Privilege.values()) {
            boolean isNamed = words.get(0).is(privilege.name());
            if (words.get(0).is("all") || (isNamed && words.size() == 1)) {
                whole.add(privilege);
            } else if (isNamed && words.get(1).is("(")) {
                words.stream()
                        .skip(1)
                        .filter(Token::isName)
                        .forEach(column -> parts.computeIfAbsent(
                                        privilege, any -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
                                .add(column.text()));
            }
        }
    }
}
