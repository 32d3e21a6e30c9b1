package org.skang.squeal.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Secrets;

/**
 * A URL in its parts. Nothing else takes one apart. A password ends where its driver would end it, and not at another
 * driver's separator. Any text parses, since a mistyped URL holds a password too.
 *
 * @param start what comes before a login, or all of the place if there is no login
 * @param login what is before the {@code @} in {@code //user:password@host} or in {@code :user/password@host}
 * @param end the rest of the place
 */
public record JdbcUrl(String start, @Nullable Login login, String end, List<Setting> settings) {
    private static final String HOST = "(?:[\\w.%=()-]*|\\[[^]@]*])(?::\\d+)?";
    private static final String HOSTS = HOST + "(?:," + HOST + ")*";
    private static final String SETTINGS = "(?:[?;](?:[\\w.-]+=.*)?)?";
    private static final Pattern NO_LOGIN = Pattern.compile("(?s)" + HOSTS + "(?:/[^@?;]*)?" + SETTINGS);
    private static final Pattern WITH_PATH = Pattern.compile("(?s)" + HOSTS + "/[^@?;]*" + SETTINGS);
    private static final Pattern SERVER = Pattern.compile("[\\w:+-]*://");
    private static final Pattern ORACLE = Pattern.compile("(?is)(jdbc:oracle:\\w+:)([^/@]*)/(\".*\"|[^?]*)(@.*)");

    /** Besides the usual separators, DB2 starts its settings with a colon and MySQL has some in parentheses. */
    private static final Pattern NAME = Pattern.compile("[?;&:(,\\s]\\s*([\\w.-]+)\\s*=");

    private static final Pattern BY_AMPERSAND = Pattern.compile("[^&]*+(?:&(?![\\w.-]+=)[^&]*+)*+");
    private static final Pattern BY_SEMICOLON =
            Pattern.compile("(?s)(?:\\{(?:[^}]|}})*+})?(?:[^;\\\\]++|\\\\.?|;(?![\\w.-]+=|$))*+");

    /** What may be shown after a password. Any other name could be the rest of one that was not escaped. */
    private static final Pattern FAMILIAR =
            Pattern.compile("(?i)user|ssl|sslmode|currentSchema|ApplicationName|\\w+Timeout|AUTO_SERVER|MODE");

    /** A user and a password, as they are written. */
    public record Login(
            String user, char separator, @Nullable String password) {
        @Override
        public String toString() {
            return user + (password == null ? "" : separator + password) + "@";
        }
    }

    /** One setting as it is written. {@code lead} is its separator, its name and the equals sign. */
    public record Setting(String lead, String name, String value) {
        boolean isSecret() {
            return Secrets.isName(name) || name.matches("(?i).*(secret|token|encryptionKey|accessKey).*|key|pass");
        }
    }

    /** Takes a URL apart. */
    public static JdbcUrl parse(String url) {
        Matcher oracle = ORACLE.matcher(url);
        if (oracle.matches()) {
            return withSettings(
                    oracle.group(1),
                    new Login(oracle.group(2), '/', oracle.group(3)),
                    oracle.group(4).substring(1));
        }
        Matcher server = SERVER.matcher(url);
        int at = server.lookingAt() ? endOfLogin(url, server.end()) : -1;
        if (at < 0) {
            return withSettings("", null, url);
        }
        String[] login = url.substring(server.end(), at).split(":", 2);
        return withSettings(
                server.group(), new Login(login[0], ':', login.length > 1 ? login[1] : null), url.substring(at + 1));
    }

    /** Whether text is meant as a URL, with or without {@code jdbc:}, and not as a file's name. */
    public static boolean isUrl(String text) {
        return text.startsWith("jdbc:") || text.matches("(?s)\\w{2,}://.*");
    }

    /** All that comes before the settings, less the login. */
    public String place() {
        return start + end;
    }

    /** The last value of a setting, whose name is in any letter case. */
    public Optional<String> get(String name) {
        return settings.stream()
                .filter(setting -> setting.name.equalsIgnoreCase(name))
                .map(Setting::value)
                .reduce((earlier, later) -> later);
    }

    /** This URL less the settings of these names, in any letter case. */
    public JdbcUrl without(String... names) {
        return without(setting -> Stream.of(names).anyMatch(setting.name::equalsIgnoreCase), login);
    }

    /** This URL less what is before its {@code @}. */
    public JdbcUrl withoutLogin() {
        return new JdbcUrl(start, null, end, settings);
    }

    /** This URL less its secrets. */
    public JdbcUrl withoutSecrets() {
        return without(Setting::isSecret, login == null ? null : new Login(login.user, login.separator, null));
    }

    /** The secrets, as they are written. */
    public Stream<String> secrets() {
        return Stream.concat(
                Stream.ofNullable(login == null ? null : login.password),
                settings.stream().filter(Setting::isSecret).map(Setting::value));
    }

