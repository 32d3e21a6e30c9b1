package org.skang.thing;

import java.util.Arrays;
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
import org.skang.value.Type;

/** How a row is named in choices and messages: by its Stuff's {@code listName}, or by a guess. */
@Internal
public final class ListName {
    private ListName() {}

    /** The fields whose values make up the name. Empty if it is the key, or comes from a function. */
    public static List<Stuff> fields(Stuff own) {
        Object given = own.get("listName");
        if (given == null) {
            return guess(own);
        }
        if (given instanceof String name && own.find(name) != null) {
            return List.of(own.field(name));
        }
        return given instanceof Computation
                ? List.of()
                : Spec.stringList("listName", given).stream().map(own::field).toList();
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
                            .collect(Collectors.joining(" "));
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
                .map(List::of)
                .orElse(List.of());
    }

    private static Optional<Stuff> among(Map<String, Stuff> texts, String... names) {
        return Arrays.stream(names).map(texts::get).filter(Objects::nonNull).findFirst();
    }

    private static String squeeze(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "");
    }
}
