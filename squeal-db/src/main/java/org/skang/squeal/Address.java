package org.skang.squeal;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.FileFormats;
import org.skang.internal.Internal;
import org.skang.module.PropertiesFile;
import org.skang.squeal.internal.dialect.Engines;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * Where a database is and how to open it. Its text never shows a password.
 *
 * @param url a JDBC URL
 * @param folder where a relative path in the URL starts from
 * @param mayCreate whether a missing file is made, or is an error
 */
public record Address(
        String url,
        @Nullable String user,
        @Nullable String password,
        Path folder,
        boolean isReadOnly,
        boolean mayCreate) {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    /** A JDBC URL, with no user. A missing file is made. */
    public static Address of(String url) {
        return new Address(url, null, null, Path.of("").toAbsolutePath(), false, true);
    }

    /**
     * A database by name.
     *
     * @param host null for an H2 file in the folder, {@code sqlite:} for a SQLite file there,
     *     {@code postgresql://host:port}, {@code mariadb://host}, or a bare host for an H2 server
     */
    public static Address of(@Nullable String host, String database, Path folder) {
        return new Address(Engines.url(host, database), null, null, folder, false, true);
    }

    /** What a command line may give: a JDBC URL, a properties file, or an H2 or SQLite file. A missing file is an error. */
    public static Address parse(String place) {
        if (isUrl(place)) {
            return of(place.startsWith("jdbc:") ? place : "jdbc:" + place).creating(false);
        }
        if (hasPassword(place) && !new File(place).exists()) {
            throw new IllegalArgumentException(
                    SquealMessages.get("open.failed", JdbcUrl.parse(place), SquealMessages.get("open.notUrl")));
        }
        Path file = Path.of(place);
        if (place.toLowerCase(Locale.ROOT).endsWith(".properties")) {
            return read(file)
                    .orElseThrow(() -> new IllegalArgumentException(file + " has no url"))
                    .creating(false);
        }
        String url = Engines.url(file);
        if (url == null) {
            if (Files.exists(file) && FileFormats.databaseFormatOf(file) != null) {
                throw new IllegalArgumentException(SquealMessages.get("open.foreign", file));
            }
            String reason = Files.exists(file)
                    ? "it is not an " + Engines.fileEngines() + " file"
                    : "there is no such file, and a new one must end in " + Engines.usualExtensions();
            throw new IllegalArgumentException("Cannot open " + file + ": " + reason);
        }
        return of(url).creating(false);
    }

    /**
     * Reads {@code url} (or {@code host} and {@code database}), {@code user}, {@code password} and {@code readOnly} from
     * a properties file. A value may say <code>${ENV_VAR}</code>, and a relative path starts from the file's folder.
     *
     * @return empty if the file names no database
     */
    public static Optional<Address> read(Path properties) {
        String name = String.valueOf(properties.getFileName()).replaceFirst("\\.properties$", "");
        Map<String, String> values = new HashMap<>();
        for (PropertiesFile.Property property : PropertiesFile.read(properties)) {
            String key = property.name().startsWith(name + ".")
                    ? property.name().substring(name.length() + 1)
                    : property.name();
            if (List.of("url", "host", "database", "user", "password", "readonly")
                    .contains(key.toLowerCase(Locale.ROOT))) {
                values.put(key.toLowerCase(Locale.ROOT), expand(property));
            }
        }
        if (!values.containsKey("url") && !values.containsKey("database")) {
            return Optional.empty();
        }
        Object readOnly = LocaleText.of(Locale.ROOT).parse(Type.BOOLEAN, values.getOrDefault("readonly", "no"));
        if (readOnly instanceof Unparsed) {
            throw new IllegalArgumentException(properties + ": readOnly must be yes or no");
        }
        String url = values.getOrDefault("url", Engines.url(values.get("host"), values.getOrDefault("database", name)));
        Path folder = requireNonNull(properties.toAbsolutePath().getParent());
        return Optional.of(new Address(
                url, values.get("user"), values.get("password"), folder, Boolean.TRUE.equals(readOnly), true));
    }

    /** Whether a name ends like a properties file or a database file of some engine. */
    @Internal
    public static boolean isFileName(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".properties") || Engines.hasExtension(name);
    }

    /** Whether a place is no database, but a file that a sync may be able to read, such as an Access file or a workbook. */
    @Internal
    public static boolean isOtherFile(String place) {
        if (isUrl(place) || hasPassword(place) || Engines.url(Path.of(place)) != null) {
            return false;
        }
        String name = place.toLowerCase(Locale.ROOT);
        return FileFormats.databaseFormatOf(Path.of(place)) != null
                || FileFormats.readableExtensions().stream().anyMatch(extension -> name.endsWith("." + extension));
    }

    /** Whether it names a database file that is not there. */
    public boolean isMissingFile() {
        Path file = file();
        return file != null && !Files.exists(file);
    }

    /** The file that holds the database, or null if it is on a server or in memory. */
    public @Nullable Path file() {
        return Engines.forUrl(url).settings(url, folder, isReadOnly).file();
    }

    /** This address with a login. */
    public Address as(@Nullable String otherUser, @Nullable String otherPassword) {
        return new Address(url, otherUser, otherPassword, folder, isReadOnly, mayCreate);
    }

    /** This address, opened so that the engine itself refuses changes, or not. */
    public Address readOnly(boolean readOnly) {
        return new Address(url, user, password, folder, readOnly, mayCreate);
    }

    /** This address, making a missing file or not. */
    public Address creating(boolean create) {
        return new Address(url, user, password, folder, isReadOnly, create);
    }

    /** Text with any password in a URL replaced by stars. */
    public static String hidePasswords(String text) {
        return isUrl(text)
                ? Passwords.hide(text)
                : JdbcUrl.parse(Passwords.hide(text)).toString();
    }

    /** Whether a place is a URL, with or without {@code jdbc:}, and not a file. */
    @Internal
    public static boolean isUrl(String place) {
        return JdbcUrl.isUrl(place);
    }

    /** Whether a URL holds a password or another secret. */
    @Internal
    public static boolean hasPassword(String url) {
        return JdbcUrl.parse(url).secrets().findAny().isPresent();
    }

    /** Whether a URL names its user. */
    @Internal
    public static boolean hasUser(String url) {
        JdbcUrl parsed = JdbcUrl.parse(url);
        return parsed.login() != null || parsed.get("user").isPresent();
    }

    /** A URL less its secrets, which is safe to keep. */
    @Internal
    public static String withoutPassword(String url) {
        return JdbcUrl.parse(url).withoutSecrets().text();
    }

    @Override
    public String toString() {
        return JdbcUrl.parse(url).toString();
    }

    private static String expand(PropertiesFile.Property property) {
        return VARIABLE.matcher(property.value()).replaceAll(variable -> {
            String value = System.getenv(variable.group(1));
            if (value == null) {
                throw new IllegalArgumentException(
                        property.where() + ": the environment variable " + variable.group(1) + " is not set");
            }
            return Matcher.quoteReplacement(value);
        });
    }
}
