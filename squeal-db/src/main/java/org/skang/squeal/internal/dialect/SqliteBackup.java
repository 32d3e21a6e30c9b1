package org.skang.squeal.internal.dialect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;

/** Copies page by page. Unlike VACUUM INTO, that needs none of the collations and functions that other programs add. */
final class SqliteBackup extends BackupMethod {
    SqliteBackup() {
        super(null);
    }

    @Override
    public boolean isServed(Session session) {
        return false;
    }

    @Override
    public @Nullable Path source(Session session) throws SQLException {
        String file =
                ConnectionPolicy.ask(session.connection(), "SELECT file FROM pragma_database_list WHERE name = 'main'");
        return file.isEmpty() || !Files.isRegularFile(Path.of(file)) ? null : Path.of(file);
    }

    @Override
    public Path named(Path wanted) {
        if (wanted.toString().endsWith(H2Engine.SUFFIX)) {
            throw new IllegalArgumentException(
                    SquealMessages.get("backup.name", wanted.toString(), "SQLite", ".sqlite"));
        }
        return wanted;
    }

    @Override
    public List<String> companions() {
        return List.of("-wal", "-journal");
    }

    @Override
    public void copy(Session session, Path file) throws SQLException, IOException {
        // Outside a transaction, the copy would start again at each write by someone else.
        session.command("BEGIN");
        try {
            session.queryLong(new Sql("SELECT count(*) FROM sqlite_master"));
            long size =
                    session.queryLong(new Sql("PRAGMA page_count")) * session.queryLong(new Sql("PRAGMA page_size"));
            session.command("backup to \"file:" + file.toUri().getRawPath() + "\"");
            if (Files.size(file) < size) {
                throw new IOException(SquealMessages.get("backup.short"));
            }
        } finally {
            session.command("ROLLBACK");
        }
    }
}
