package org.skang.squeal.internal.connect;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.catalog.Grants;
import org.skang.squeal.internal.dialect.catalog.GrantsReader;
import org.skang.squeal.internal.schema.Account;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** A cache of who is connected and what they may do. Thread-safe; methods that take a session run on its thread. */
public final class UserRights {
    private final Connections connections;
    private volatile @Nullable Grants grants;
    private volatile @Nullable Account account;

    UserRights(Connections connections) {
        this.connections = connections;
    }

    /** The rights on every table. */
    public Grants grants(Session session) throws SQLException {
        Grants known = grants;
        if (known == null) {
            GrantsReader reader = connections.dialect().catalog().grants();
            known = connections.becomesWritable()
                    ? reader.grantsOnceWritable(session)
                    : reader.grants(session, connections.origin());
            grants = known;
        }
        return known;
    }

    /** The user and their roles. */
    public Account account(Session session) throws SQLException {
        Account known = account;
        if (known == null) {
            known = connections.dialect().catalog().grants().account(session);
            account = known;
        }
        return known;
    }

    /** The account if it has been read, else null. It never waits. */
    public @Nullable Account knownAccount() {
        return account;
    }

    /** What {@link #grants} would ask now, if that can be sent with other queries. */
    List<Sql> neededQueries() {
        return grants == null ? connections.dialect().catalog().queries().grants() : List.of();
    }

    /** Those of the foreign keys that the user can follow. */
    List<ForeignKey> followable(Session session, List<ForeignKey> keys) throws SQLException {
        Grants all = grants(session);
        List<ForeignKey> open = new ArrayList<>();
        for (ForeignKey key : keys) {
            if (all.mayRead(session, key.target())
                    && all.on(session, key.target()).allows(Privilege.SELECT, key.targetColumns())) {
                open.add(key);
            }
        }
        return open;
    }

    /** Reads the grants again, and says whether they are still the same for these tables. */
    boolean stillHold(Session session, Collection<Table> tables) throws SQLException {
        forget();
        for (Table table : tables) {
            if (!table.rights().equals(grants(session).on(session, table.name()))
                    || !table.links().equals(followable(session, table.foreignKeys()))) {
                return false;
            }
        }
        return true;
    }

    void forget() {
        grants = null;
        account = null;
    }
}
