package org.skang.module;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.skang.live.Subscription;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Problem;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** Finds and assigns the Things that a properties file or a command-line option may set. */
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

    /**
     * Assigns text, and throws what {@code toError} makes of the message if it is invalid. An {@code isValid} rule may look
     * at settings that are yet to come, so that check is returned for the caller to run last.
     */
    static Runnable assign(Place place, String text, LocaleText locale, Function<String, RuntimeException> toError) {
        Subscription quiet = place.parent().events().on("invalid", problem -> {});
        try {
            Stuff field = place.field();
            // An option or a file shows no format, so a plain number or date in it means what it says.
            boolean isPlain = field.link() == null
                    && field.get("format") != null
                    && (field.type().isNumeric() || field.type().isTemporal());
            Object plain = isPlain ? locale.parse(field.type(), text) : null;
            place.set(plain == null || plain instanceof Unparsed ? field.parse(text, locale) : plain);
        } finally {
            quiet.cancel();
        }
        Problem problem = place.parent().problem(place.field());
        if (problem != null && !problem.rule().equals("isValid")) {
            throw toError.apply(problem.message());
        }
        Object assigned = place.get();
        return () -> {
            Problem left = Values.same(assigned, place.get()) ? place.parent().problem(place.field()) : null;
            if (left != null) {
                throw toError.apply(left.message());
            }
        };
    }
}
