package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Account;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * H2's rights, which are on tables or schemas and never on columns. Only an administrator can list grants on a schema,
 * so for other users each privilege that is not listed takes a {@link PrivilegeProbe} when it is first needed.
 */
final class H2GrantsReader extends GrantsReader {
    private static final String LISTED = """
            SELECT '', '', 'ADMIN' FROM INFORMATION_SCHEMA.USERS WHERE USER_NAME = CURRENT_USER AND IS_ADMIN
            UNION ALL
            SELECT TABLE_SCHEMA, TABLE_NAME, PRIVILEGE_TYPE FROM INFORMATION_SCHEMA.TABLE_PRIVILEGES
            WHERE GRANTEE IN (CURRENT_USER, 'PUBLIC') OR GRANTEE IN (SELECT ROLE_NAME FROM INFORMATION_SCHEMA.ROLES)""";

    /** An administrator sees every role and who has it. Another user sees only their own. */
    private static final String ACCOUNT = """
            WITH RECURSIVE HELD (NAME) AS (SELECT CAST(CURRENT_USER AS VARCHAR) UNION ALL
                SELECT GRANTEDROLE FROM HELD JOIN INFORMATION_SCHEMA.RIGHTS ON GRANTEE = NAME WHERE GRANTEDROLE IS NOT NULL)
            SELECT CURRENT_USER, NULL UNION ALL
            SELECT CURRENT_USER, ROLE_NAME FROM INFORMATION_SCHEMA.ROLES WHERE ROLE_NAME IN (SELECT NAME FROM HELD)
                OR NOT EXISTS (SELECT 1 FROM INFORMATION_SCHEMA.USERS WHERE USER_NAME = CURRENT_USER AND IS_ADMIN)""";

    private final Syntax syntax;

    private record Question(TableName table, String privilege) {}

    private record Answers(Syntax syntax, Map<Question, Boolean> known) implements Grants {
        @Override
        public Rights on(Session session, TableName table) throws SQLException {
            Set<Privilege> granted = EnumSet.noneOf(Privilege.class);
            for (Privilege privilege : Privilege.values()) {
                if (has(session, table, privilege)) {
                    granted.add(privilege);
                }
            }
            return Rights.of(granted);
        }

        @Override
        public boolean mayRead(Session session, TableName table) throws SQLException {
            return has(session, table, Privilege.SELECT);
        }

        private boolean has(Session session, TableName table, Privilege privilege) throws SQLException {
            Question question = new Question(table, privilege.name());
            Boolean answer = known.get(question);
            if (answer == null) {
                answer = PrivilegeProbe.isGranted(session, syntax, table, privilege);
                known.put(question, answer);
            }
            return answer;
        }
    }

    H2GrantsReader(Syntax syntax) {
        this.syntax = syntax;
    }

    @Override
    public Grants grants(Session session, @Nullable String origin) throws SQLException {
        if (session.connection().isReadOnly()) {
            Grants granted = granted(session);
            return (same, table) -> granted.mayRead(same, table) ? Rights.READ_ONLY_FILE : Rights.of(Set.of());
        }
        return granted(session);
    }

    @Override
    public Grants grantsOnceWritable(Session session) throws SQLException {
        return granted(session);
    }

    @Override
    public Account account(Session session) throws SQLException {
        return isNameless(session) ? Account.ofSystem() : account(session, ACCOUNT);
    }

    private Grants granted(Session session) throws SQLException {
        if (isNameless(session)) {
            return Grants.ALL;
        }
        Map<Question, Boolean> listed = new ConcurrentHashMap<>();
        session.list(
                new Sql(LISTED),
                row -> listed.put(
                        new Question(new TableName(row.getString(1), row.getString(2)), row.getString(3)), true));
        return listed.containsKey(new Question(new TableName("", ""), "ADMIN"))
                ? Grants.ALL
                : new Answers(syntax, listed);
    }

    /** A database that was made with no login has an administrator with no name. */
    private static boolean isNameless(Session session) throws SQLException {
        return Catalog.metadata(session).getUserName().isEmpty();
    }
}
