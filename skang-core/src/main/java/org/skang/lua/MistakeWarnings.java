package org.skang.lua;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.thing.Stuff;

/** Warns of legal but probably mistaken names, such as a misspelt attribute or event, which would otherwise be ignored. */
final class MistakeWarnings {
    private static final List<String> ATTRIBUTES = Names.split("""
            names, types, default, help, label, widget, format, required, pattern, min, max, maxLength, scale, choices,
            isValid, isReadOnly, isKeyed, compute, persist, action, link, listName, isKey, isUnique""");
    private static final Map<String, String> OTHER_WORDS = Map.of(
            "readOnly", "isReadOnly",
            "readonly", "isReadOnly",
            "validate", "isValid",
            "valid", "isValid",
            "beforeSave", "beforeWrite",
            "afterSave", "afterWrite");
    private static final List<String> EVENTS =
            Names.split("current, beforeWrite, afterWrite, invalid, open, save, close, submit, reveal");

    private MistakeWarnings() {}

    static void checkAttribute(String attribute, LuaValue value) {
        meant(attribute, ATTRIBUTES)
                .filter(known -> known.length() > 4 || known.equalsIgnoreCase(attribute))
                .ifPresent(known ->
                        Reports.warn("the attribute '" + attribute + "' has no effect; did you mean '" + known + "'?"));
        if (attribute.equals("isValid")
                && value instanceof LuaClosure rule
                && rule.p.numparams == 1
                && rule.p.is_vararg == 0) {
            Reports.warn("isValid gets the Stuff first: write function(stuff, parent, value)");
        }
    }

    static void checkEvent(String event) {
        // Near misses of so short a name as 'write' are likely to be a script's own events.
        meant(event, event.equalsIgnoreCase("write") ? List.of("write") : EVENTS)
                .ifPresent(known -> Reports.warn("Skang has no event '" + event + "'; did you mean '" + known + "'?"));
    }

    /** A field that is added on purpose has a type or a formula. */
    static void checkNewField(Stuff own, String name, Map<String, @Nullable Object> attributes) {
        if (own.isRecord()
                && own.find(name) == null
                && !attributes.containsKey("types")
                && !attributes.containsKey("sql")
                && !attributes.containsKey("compute")) {
            Names.nearMiss(name, own.fields().stream().map(Stuff::name).toList())
                    .ifPresent(known -> Reports.warn("'" + name + "' is a new field, which '" + own.name()
                            + "' does not save; did you mean '" + known + "'?"));
        }
    }

    private static Optional<String> meant(String word, Collection<String> known) {
        return Optional.ofNullable(OTHER_WORDS.get(word))
                .filter(known::contains)
                .or(() -> Names.nearMiss(word, known));
    }
}
