package org.skang.thing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.value.IsoText;
import org.skang.value.Notation;
import org.skang.value.Type;

/** How a row is named in choices and messages: by its Stuff's {@code listName}, or by a guess. */
@Internal
public final class ListName {
    private static final int MOST_LINKS = 2;
    private static final int MOST_HOPS = 3;

    private ListName() {}

    /** The fields whose values make up the name. Empty if it is the key, or comes from a function. */
    public static List<Stuff> fields(Stuff own) {
        Object given = own.get("listName");
        if (given == null) {
            List<Stuff> guessed = guess(own);
            return guessed.isEmpty() ? namingLinks(own, MOST_HOPS) : guessed;
        }
        if (given instanceof String name && own.find(name) != null) {
            return List.of(own.field(name));
        }
        return given instanceof Computation
                ? List.of()
                : Spec.stringList("listName", given).stream().map(own::field).toList();
    }

    /** Whether the rows have no text of their own, and are named after the rows that they link to. */
    public static boolean isBorrowed(Stuff own) {
        return own.get("listName") == null
                && guess(own).isEmpty()
                && !namingLinks(own, MOST_HOPS).isEmpty();
    }

    static String of(Row row, @Nullable Stuff shown) {
        String name;
        if (shown == null && row.stuff().get("listName") instanceof Computation function) {
            name = IsoText.of(function.compute(row));
        } else {
            name = (shown == null ? fields(row.stuff()) : List.of(shown))
                    .stream()
                            .map(field -> field.link() == null ? IsoText.of(row.get(field)) : row.show(field))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(shown == null && isBorrowed(row.stuff()) ? " / " : " "));
        }
        return !name.isEmpty() ? name : row.key() == null ? Messages.CORE.get("row.new") : IsoText.of(row.key());
    }

    private static List<Stuff> guess(Stuff own) {
        Map<String, Stuff> texts = new LinkedHashMap<>();
        own.fields().stream()
                .filter(field -> field.spec.type == Type.STRING && field.spec.link == null)
                .forEach(field -> texts.putIfAbsent(squeeze(field.name()), field));
        Optional<Stuff> first = among(texts, "firstname", "givenname", "forename", "first");
        Optional<Stuff> last = among(texts, "lastname", "familyname", "surname", "last");
        String table = squeeze(own.name());
        Optional<Stuff> name =
                among(texts, "name", "fullname", "displayname", table + "name", table.replaceFirst("s$", "") + "name");
        // Before title, which beside a person's name is a job or a salutation.
        if (name.isEmpty() && first.isPresent() && last.isPresent()) {
            return List.of(first.get(), last.get());
        }
        return name.or(() -> among(texts, "title"))
                .or(() -> texts.values().stream()
                        .filter(field -> field.is("isUnique") && !field.is("isKey"))
                        .findFirst())
                .or(() -> texts.values().stream()
                        .filter(field -> squeeze(field.name()).endsWith("name"))
                        .findFirst())
                .or(() -> among(texts, table, table.replaceFirst("s$", "")).filter(Stuff::isStored))
                .or(() -> texts.values().stream()
                        .filter(field -> isText(field) && !field.is("isKey") && !Draft.looksSecret(field))
                        .findFirst()
                        .filter(any -> own.fields().stream().anyMatch(ListName::isOpaqueKey)))
                .map(List::of)
                .orElse(List.of());
    }

    /** For a table with no text: its links to the nearest rows that have a name. */
    private static List<Stuff> namingLinks(Stuff own, int mostHops) {
        if (!own.isRecord() || own.fields().stream().anyMatch(ListName::isText)) {
            return List.of();
        }
        for (int hops = 1; hops <= mostHops; hops++) {
            int further = hops - 1;
            List<Stuff> links = own.fields().stream()
                    .filter(field -> field.isStored() && leadsToName(own, field.link(), further))
                    .sorted(Comparator.comparing(field -> !field.spec.required))
                    .limit(MOST_LINKS)
                    .toList();
            if (!links.isEmpty()) {
                return links;
            }
        }
        return List.of();
    }

    private static boolean leadsToName(Stuff own, @Nullable Link link, int further) {
        if (link == null || link.isMany() || link.target().stuff().equals(own)) {
            return false;
        }
        Stuff target = link.target().stuff();
        return link.shownField() != null
                || target.get("listName") != null
                || !guess(target).isEmpty()
                || (further > 0 && !namingLinks(target, further).isEmpty());
    }

    private static boolean isText(Stuff field) {
        return field.spec.type == Type.STRING
                && field.isStored()
                && field.spec.link == null
                && field.spec.choices == null
                && Notation.named(field.get("notation")) == null
                && !isOpaqueKey(field);
    }

    /** Bytes and UUIDs tell people nothing. A UUID that is kept as text has 36 characters. */
    private static boolean isOpaqueKey(Stuff field) {
        return field.is("isKey")
                && field.spec.link == null
                && (field.spec.type == Type.BYTES
                        || field.spec.maxLength == 36
                        || Notation.named(field.get("notation")) == Notation.UUID);
    }

    private static Optional<Stuff> among(Map<String, Stuff> texts, String... names) {
        return Arrays.stream(names).map(texts::get).filter(Objects::nonNull).findFirst();
    }

    private static String squeeze(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "");
    }
}
