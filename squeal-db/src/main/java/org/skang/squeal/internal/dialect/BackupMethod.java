package org.skang.squeal.internal.dialect;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SquealMessages;

/** How an engine copies a whole database into a file. The base class is for a server, which cannot. Immutable. */
public class BackupMethod {
    private final @Nullable String tool;

    /** {@code tool} is the program that backs up the engine's servers, if it is known. */
    BackupMethod(@Nullable String tool) {
        this.tool = tool;
    }

    /** Whether a server holds the database, so that {@link #copy} only says what to use. */
    public boolean isServed(Session session) throws SQLException {
        return true;
    }

    /** Whether the user has the right to copy everything. */
    public boolean isAllowed(Session session) throws SQLException {
        return true;
    }

    /** The file that holds the database, or null. */
    public @Nullable Path source(Session session) throws SQLException {
        return null;
    }

    /** The name that a copy must have in order to open. Throws {@link IllegalArgumentException} if there is none like it. */
    public Path named(Path wanted) {
        return wanted;
    }

    /** The endings of the files that the engine would apply to a database beside them. */
    public List<String> companions() {
        return List.of();
    }

    /** Writes what has been committed to a new file. Its folder is empty, and may be used for other files. */
    public void copy(Session session, Path file) throws SQLException, IOException {
        throw refusal();
    }

    /** What to do for a server. */
    public final IllegalStateException refusal() {
        return new IllegalStateException(
                tool == null ? SquealMessages.get("backup.otherEngine") : SquealMessages.get("backup.server", tool));
    }
}
