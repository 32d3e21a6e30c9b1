package org.skang.squeal.internal.dialect;

/** SQLite's connections need no care, but it can copy its database. */
final class SqliteConnectionPolicy extends ConnectionPolicy {
    @Override
    public BackupMethod backupMethod() {
        return new SqliteBackup();
    }
}