    /** The secrets, and the settings after them that could be the rest of one. */
    Stream<String> possibleSecrets() {
        return Stream.concat(secrets(), doubtful().stream().map(setting -> setting.lead + setting.value));
    }

    /** With stars for each secret. It is for a URL that has worked, and so has its passwords where they seem to be. */
    public String masked() {
        return new JdbcUrl(
                        start,
                        login == null || login.password == null
                                ? login
                                : new Login(login.user, login.separator, Secrets.STARS),
                        end,
                        settings.stream()
                                .map(each -> each.isSecret() && !each.value.isEmpty()
                                        ? new Setting(each.lead, each.name, Secrets.STARS)
                                        : each)
                                .toList())
                .text();
    }

    /** The URL itself, for a driver. */
    public String text() {
        return start
                + (login == null ? "" : login)
                + end
                + settings.stream().map(setting -> setting.lead + setting.value).collect(Collectors.joining());
    }

    /** For people: with stars for each secret, and without anything that could be a part of one. */
    @Override
    public String toString() {
        return without(doubtful()::contains, login).masked();
    }

    /** A part of a login, with its percent escapes read. A percent sign that starts none stands for itself. */
    public static String decode(String written) {
        return URLDecoder.decode(
                written.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    private List<Setting> doubtful() {
        return settings.stream()
                .dropWhile(setting -> !setting.isSecret())
                .skip(1)
                .filter(setting -> !FAMILIAR.matcher(setting.name).matches())
                .toList();
    }

    private JdbcUrl without(Predicate<Setting> isLeftOut, @Nullable Login newLogin) {
        List<Setting> kept =
                new ArrayList<>(settings.stream().filter(isLeftOut.negate()).toList());
        if (!kept.isEmpty()) {
            Setting first = kept.get(0);
            kept.set(0, new Setting(settings.get(0).lead.charAt(0) + first.lead.substring(1), first.name, first.value));
        }
        return new JdbcUrl(start, newLogin, end, List.copyOf(kept));
    }

    /** A password may hold an {@code @} too, so the login ends at the one that a host follows. */
    private static int endOfLogin(String url, int from) {
        String rest = url.substring(from);
        if (NO_LOGIN.matcher(rest).matches() || rest.matches("(?s)[^:@]*/.*")) {
            return -1;
        }
        // After what reads as a port, the @ may be in the name of a database.
        boolean mayBePath = rest.matches("(?s)[^:@]*:\\d+/.*");
        for (Pattern after : mayBePath ? List.of(WITH_PATH) : List.of(WITH_PATH, NO_LOGIN)) {
            for (int at = url.indexOf('@', from); at >= 0; at = url.indexOf('@', at + 1)) {
                boolean isInSetting = mayBePath && firstSetting(url.substring(0, at)) != null;
                if (!isInSetting && after.matcher(url.substring(at + 1)).matches()) {
                    return mayBePath && url.startsWith("jdbc:h2:") ? -1 : at;
                }
            }
        }
        int last = url.lastIndexOf('@');
        return mayBePath || last < from || firstSetting(url.substring(0, last)) != null ? -1 : last;
    }

    private static @Nullable MatchResult firstSetting(String text) {
        return NAME.matcher(text)
                .results()
                .filter(name ->
                        "?;".indexOf(name.group().charAt(0)) >= 0 || new Setting("", name.group(1), "").isSecret())
                .findFirst()
                .orElse(null);
    }

    private static JdbcUrl withSettings(String start, @Nullable Login login, String rest) {
        MatchResult first = firstSetting(rest);
        if (first == null) {
            return new JdbcUrl(start, login, rest, List.of());
        }
        boolean hasAmpersands = "?&".indexOf(first.group().charAt(0)) >= 0;
        List<Setting> settings = new ArrayList<>();
        Matcher name = NAME.matcher(rest);
        Matcher value = (hasAmpersands ? BY_AMPERSAND : BY_SEMICOLON).matcher(rest);
        for (int at = first.start();
                name.region(at, rest.length()).lookingAt()
                        && value.region(name.end(), rest.length()).lookingAt();
                at = value.end()) {
            settings.addAll(split(new Setting(name.group(), name.group(1), value.group())));
        }
        return new JdbcUrl(start, login, rest.substring(0, first.start()), List.copyOf(settings));
    }

    /** Finds a password that follows the wrong separator, as in {@code ?user=ann;password=x}. */
    private static List<Setting> split(Setting setting) {
        Matcher name = NAME.matcher(setting.value);
        while (!setting.isSecret() && name.find()) {
            Setting inner = new Setting(name.group(), name.group(1), setting.value.substring(name.end()));
            if (inner.isSecret()) {
                return List.of(
                        new Setting(setting.lead, setting.name, setting.value.substring(0, name.start())), inner);
            }
        }
        return List.of(setting);
    }
}
