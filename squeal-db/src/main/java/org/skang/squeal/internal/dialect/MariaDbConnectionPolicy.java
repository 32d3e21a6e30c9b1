package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.internal.sql.SquealMessages;

/** Chooses the isolation level that the server can write with. */
final class MariaDbConnectionPolicy extends ConnectionPolicy {
    static String setUp(String isolation, boolean readOnly) {
        return "SET SESSION TRANSACTION ISOLATION LEVEL " + isolation + (readOnly ? ", READ ONLY" : "");
    }

    /** InnoDB refuses to write at READ COMMITTED when the binary log holds statements. */
    @Override
    public ConnectionSetup inspect(Connection first, DriverSettings settings, boolean readOnly) throws SQLException {
        boolean logsStatements =
                ask(first, "SELECT @@log_bin AND @@binlog_format = 'STATEMENT'").equals("1");
        return ConnectionSetup.of(
                logsStatements
                        ? new DriverSettings(
                                settings.url(), settings.properties(), null, false, setUp("REPEATABLE READ", readOnly))
                        : settings);
    }

    @Override
    public @Nullable String explain(SQLException refusal) {
        return String.valueOf(refusal.getMessage()).contains("RSA public key")
                ? SquealMessages.get("open.needsTls")
                : null;
    }

    @Override
    public BackupMethod backupMethod() {
        return new BackupMethod("mariadb-dump (mysqldump)");
    }
}
