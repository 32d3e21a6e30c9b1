package org.skang.squeal.internal.dialect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.Passwords;

/** H2, embedded or as a server. */
public final class H2Engine implements BuiltInEngine {

    /**
     * Each commit takes new space, and by default the old is not used again for 45 s, in case the new is not on the disk
     * yet. Flushing after commits makes a second enough.
     */
    static final int RETENTION_MILLIS = 1000;

    /** How H2 1.3 and the older format of 1.4 named their files. */
    static final String OLD_SUFFIX = ".h2.db";

    private static final String LOCK_TIMEOUT = "LOCK_TIMEOUT=" + LOCK_SECONDS * 1000;
    private static final String NO_TRACE = "TRACE_LEVEL_FILE=0";
    private static final String PREFIX = "jdbc:h2:";

    static final String SUFFIX = ".mv.db";
    private static final Pattern VALUE =
            Pattern.compile("(?s)(?:for column \"| ON [^(]*\\()(?<name>.*?)(?:\": \"|\\) VALUES )(?<value>.*)\"");

    /** Whether the database reads a name without quotes in upper case. */
    private final boolean foldsToUpper;

    /** For {@link java.util.ServiceLoader}. */
    public H2Engine() {
        this(true);
    }

    private H2Engine(boolean foldsToUpper) {
        this.foldsToUpper = foldsToUpper;
    }

    @Override
    public Dialect dialect(DatabaseMetaData database) throws SQLException {
        return new H2Engine(database.storesUpperCaseIdentifiers()).dialect();
    }

    @Override
    public Dialect dialect() {
        return H2Dialect.of(this);
    }

    @Override
    public String name() {
        return "H2";
    }

    @Override
    public List<String> schemes() {
        return List.of("h2");
    }

    @Override
    public List<String> extensions() {
        return List.of(SUFFIX);
    }

    @Override
    public @Nullable String urlOf(Path file) {
        String path = file.toAbsolutePath().toString();
        if (path.endsWith(OLD_SUFFIX) && Files.exists(file) && new SqliteEngine().urlOf(file) == null) {
            // It will not open, but H2ConnectionPolicy can say what to do about it.
            return PREFIX + path;
        }
        boolean isBareName = !Files.exists(file)
                && (Files.exists(Path.of(path + SUFFIX))
                        || Files.exists(Path.of(path + OLD_SUFFIX))
                        || !String.valueOf(file.getFileName()).contains("."));
        if ((path.endsWith(SUFFIX) || isBareName) && path.contains(";")) {
            throw new IllegalArgumentException("H2 cannot open a path that has a semicolon: " + file);
        }
        return path.endsWith(SUFFIX) || isBareName ? PREFIX + path : null;
    }

    @Override
    public DriverSettings settings(String url, Path folder, boolean readOnly) {
        JdbcUrl given = JdbcUrl.parse(url.replaceFirst("(?<!\\\\);$", ""));
        String place = given.place().substring(PREFIX.length()).replaceFirst("^file:", "");
        if (place.matches("(?s)[A-Za-z]{2,}:.*")) {
            // Each connection to a memory database with no name would get a database of its own.
            String named = place.equals("mem:") ? "mem:" + UUID.randomUUID() : place;
            return new DriverSettings(
                    PREFIX + named + options(given, List.of(LOCK_TIMEOUT)),
                    Map.of(),
                    null,
                    !place.matches("(?s)(tcp|ssl):.*"),
                    null);
        }
        String path = folder.resolve(
                        place.replaceFirst("^~", Matcher.quoteReplacement(System.getProperty("user.home"))))
                .toAbsolutePath()
                .normalize()
                .toString();
        String stem = path.endsWith(SUFFIX) ? path.substring(0, path.length() - SUFFIX.length()) : path;
        if (stem.contains(";")) {
            throw new IllegalArgumentException("H2 cannot open a path that has a semicolon: " + path);
        }
        // A program that may come to serve the file to others has to be able to write it.
        boolean mayServe = given.get("AUTO_SERVER").orElse("").matches("(?i)true|1|yes|[ty]");
        boolean onlyReads = !mayServe
                && (readOnly || given.get("ACCESS_MODE_DATA").orElse("").equalsIgnoreCase("r"));
        // Without WRITE_DELAY=0, rows that were committed are lost when the process is killed.
        String options = onlyReads
                ? options(
                        given.without("ACCESS_MODE_DATA", "WRITE_DELAY"),
                        List.of(LOCK_TIMEOUT, "ACCESS_MODE_DATA=r", NO_TRACE))
                : options(
                        given.without("WRITE_DELAY"),
                        List.of(LOCK_TIMEOUT, "WRITE_DELAY=0", "RETENTION_TIME=" + RETENTION_MILLIS, NO_TRACE));
        return new DriverSettings(PREFIX + "file:" + stem + options, Map.of(), Path.of(stem + SUFFIX), true, null);
    }

    @Override
    public String fold(String name) {
        return foldsToUpper && name.matches("[a-z_][a-z0-9_]*") ? name.toUpperCase(Locale.ROOT) : name;
    }

    @Override
    public String asText(String expression, int jdbcType) {
        return "CAST(" + expression + " AS VARCHAR)";
    }

    @Override
    public ErrorKind classify(SQLException error) {
        if (BuiltInEngine.super.message(error).matches("(?s).*(Writing to .* failed|No space left).*")) {
            return ErrorKind.DISK;
        }
        return switch (error.getErrorCode()) {
            case 90020 -> ErrorKind.IN_USE;
            case 90028 -> ErrorKind.DISK;
            case 90097 -> ErrorKind.READ_ONLY;
            case 90146, 90149, 90013 -> ErrorKind.NO_DATABASE;
            case 90067, 90098, 90121 -> ErrorKind.CONNECTION;
            case 90096, 90040 -> ErrorKind.DENIED;
            case 90131 -> ErrorKind.LOCKED;
            default -> BuiltInEngine.super.classify(error);
        };
    }

    @Override
    public String message(SQLException error) {
        // After a primary key comes the whole row, without the names that would show which value is a password.
        String words = BuiltInEngine.super
                .message(error)
                .replaceFirst("(?s)^.*Writing to \\S+ failed.*", "writing failed")
                .replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+]$)", "")
                .replaceFirst("(?s) \\( /\\* key:.*", "\"");
        return Passwords.hideValue(words, VALUE);
    }

    /** A URL's own settings, and the usual ones that it does not name. */
    private static String options(JdbcUrl given, List<String> usual) {
        return given.withoutLogin().text().substring(given.place().length())
                + usual.stream()
                        .filter(pair -> given.get(pair.replaceFirst("=.*", "")).isEmpty())
                        .map(pair -> ";" + pair)
                        .collect(Collectors.joining());
    }
}
