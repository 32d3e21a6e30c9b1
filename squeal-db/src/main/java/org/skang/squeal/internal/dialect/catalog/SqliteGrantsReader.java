package org.skang.squeal.internal.dialect.catalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.sql.Session;

/** SQLite has no accounts, so only the file limits what can be done. It takes no query to find out. */
final class SqliteGrantsReader extends GrantsReader {
    private static final Pattern OPENS_READ_ONLY = Pattern.compile("[?&](mode=ro|immutable=1)(&|$)");

    @Override
    public Grants grants(Session session, @Nullable String origin) throws SQLException {
        boolean isReadOnly =
                OPENS_READ_ONLY.matcher(Catalog.metadata(session).getURL()).find()
                        || (origin != null && isReadOnly(Path.of(origin)));
        return isReadOnly ? (same, table) -> Rights.READ_ONLY_FILE : Grants.ALL;
    }

    private static boolean isReadOnly(Path file) {
        return Files.exists(file) && !Files.isWritable(file);
    }
}
