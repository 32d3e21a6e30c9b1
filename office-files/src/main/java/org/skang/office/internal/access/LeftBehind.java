package org.skang.office.internal.access;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What the tables do not carry. It is given as one note for each kind of thing, and one for each query. */
final class LeftBehind {
    private final Map<Kind, Set<String>> items = new EnumMap<>(Kind.class);

    /** Each has a message. They are reported in this order. */
    enum Kind {
        QUERY,
        UNREADABLE_QUERY,
        FORMS,
        REPORTS,
        MACROS,
        MODULES,
        CAPTIONS,
        INPUT_MASKS,
        LOOKUPS,
        OPEN_LISTS,
        FORMULAS,
        DEFAULTS,
        RULES,
        REQUIRED,
        UNENFORCED,
        RELATIONSHIPS,
        PACKAGES,
        OBJECTS,
        UNKNOWN_TYPES,
        NEW_TABLES,
        LINKED,
        ROW_COUNTS
    }

    void add(Kind kind, String item) {
        items.computeIfAbsent(kind, first -> new LinkedHashSet<>()).add(item);
    }

    void report(Consumer<String> notes) {
        items.forEach((kind, all) -> {
            for (String text : kind == Kind.QUERY ? all : Set.of(String.join(", ", all))) {
                notes.accept(AccessMessages.get("left." + kind.name(), text));
            }
        });
    }
}
