package org.skang.squeal.internal.dialect;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;

/** Takes an H2 file out of the archive that H2 makes of it. A database in memory has none, and goes through a script. */
final class H2Backup extends BackupMethod {
    private static final Pattern USER =
            Pattern.compile("(?s)CREATE USER IF NOT EXISTS (\"(?:[^\"]|\"\")*\").* (SALT '\\w*' HASH '\\w*').*");

    H2Backup() {
        super("BACKUP TO");
    }

    @Override
    public boolean isServed(Session session) throws SQLException {
        return session.connection().getMetaData().getURL().matches("(?is)jdbc:h2:(tcp|ssl):.*");
    }

    @Override
    public boolean isAllowed(Session session) throws SQLException {
        return session.queryLong(new Sql(
                        "SELECT COUNT(*) FROM INFORMATION_SCHEMA.USERS WHERE IS_ADMIN AND USER_NAME = CURRENT_USER"))
                > 0;
    }

    @Override
    public @Nullable Path source(Session session) throws SQLException {
        String stem = ConnectionPolicy.ask(session.connection(), "SELECT COALESCE(DATABASE_PATH(), '')");
        return stem.isEmpty() || !new File(stem + H2Engine.SUFFIX).isFile() ? null : Path.of(stem + H2Engine.SUFFIX);
    }

    @Override
    public Path named(Path wanted) {
        if (wanted.toAbsolutePath().toString().contains(";")) {
            throw new IllegalArgumentException(SquealMessages.get("backup.semicolon", wanted.toString()));
        }
        if (wanted.toString().endsWith(H2Engine.SUFFIX)) {
            return wanted;
        }
        if (String.valueOf(wanted.getFileName()).contains(".")) {
            throw new IllegalArgumentException(
                    SquealMessages.get("backup.name", wanted.toString(), "H2", H2Engine.SUFFIX));
        }
        return Path.of(wanted + H2Engine.SUFFIX);
    }

    @Override
    public List<String> companions() {
        return List.of(H2UndoFile.SUFFIX);
    }

    @Override
    public void copy(Session session, Path file) throws SQLException, IOException {
        if (source(session) == null) {
            copyByScript(session, file);
            return;
        }
        Path archive = file.resolveSibling("archive.zip");
        H2Internals.updateHeader(session.connection());
        session.execute(Sql.of("BACKUP TO ?", archive.toString()));
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            Files.copy(databaseIn(zip), file);
        }
    }

    /** The database file in an archive. It closes with the archive. */
    static InputStream databaseIn(ZipFile archive) throws IOException {
        return archive.getInputStream(archive.stream()
                .filter(each -> each.getName().endsWith(H2Engine.SUFFIX))
                .findFirst()
                .orElseThrow(() -> new IOException(archive.getName())));
    }

    private static void copyByScript(Session session, Path file) throws SQLException {
        Connection from = session.connection();
        String script = file.resolveSibling("script.sql").toString();
        int isolation = from.getTransactionIsolation();
        from.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
        try {
            session.command("SCRIPT TO '" + script.replace("'", "''") + "'");
        } finally {
            from.setTransactionIsolation(isolation);
        }
        String url = "jdbc:h2:file:" + file.toString().replaceFirst("\\.mv\\.db$", "") + ";TRACE_LEVEL_FILE=0;MODE="
                + ConnectionPolicy.ask(
                        from, "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'MODE'")
                + (from.getMetaData().storesLowerCaseIdentifiers() ? ";DATABASE_TO_LOWER=TRUE" : "");
        try (Connection to = DriverManager.getConnection(url, from.getMetaData().getUserName(), "");
                Statement statement = to.createStatement()) {
            try {
                statement.execute("RUNSCRIPT FROM '" + script.replace("'", "''") + "'");
                // The script passes over the user who runs it, who would be left with no password.
                for (String line : session.list(new Sql("SCRIPT NODATA"), row -> row.getString(1))) {
                    Matcher user = USER.matcher(line);
                    if (user.matches()) {
                        statement.execute("ALTER USER " + user.group(1) + " SET " + user.group(2));
                    }
                }
            } finally {
                // Otherwise a delay that came with the script would keep the file open.
                statement.execute("SET DB_CLOSE_DELAY 0");
            }
        }
    }
}
