package org.skang.squeal.internal.dialect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DriverSettings;
import org.skang.squeal.engine.ErrorKind;

/** H2, embedded or as a server. */
public final class H2Engine implements BuiltInEngine {

    private static final String PREFIX = "jdbc:h2:";

    private static final String SUFFIX = ".mv.db";

    /** For {@link java.util.ServiceLoader}. */
    public H2Engine() {}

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
        boolean isBareName = !Files.exists(file)
                && (Files.exists(Path.of(path + SUFFIX))
                        || !String.valueOf(file.getFileName()).contains("."));
        if ((path.endsWith(SUFFIX) || isBareName) && path.contains(";")) {
            throw new IllegalArgumentException("H2 cannot open a path that has a semicolon: " + file);
        }
        return path.endsWith(SUFFIX) || isBareName ? PREFIX + path : null;
    }

    @Override
    public DriverSettings settings(String url, Path folder, boolean readOnly) {
        int end = url.contains(";") ? url.indexOf(';') : url.length();
        String place = url.substring(PREFIX.length(), end).replaceFirst("^file:", "");
        StringBuilder settings = new StringBuilder(url.substring(end).replaceFirst(";$", ""));
        Consumer<String> setting = pair -> {
            if (!url.toUpperCase(Locale.ROOT).contains(";" + pair.substring(0, pair.indexOf('=') + 1))) {
                settings.append(';').append(pair);
            }
        };
        setting.accept("LOCK_TIMEOUT=" + LOCK_SECONDS * 1000);
        if (place.matches("(?s)[A-Za-z]{2,}:.*")) {
            // Each connection to a memory database with no name would get a database of its own.
            String named = place.equals("mem:") ? "mem:" + UUID.randomUUID() : place;
            return new DriverSettings(
                    PREFIX + named + settings, Map.of(), null, !place.matches("(?s)(tcp|ssl):.*"), null);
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
        // Without WRITE_DELAY=0, rows that were committed are lost when the process is killed.
        if (!readOnly) {
            setting.accept("WRITE_DELAY=0");
        }
        // Each commit takes new space, and by default the old is not used again for 45 s, in case the new is not on
        // the disk yet. Flushing after commits makes a second enough.
        setting.accept(readOnly ? "ACCESS_MODE_DATA=r" : "RETENTION_TIME=1000");
        setting.accept("TRACE_LEVEL_FILE=0");
        return new DriverSettings(PREFIX + "file:" + stem + settings, Map.of(), Path.of(stem + SUFFIX), true, null);
    }

    @Override
    public String fold(String name) {
        return name.matches("[a-z_][a-z0-9_]*") ? name.toUpperCase(Locale.ROOT) : name;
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
        return BuiltInEngine.super
                .message(error)
                .replaceFirst("(?s).*Writing to \\S+ failed.*", "writing failed")
                .replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+]$)", "");
    }
}
