package org.skang.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;

/** What a text spells, as a Stuff's {@code notation} says. The value stays text, and only editors look inside it. */
@Internal
public enum Notation {
    /** A JSON document. */
    JSON,
    /** A UUID. */
    UUID,
    /** A list as {@code {a,"b c",NULL}}. */
    BRACES,
    /** A list as {@code [a, b c, null]}. An item is in quotes only if it could not be read back without them. */
    BRACKETS,
    /** Some of the Stuff's {@code setMembers}, as {@code a,b c}. */
    SET;

    private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
    private static final Pattern IN_BRACES =
            Pattern.compile("(?s)\\s*+(?:" + QUOTED + "\\s*+|((?:[^\"\\\\{},]++|\\\\.)++))(,|\\z)");
    private static final Pattern IN_BRACKETS = Pattern.compile("(?s)(?:" + QUOTED + "|(?!\")(.*?))(, |\\z)");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(.)");
    private static final Pattern BARE_IN_BRACES = Pattern.compile("(?i)(?!null\\z)[^\\s\"\\\\{},]++");

    /** The one that an attribute's value names, or null. */
    public static @Nullable Notation named(@Nullable Object name) {
        return name == null
                ? null
                : Arrays.stream(values())
                        .filter(notation -> notation.toString().equals(name))
                        .findFirst()
                        .orElse(null);
    }

    /** The items of a list, with null for NULL. Null if the text is not a list of one dimension. */
    public @Nullable List<@Nullable String> split(String text) {
        if (this == SET) {
            return text.isEmpty() ? List.of() : Arrays.<@Nullable String>asList(text.split(",", -1));
        }
        String list = text.strip();
        boolean hasBraces = list.startsWith("{") && list.endsWith("}");
        if (!hasBraces && !(this == BRACKETS && list.startsWith("[") && list.endsWith("]"))) {
            return null;
        }
        String inside = list.substring(1, list.length() - 1);
        return (hasBraces ? inside.matches("\\s*") : inside.isEmpty()) ? List.of() : items(inside, hasBraces);
    }

    /** The text that {@link #split} reads as these items. */
    public String join(List<@Nullable String> items) {
        return switch (this) {
            case BRACES ->
                items.stream()
                        .map(item -> item == null
                                ? "NULL"
                                : BARE_IN_BRACES.matcher(item).matches() ? item : quote(item))
                        .collect(Collectors.joining(",", "{", "}"));
            case BRACKETS ->
                items.stream()
                        .map(item -> item == null ? "null" : isBareInBrackets(item, items.size()) ? item : quote(item))
                        .collect(Collectors.joining(", ", "[", "]"));
            default -> String.join(",", items);
        };
    }

    /** Why typed text is not in this notation, worded to follow a field's caption; or null. */
    public @Nullable String flaw(String text) {
        return switch (this) {
            case JSON -> jsonFlaw(text);
            // What has bounds or more dimensions is left to the database.
            case BRACES, BRACKETS ->
                split(text) != null || (this == BRACES && text.matches("(?s)\\s*(\\[.*=\\s*\\{|\\{\\s*\\{).*\\}\\s*"))
                        ? null
                        : Messages.CORE.get("notation.list", join(List.of("a", "b")));
            default -> null;
        };
    }

    /** The name that scripts use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static @Nullable List<@Nullable String> items(String inside, boolean hasBraces) {
        List<@Nullable String> items = new ArrayList<>();
        Matcher item = (hasBraces ? IN_BRACES : IN_BRACKETS).matcher(inside);
        for (int at = 0; item.region(at, inside.length()).lookingAt(); at = item.end()) {
            String bare = item.group(2);
            if (bare == null) {
                items.add(unescape(item.group(1)));
            } else if (hasBraces) {
                String word = bare.replaceFirst("(?<!\\\\)\\s+\\z", "");
                items.add(word.equalsIgnoreCase("null") ? null : unescape(word));
            } else {
                items.add(bare.equals("null") ? null : bare);
            }
            if (item.group(3).isEmpty()) {
                return items;
            }
        }
        return null;
    }

    private static boolean isBareInBrackets(String item, int count) {
        return !item.contains(", ")
                && !item.equals("null")
                && !item.startsWith("\"")
                && !(item.isEmpty() && count == 1);
    }

    private static String quote(String item) {
        return '"' + item.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static String unescape(String item) {
        return ESCAPE.matcher(item).replaceAll("$1");
    }

    private static @Nullable String jsonFlaw(String text) {
        try (JsonParser json = Json.FACTORY.createParser(text)) {
            boolean hasValue = json.nextToken() != null;
            json.skipChildren();
            return hasValue && json.nextToken() == null ? null : jsonFlawAt(json.currentTokenLocation());
        } catch (JsonProcessingException e) {
            return jsonFlawAt(e.getLocation());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String jsonFlawAt(@Nullable JsonLocation place) {
        return place == null
                ? Messages.CORE.get("notation.json", 1, 1)
                : Messages.CORE.get("notation.json", Math.max(1, place.getLineNr()), Math.max(1, place.getColumnNr()));
    }

    /** Apart, so that the parser is loaded only when JSON is typed. */
    private static final class Json {
        static final JsonFactory FACTORY = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .maxNumberLength(Integer.MAX_VALUE)
                        .maxNestingDepth(Integer.MAX_VALUE)
                        .build())
                .build();

        private Json() {}
    }
}
