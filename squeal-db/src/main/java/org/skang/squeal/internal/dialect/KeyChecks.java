package org.skang.squeal.internal.dialect;

import java.sql.SQLException;
import org.skang.squeal.internal.sql.Session;

/** Switches the checks of a table's foreign keys off for some statements, inside one transaction. */
public interface KeyChecks {
    /** For an engine that cannot. */
    KeyChecks FIXED = session -> false;

    /** Stops checking, at least the keys that were asked for. Returns false if the engine or the user's rights forbid it. */
    boolean suspend(Session session) throws SQLException;

    /** Checks further statements again. It must follow each suspension, even if the work fails. */
    default void resume(Session session) throws SQLException {}

    /** Puts back what a rollback would, once all links hold. */
    default void finish(Session session) throws SQLException {}

    /** For an engine that has a switch. The user may lack the right to it, which is the error with this code. */
    static KeyChecks switchedBy(String off, String on, int deniedCode) {
        return new KeyChecks() {
            @Override
            public boolean suspend(Session session) throws SQLException {
                try {
                    session.command(off);
                    return true;
                } catch (SQLException e) {
                    if (e.getErrorCode() != deniedCode) {
                        throw e;
                    }
                    return false;
                }
            }

            @Override
            public void resume(Session session) throws SQLException {
                session.command(on);
            }
        };
    }
}
