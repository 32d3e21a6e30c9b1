package org.skang.squeal.internal.dialect;

import java.io.IOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SquealMessages;

/** Keeps the commits in an H2 file safe. */
final class H2ConnectionPolicy extends ConnectionPolicy {
    private static final int NEEDS_ADMINISTRATOR = 90040;
    private static final Pattern OLD_FORMAT = Pattern.compile("format ([12]) is smaller than");

    @Override
    public @Nullable String obstacle(DriverSettings settings) {
        Path file = settings.file();
        try {
            if (file != null) {
                H2UndoFile.recover(file);
            }
        } catch (IOException | OverlappingFileLockException e) {
            return SquealMessages.get("schema.unrecovered", e.toString());
        }
        if (file == null || Files.exists(file)) {
            return null;
        }
        String stem = file.toString().substring(0, file.toString().length() - H2Engine.SUFFIX.length());
        Path old = Path.of(stem.endsWith(H2Engine.OLD_SUFFIX) ? stem : stem + H2Engine.OLD_SUFFIX);
        return Files.exists(old)
                ? SquealMessages.get("open.oldH2", String.valueOf(old.getFileName()), "1.4", "1.4.200", " FROM_1X")
                : null;
    }

    @Override
    public @Nullable String explain(SQLException refusal) {
        for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
            Matcher format = OLD_FORMAT.matcher(String.valueOf(cause.getMessage()));
            if (format.find()) {
                String file = SquealMessages.get("open.thisFile");
                return format.group(1).equals("1")
                        ? SquealMessages.get("open.oldH2", file, "1.4", "1.4.200", " FROM_1X")
                        : SquealMessages.get("open.oldH2", file, "2.1", "2.1.214", "");
            }
        }
        return null;
    }

    /** Only an administrator may have these settings in a URL. For anyone else, {@link #inspect} makes them. */
    @Override
    public @Nullable DriverSettings fallback(DriverSettings settings, SQLException refusal) {
        String url = JdbcUrl.parse(settings.url())
                .without("WRITE_DELAY", "RETENTION_TIME", "TRACE_LEVEL_FILE")
                .text();
        return refusal.getErrorCode() == NEEDS_ADMINISTRATOR && !url.equals(settings.url())
                ? new DriverSettings(
                        url, settings.properties(), settings.file(), settings.isEmbedded(), settings.setUp())
                : null;
    }

    /** H2 can make a whole file read-only, but not one connection. */
    @Override
    public ConnectionSetup inspect(Connection first, DriverSettings settings, boolean readOnly) throws SQLException {
        if (settings.file() != null
                && JdbcUrl.parse(settings.url()).get("TRACE_LEVEL_FILE").isEmpty()) {
            H2Internals.makeSafe(first);
        }
        return new ConnectionSetup(settings, null, !readOnly || first.isReadOnly());
    }

    @Override
    public boolean needsFlushing() {
        return true;
    }

    @Override
    public void flush(Session session) throws SQLException {
        try {
            session.command("CHECKPOINT SYNC");
        } catch (SQLException e) {
            if (e.getErrorCode() != NEEDS_ADMINISTRATOR) {
                throw e;
            }
            H2Internals.sync(session.connection());
        }
    }

    @Override
    public void makeCommitsDurable(Connection connection) throws SQLException {
        H2Internals.updateHeader(connection);
    }

    @Override
    public boolean writesOnOpening() {
        return true;
    }

    @Override
    public boolean closesOnDiskFailure() {
        return true;
    }

    @Override
    public String defaultUser() {
        return "sa";
    }

    @Override
    public SqlAction guardSchemaChange(Session session) throws SQLException {
        return H2UndoFile.begin(session);
    }

    @Override
    public BackupMethod backupMethod() {
        return new H2Backup();
    }
}
