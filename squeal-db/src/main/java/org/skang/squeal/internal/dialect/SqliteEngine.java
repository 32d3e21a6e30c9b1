package org.skang.squeal.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skang.internal.UserFiles;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.sql.JdbcUrl;

/** SQLite. */
public final class SqliteEngine implements BuiltInEngine {

    private static final String PREFIX = "jdbc:sqlite:";

    private static final byte[] MAGIC = "SQLite format 3".getBytes(UTF_8);

    /** For {@link java.util.ServiceLoader}. */
    public SqliteEngine() {}

    @Override
    public Dialect dialect() {
        return SqliteDialect.of(this);
    }

    @Override
    public String name() {
        return "SQLite";
    }

    @Override
    public List<String> schemes() {
        return List.of("sqlite");
    }

    @Override
    public List<String> extensions() {
        return List.of(".sqlite", ".db", ".sqlite3", ".db3");
    }

    @Override
    public @Nullable String urlOf(Path file) {
        boolean isNamedLikeOne = file.toString().matches("(?is).*(?<!\\.mv)\\.(sqlite3?|db3?)");
        try (InputStream content = Files.newInputStream(file)) {
            byte[] start = content.readNBytes(MAGIC.length);
            return Arrays.equals(start, MAGIC) || (start.length == 0 && isNamedLikeOne) ? urlOfPath(file) : null;
        } catch (IOException notThere) {
            return isNamedLikeOne ? urlOfPath(file) : null;
        }
    }

    @Override
    public DriverSettings settings(String url, Path folder, boolean readOnly) {
        Map<String, String> properties =
                new HashMap<>(Map.of("foreign_keys", "true", "busy_timeout", "" + LOCK_SECONDS * 1000));
        if (readOnly) {
            properties.put("open_mode", "65");
        }
        int end = url.contains("?") ? url.indexOf('?') : url.length();
        String place = url.substring(PREFIX.length(), end);
        if (place.isEmpty() || place.endsWith(":memory:") || url.contains("mode=memory")) {
            // Each connection to :memory: would get a database of its own.
            String name = url.contains("mode=memory")
                    ? UserFiles.fileName(place)
                    : UUID.randomUUID().toString();
            return new DriverSettings(PREFIX + "file:/" + name + "?vfs=memdb", properties, null, true, null);
        }
        if (place.startsWith(":resource:")) {
            return new DriverSettings(url, properties, null, true, null);
        }
        String path = place.startsWith("file:")
                ? URLDecoder.decode(
                        place.replaceFirst("^file:(//)?(/(?=[A-Za-z]:))?", "").replace("+", "%2B"), UTF_8)
                : place;
        Path file = folder.resolve(path).toAbsolutePath().normalize();
        // Without a journal on the disk, a rollback or a crash leaves half of a write.
        JdbcUrl given = JdbcUrl.parse(urlOfPath(file) + url.substring(end));
        boolean lacksJournal = given.get("journal_mode").orElse("").matches("(?i)off|memory");
        return new DriverSettings(
                (lacksJournal ? given.without("journal_mode") : given).text(), properties, file, true, null);
    }

    @Override
    public String limit(long offset, long count) {
        return " LIMIT " + count + " OFFSET " + offset;
    }

    @Override
    public String forUpdate() {
        return "";
    }

    @Override
    public String asText(String expression, int jdbcType) {
        return "CAST(" + expression + " AS TEXT)";
    }

    @Override
    public String identity() {
        return "";
    }

    @Override
    public ErrorKind classify(SQLException error) {
        String message = BuiltInEngine.super.message(error);
        return switch (error.getErrorCode() & 0xFF) {
            case 19 ->
                message.matches("(?s)\\[SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY).*")
                        ? ErrorKind.UNIQUE
                        : message.contains("FOREIGN KEY constraint failed")
                                ? ErrorKind.FOREIGN_KEY
                                : message.startsWith("[SQLITE_CONSTRAINT_NOTNULL")
                                        ? ErrorKind.NOT_NULL
                                        : ErrorKind.CHECK;
            case 18, 20 -> ErrorKind.DATA;
            case 5, 6 -> ErrorKind.LOCKED;
            case 8 -> ErrorKind.READ_ONLY;
            case 10, 13 -> ErrorKind.DISK;
            default -> BuiltInEngine.super.classify(error);
        };
    }

    @Override
    public String message(SQLException error) {
        return BuiltInEngine.super.message(error).replaceFirst("(?s)^\\[SQLITE_\\w+][^(]*\\((.*)\\)$", "$1");
    }

    private static String urlOfPath(Path file) {
        return PREFIX + "file:" + file.toAbsolutePath().toUri().getRawPath();
    }
}
