package org.skang.squeal.internal.sql;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skang.thing.Secrets;

/** Keeps passwords out of messages. */
public final class Passwords {
    private static final Pattern URL = Pattern.compile("jdbc:|\\b\\w{2,}://");

    /** Where a driver or a server may cut a password that it then quotes. */
    private static final String CUTS = "[&;=@/:?,\\\\'\"\\s]+";

    private Passwords() {}

    /** The text with stars for each password in a URL. Nothing tells where such a URL ends, so the rest may go too. */
    public static String hide(String text) {
        Matcher url = URL.matcher(text);
        if (!url.find()) {
            return text;
        }
        JdbcUrl parsed = JdbcUrl.parse(text.substring(url.start()));
        return text.substring(0, url.start())
                + (parsed.secrets().findAny().isPresent() ? parsed : url.group() + hide(text.substring(url.end())));
    }

    /** A driver's words about a URL, with stars for whatever they repeat of its passwords. */
    public static String hide(String words, JdbcUrl url) {
        return hide(hide(words), url.possibleSecrets().flatMap(secret -> Stream.of(secret, JdbcUrl.decode(secret))));
    }

    /** The words with stars for each of the secrets, and for each piece of one, in any letter case. */
    public static String hide(String words, Stream<String> secrets) {
        String hidden = words;
        for (String piece : secrets.flatMap(secret -> Stream.concat(Stream.of(secret), Stream.of(secret.split(CUTS))))
                .filter(piece -> !piece.isBlank())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList()) {
            hidden = hidden.replaceAll(
                    "(?iu)(?<![\\p{L}\\d])" + Pattern.quote(piece) + "(?![\\p{L}\\d])", Secrets.STARS);
        }
        return hidden;
    }

    /** An engine's words about a statement. If that sets a password, its strings from there on are hidden. */
    public static String hide(String words, List<Token> statement) {
        List<String> strings = statement.stream()
                .dropWhile(token -> !token.is("identified") && !(token.isName() && Secrets.isName(token.text())))
                .filter(token -> token.kind() == Token.Category.STRING)
                .map(Token::text)
                .toList();
        // MariaDB quotes a fixed length of the statement, which may end within the password.
        return strings.isEmpty()
                ? words
                : hide(words.replaceFirst("(?s) near '.*' at line", " at line"), strings.stream());
    }

    /** An engine's words, with stars for the pattern's group "value" if its group "name" is that of a password. */
    public static String hideValue(String words, Pattern nameAndValue) {
        Matcher found = nameAndValue.matcher(words);
        return found.find() && Secrets.isName(found.group("name"))
                ? words.substring(0, found.start("value")) + Secrets.STARS + words.substring(found.end("value"))
                : words;
    }
}
