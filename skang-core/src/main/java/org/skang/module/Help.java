package org.skang.module;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.skang.internal.Internal;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.Type;

/** Help text, made from Stuff. */
@Internal
public final class Help {
    private Help() {}

    /** A line for each Thing of a parent or of rows: names, type, help, rules and default. */
    public static String things(Stuff own) {
        Map<String, String> lines = new LinkedHashMap<>();
        addThings(own, "", lines);
        return table(own.name(), own.help(), lines);
    }

    /** A line for each option of a module, or '' if it has none. */
    static String options(Parent module) {
        Map<Place, List<String>> spellings = new LinkedHashMap<>();
        Setting.of(module)
                .forEach((name, place) -> spellings
                        .computeIfAbsent(place, any -> new ArrayList<>())
                        .add(spelling(name)));
        Map<String, String> lines = new LinkedHashMap<>();
        spellings.forEach((place, names) -> {
            Type type = place.field().type();
            String value = type == Type.BOOLEAN ? "" : " " + type.toString().toUpperCase(Locale.ROOT);
            lines.put(String.join(", ", names) + value, describe(place.field()));
        });
        return lines.isEmpty()
                ? ""
                : table("Options of " + module.stuff().name(), module.stuff().help(), lines);
    }

    static String spelling(String name) {
        return (name.length() == 1 ? "-" : "--") + name;
    }

    private static void addThings(Stuff own, String prefix, Map<String, String> lines) {
        for (Stuff field : own.fields()) {
            lines.put(
                    prefix + String.join(", ", field.names()) + " (" + IsoText.of(field.get("types")) + ")",
                    describe(field));
            addThings(field, prefix + field.name() + ".", lines);
        }
    }

    private static String describe(Stuff field) {
        List<String> notes = new ArrayList<>();
        if (field.is("required")) {
            notes.add("required");
        }
        for (String attribute : List.of("min", "max", "choices", "default")) {
            Object value = field.get(attribute);
            if (value != null
                    && !"".equals(value)
                    && !(value instanceof Command)
                    && !field.type().isContainer()) {
                notes.add(attribute + " " + IsoText.of(value));
            }
        }
        return (field.help() + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")")).strip();
    }

    private static String table(String title, String help, Map<String, String> lines) {
        int width = lines.keySet().stream().mapToInt(String::length).max().orElse(0);
        StringBuilder text =
                new StringBuilder(title.isEmpty() && help.isEmpty() ? "" : (title + ": " + help).strip() + "\n");
        lines.forEach((left, right) -> text.append(
                        ("  " + left + " ".repeat(width - left.length() + 2) + right).stripTrailing())
                .append('\n'));
        return text.toString();
    }
}
