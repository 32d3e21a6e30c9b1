package org.skang.thing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.live.Reports;

/** What ties a field to a store's column, and lets it outlive a change to that column. */
final class ColumnState {
    static final int DROPPED = -1;

    /** The attributes that the program has set, which come before the store's. Null takes one away. */
    final Map<String, @Nullable Object> own = new HashMap<>();
    /** What the column was called before. The field still answers to these. */
    final List<String> formerNames = new ArrayList<>();
    /** The attributes that the store gives it. */
    Map<String, ?> given;
    /** Where its value is in the store's arrays, or {@link #DROPPED}. */
    int index;
    /** Whether the column takes no values any more, while some row still has one that was entered for it. */
    boolean holdsEdits;

    ColumnState(int index, Map<String, ?> given) {
        this.index = index;
        this.given = given;
    }

    boolean isDropped() {
        return index == DROPPED;
    }

    @Nullable
    Object valueIn(@Nullable Object[] columns) {
        return isDropped() ? null : columns[index];
    }

    /** The field's attributes. Any of the program's that do not suit the column are left out, with a warning. */
    Spec spec(String name) {
        Spec spec;
        try {
            spec = Spec.merge(name, Spec.merge(name, Map.of(), given).attributes, own);
        } catch (IllegalArgumentException someUnsuitable) {
            spec = Spec.merge(name, Map.of(), given);
            for (String attribute : own.keySet().stream().sorted().toList()) {
                spec = tryToSet(name, spec, attribute);
            }
        }
        Map<String, @Nullable Object> forced = new HashMap<>();
        if (isDropped() || holdsEdits) {
            // What was entered has to be cleared, so the field stays open until then.
            forced.put("isReadOnly", !holdsEdits);
            forced.put("required", null);
            forced.put("default", null);
        }
        if (isDropped()) {
            forced.put("isDropped", true);
            forced.put("help", Messages.CORE.get("column.dropped.help"));
        }
        return Spec.merge(name, spec.attributes, forced);
    }

    private Spec tryToSet(String name, Spec spec, String attribute) {
        try {
            return Spec.merge(name, spec.attributes, Collections.singletonMap(attribute, own.get(attribute)));
        } catch (IllegalArgumentException e) {
            Reports.warn(Messages.CORE.get("column.unsuitable", attribute, String.valueOf(e.getMessage())));
            return spec;
        }
    }
}
