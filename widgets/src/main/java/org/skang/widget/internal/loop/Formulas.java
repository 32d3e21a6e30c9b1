package org.skang.widget.internal.loop;

import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Entries;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Unparsed;

/** Reads values whose formulas may raise or never end. */
public final class Formulas {
    /** Running one of these again would freeze the window at every repaint. */
    private static final Map<Object, String> RUNAWAYS = new WeakHashMap<>();

    private Formulas() {}

    /** A field's value, as editors and cells take it. */
    public static @Nullable Object value(Parent parent, Stuff field) {
        Object formula = field.get("compute");
        if (formula != null && RUNAWAYS.containsKey(formula)) {
            throw new IllegalStateException(RUNAWAYS.get(formula));
        }
        try {
            return Entries.of(parent, field, parent.get(field));
        } catch (RuntimeException e) {
            if (formula != null && e.getCause() instanceof RunawayException) {
                RUNAWAYS.put(formula, String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    /** What to say about a formula that raised: nothing if it only met mistyped text, which has its own message. */
    public static @Nullable String explain(Parent parent, RuntimeException failure) {
        return holdsMistyped(parent) ? null : String.valueOf(failure.getMessage());
    }

    private static boolean holdsMistyped(Parent parent) {
        return parent.stuff().fields().stream()
                .filter(field -> !field.isComputed())
                .map(parent::get)
                .anyMatch(value -> value instanceof Unparsed
                        || (value instanceof Parent inner && holdsMistyped(inner))
                        || (value instanceof Rows rows
                                && (rows instanceof Keyed keyed ? keyed.all() : rows.unsaved())
                                        .stream().anyMatch(Formulas::holdsMistyped)));
    }
}
