package org.skang.squeal.internal.dialect;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.ddl.Ddl;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.sql.SquealMessages;

/**
 * The engines that {@link ServiceLoader} finds. They are loaded once, on first use, and asked in the order of the class
 * path. Thread-safe.
 */
public final class Engines {
    private static @Nullable List<DatabaseEngine> registered;

    private Engines() {}

    /** The engine for a JDBC URL, or one that keeps to the standard. */
    public static DatabaseEngine forUrl(String url) {
        for (DatabaseEngine engine : all()) {
            for (String scheme : engine.schemes()) {
                if (url.startsWith("jdbc:" + scheme + ":")) {
                    return engine;
                }
            }
        }
        return StandardEngine.forUrl(url);
    }

    /** A new dialect for a JDBC URL. */
    public static Dialect dialect(String url) {
        DatabaseEngine engine = forUrl(url);
        if (engine instanceof BuiltInEngine builtIn) {
            return builtIn.dialect();
        }
        Syntax syntax = new Syntax(engine);
        return new Dialect(
                engine,
                syntax,
                new Catalog(engine, syntax),
                new Ddl(engine, syntax),
                engine.getClass() == StandardEngine.class ? new Transactions() : JdbcTransactions.create(),
                new ConnectionPolicy());
    }

    /**
     * The URL for a database on a host: {@code postgresql://host:port}, {@code sqlite:}, a bare host for an H2 server,
     * or null for an H2 file.
     */
    public static String url(@Nullable String host, String database) {
        String given = host == null ? "" : host.replaceFirst("^jdbc:", "").replaceFirst("(?<=[^/])/+$", "");
        if (given.contains("://") || given.endsWith(":")) {
            return "jdbc:" + given + (given.endsWith(":") ? "" : "/") + database;
        }
        return "jdbc:h2:" + (given.isEmpty() ? "" : "tcp://" + given + "/") + database;
    }

    /** The URL for a database file, told by its content or else its name; null if it is of no known engine. */
    public static @Nullable String url(Path file) {
        return all().stream()
                .map(engine -> engine.urlOf(file))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Whether a name ends like some engine's database file. */
    public static boolean hasExtension(String name) {
        return all().stream()
                .flatMap(engine -> engine.extensions().stream())
                .anyMatch(name.toLowerCase(Locale.ROOT)::endsWith);
    }

    /** The engines that open files, as in "H2 or SQLite". */
    public static String fileEngines() {
        return joinWithOr(all().stream()
                .filter(engine -> !engine.extensions().isEmpty())
                .map(DatabaseEngine::name)
                .toList());
    }

    /** The usual endings of database files, as in ".mv.db, .sqlite or .db". */
    public static String usualExtensions() {
        return joinWithOr(all().stream()
                .flatMap(engine -> engine.extensions().stream().limit(2))
                .toList());
    }

    /** Not a static initializer, whose failure would hide its cause from every call but the first. */
    private static synchronized List<DatabaseEngine> all() {
        if (registered == null) {
            try {
                registered = ServiceLoader.load(DatabaseEngine.class, DatabaseEngine.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList();
            } catch (ServiceConfigurationError | LinkageError e) {
                throw new IllegalStateException(SquealMessages.get("engine.broken", e), e);
            }
        }
        return registered;
    }

    private static String joinWithOr(List<String> choices) {
        int last = choices.size() - 1;
        return last < 1
                ? String.join("", choices)
                : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
    }
}
