package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Account;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** Reads who is connected and what they may do, in one query each. The base class knows of no roles and no limits. */
public class GrantsReader {
    GrantsReader() {}

    /**
     * The rights on all tables.
     *
     * @param origin the database's file or URL, if that is known
     */
    public Grants grants(Session session, @Nullable String origin) throws SQLException {
        return Grants.ALL;
    }

    /** The rights that the user will have once a file that is only being looked at is opened for writing. */
    public Grants grantsOnceWritable(Session session) throws SQLException {
        return grants(session, null);
    }

    /** The user and their roles. */
    public Account account(Session session) throws SQLException {
        String user = Catalog.metadata(session).getUserName();
        return user == null || user.isEmpty() ? Account.ofSystem() : new Account(user, Set.of());
    }

    /** From a query that gives at least one row, each with the user and a role or NULL. */
    static Account account(Session session, String query) throws SQLException {
        Set<String> roles = new HashSet<>();
        List<String> users = session.list(new Sql(query), row -> {
            Optional.ofNullable(row.getString(2)).ifPresent(roles::add);
            return row.getString(1);
        });
        return new Account(users.get(0), roles);
    }
}
