package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.Choice;
import org.skang.thing.Link;
import org.skang.thing.LinkView;
import org.skang.thing.Stuff;
import org.skang.value.Accents;
import org.skang.value.SearchWords;
import org.skang.value.Type;

/** The values that a field offers: a link's rows, its listed choices, or yes and no. */
final class Choices {
    private Choices() {}

    /** The first choices whose names have each word of the text, whatever its case and accents. */
    static List<Choice> matching(Stuff field, String text, int limit) {
        Link link = field.link();
        if (link != null) {
            return link.search(text, limit);
        }
        List<?> values =
                requireNonNullElse(field.choices(), field.type() == Type.BOOLEAN ? List.of(true, false) : List.of());
        SearchWords words = SearchWords.of(text);
        return values.stream()
                .map(value -> new Choice(value, field.show(value)))
                .filter(choice -> words.areIn(choice.name()))
                .limit(limit)
                .toList();
    }

    /** The link of a field as its row sees it, or null. */
    static @Nullable LinkView view(Stuff field) {
        Link link = field.link();
        return link == null ? null : link.view();
    }

    /** The names of all the choices. */
    static List<String> names(Stuff field) {
        return matching(field, "", Short.MAX_VALUE).stream().map(Choice::name).toList();
    }

    /** The choice with exactly this name. Throws if there is none. */
    static Choice named(Stuff field, String name) {
        return matching(field, name, Short.MAX_VALUE).stream()
                .filter(choice -> choice.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("it has no choice '" + name + "'"
                        + Names.suggestion(
                                name,
                                matching(field, "", 200).stream()
                                        .map(Choice::name)
                                        .toList())));
    }

    /** The position of the choice that typed text most likely means, or -1 if that is not clear. */
    static int likeliest(List<Choice> choices, String text) {
        int[] whole = where(choices, name -> name.equalsIgnoreCase(text));
        if (whole.length > 0) {
            return whole.length == 1 ? whole[0] : -1;
        }
        // Rows that share this name are told apart by their keys.
        if (where(choices, name -> name.regionMatches(true, 0, text + " #", 0, text.length() + 2)).length > 1) {
            return -1;
        }
        int[] begun = where(choices, name -> name.regionMatches(true, 0, text, 0, text.length()));
        if (begun.length == 0) {
            begun = where(choices, name -> Accents.strip(name).startsWith(Accents.strip(text)));
        }
        return begun.length > 0 ? begun[0] : choices.size() == 1 ? 0 : -1;
    }

    private static int[] where(List<Choice> choices, Predicate<String> test) {
        return IntStream.range(0, choices.size())
                .filter(i -> test.test(choices.get(i).name()))
                .toArray();
    }
}
