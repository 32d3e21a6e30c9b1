package org.skang.squeal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/**
 * A field of a table: its name, and attributes as {@link org.skang.thing.Stuff} has them. There are three more:
 * {@code references} names the table that it links to, {@code onDelete} is "cascade", "set null" or "restrict" for that
 * link, and {@code was} is its earlier name. In a field that exists, an
 * attribute that is not given stays as it is, and null or false takes one away.
 */
public record FieldDefinition(String name, Map<String, @Nullable Object> attributes) {
    /** Copies the attributes. */
    public FieldDefinition {
        attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    }

    /** A field with no attributes. */
    public static FieldDefinition of(String name) {
        return new FieldDefinition(name, new LinkedHashMap<>());
    }

    /** A field of a type. */
    public static FieldDefinition of(String name, Type type) {
        return of(name).with("types", type);
    }

    /** This field with one more attribute. */
    public FieldDefinition with(String attribute, @Nullable Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(attributes);
        more.put(attribute, value);
        return new FieldDefinition(name, more);
    }
}
