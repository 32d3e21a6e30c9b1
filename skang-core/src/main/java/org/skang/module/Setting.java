package org.skang.module;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skang.live.Subscription;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Problem;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.value.Type;

/** The Things that text from outside may set, and how it sets them. */
final class Setting {
    private Setting() {}

    /** By every name and alias; those of nested tables by path. */
    static Map<String, Place> of(Parent parent) {
        Map<String, Place> places = new LinkedHashMap<>();
        for (Stuff field : parent.stuff().fields()) {
            for (String name : field.is("isReadOnly") ? List.<String>of() : field.names()) {
                if (field.type() == Type.TABLE && parent.get(field) instanceof Parent nested) {
                    of(nested).forEach((path, place) -> places.put(name + "." + path, place));
                } else if (!Set.of(Type.KEYED, Type.FUNCTION, Type.WIDGET).contains(field.type())) {
                    places.put(name, new Place(parent, field));
                }
            }
        }
        return places;
    }

    static String unqualified(Parent module, String name) {
        String prefix = module.stuff().name() + ".";
        return name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    }

    /** Assigns text, and returns what is wrong with it for the caller to report with its place. */
    static Optional<String> assign(Place place, String text, LocaleText locale) {
        Subscription quiet = place.parent().events().on("invalid", problem -> {});
        try {
            place.set(place.field().parse(text, locale));
        } finally {
            quiet.cancel();
        }
        return Optional.ofNullable(place.parent().problem(place.field())).map(Problem::message);
    }
}
