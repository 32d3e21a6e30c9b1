package org.skang.thing;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/** Decides whether a declaration makes a field, changes one, or lists a path. */
final class FieldDeclarer {
    private FieldDeclarer() {}

    static Stuff declare(Stuff own, List<String> names, Map<String, ? extends @Nullable Object> attributes) {
        if (names.isEmpty()) {
            throw new IllegalArgumentException("a Thing needs a name");
        }
        String name = names.get(0);
        boolean hasType = attributes.containsKey("types");
        boolean hasValue = Stream.of("compute", "sql", "default", "action").anyMatch(attributes::containsKey);
        Stuff declared = own.fields.find(name, own.isRecord);
        Stuff field = declared != null || hasValue || (hasType && !own.isRecord) ? declared : own.find(name);
        boolean isAlias = declared != null && !declared.name().equalsIgnoreCase(name);
        if (field == null || (isAlias && names.size() > 1)) {
            // A stand-in for a column that the user may not read would take typing that is never saved.
            boolean isHidden = own.fields.hides(name, !hasType && !hasValue);
            return (isHidden ? new Stuff(own.name(), Type.TABLE) : own).add(names, attributes);
        }
        Set<String> all = new LinkedHashSet<>(field.names());
        all.addAll(names.subList(1, names.size()));
        Map<String, @Nullable Object> changes = new LinkedHashMap<>(attributes);
        changes.put("names", List.copyOf(all));
        field.update(changes);
        if (!own.fields.inOrder().contains(field)) {
            own.fields.add(field);
            own.signal.fire();
        }
        return field;
    }
}
