package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** A field as people see and enter it. That is its value, except that a link of several fields is one {@link CompositeKey}. */
@Internal
public final class Entries {
    private Entries() {}

    /** Whether a field has a link of several fields. */
    public static boolean isComposite(Stuff field) {
        Link link = field.link();
        return link != null && link.isComposite();
    }

    /** A field's value, or its link's whole key if that has several fields and none is empty. */
    public static @Nullable Object get(Parent parent, Stuff field) {
        return of(parent, field, parent.get(field));
    }

    /** As {@link #get}, for a value that has been read already. */
    public static @Nullable Object of(Parent parent, Stuff field, @Nullable Object value) {
        LinkFields several = several(field);
        CompositeKey key = several == null ? null : several.keyIn(parent, value);
        return key != null ? key : value;
    }

    /** The part of an entry that its own field holds. */
    public static @Nullable Object held(@Nullable Object entry) {
        return entry instanceof CompositeKey key ? key.last() : entry;
    }

    /** Assigns a field. Emptying a link of several fields also empties those that serve nothing else. */
    public static void set(Parent parent, Stuff field, @Nullable Object value) {
        LinkFields several = several(field);
        if (value == null && several != null && parent.get(field) != null) {
            several.setOthers(parent, null);
        }
        parent.set(field, value);
    }

    /** The Stuff that parses names and offers choices for a field of a row, which may not exist yet. */
    public static Stuff format(Stuff field, Supplier<@Nullable Parent> row) {
        return format(field, field, row);
    }

    /** The same, where a widget has a format of its own for the field. */
    public static Stuff format(Stuff format, Stuff field, Supplier<@Nullable Parent> row) {
        Link link = format.spec.link;
        if (link == null) {
            return format;
        }
        Map<String, @Nullable Object> attributes = new HashMap<>(format.spec.attributes);
        attributes.remove("default");
        Stream.of("types", "label").forEach(attribute -> attributes.put(attribute, format.get(attribute)));
        attributes.put("link", link.seenFrom(field, row));
        return new Stuff("", Type.TABLE).add(List.of(format.name()), attributes);
    }

    /** What is equal for the results of {@link #format} that parse a text alike. */
    public static Object parsing(Stuff format) {
        LinkView view = format.spec.link == null ? null : format.spec.link.view();
        return view == null ? format : view.context();
    }

    /** Sets the other fields of a whole key, and returns what is left for the field itself. */
    static @Nullable Object spread(Parent parent, Stuff field, @Nullable Object value) {
        LinkFields several = several(field);
        if (several == null || !(value instanceof CompositeKey key)) {
            return value;
        }
        if (several.leavesMaster(parent, key)) {
            String name = requireNonNull(field.link()).nameOf(key);
            return new Unparsed(name, Messages.CORE.get("link.none", name));
        }
        several.setOthers(parent, key);
        return key.last();
    }

    private static @Nullable LinkFields several(Stuff field) {
        return field.spec.link == null ? null : field.spec.link.several;
    }
}
