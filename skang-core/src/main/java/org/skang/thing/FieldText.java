package org.skang.thing;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;
import org.skang.value.Notation;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** What a field adds to {@link LocaleText}: its several types, its choices, its format and its link. */
final class FieldText {
    private FieldText() {}

    static @Nullable Object parse(Stuff field, String text, LocaleText locale) {
        Spec spec = field.spec;
        if (text.isEmpty()) {
            // No value would bring the default text back, and the person has just deleted it.
            boolean hasDefaultText =
                    !field.isStored() && spec.defaultValue instanceof String preset && !preset.isEmpty();
            return hasDefaultText ? "" : null;
        }
        if (spec.link != null && !spec.link.lacksRow()) {
            return spec.link.parse(field, text, locale);
        }
        Notation notation = spec.type == Type.STRING ? Notation.named(spec.attributes.get("notation")) : null;
        String flaw =
                notation == null ? null : notation == Notation.SET ? strayMember(spec, text) : notation.flaw(text);
        if (flaw != null) {
            return new Unparsed(text, flaw);
        }
        Object first = locale.parseTyped(spec.type, text, typedFormat(spec));
        Object value = first;
        for (int i = 1; value instanceof Unparsed && i < spec.types.size(); i++) {
            Type type = spec.types.get(i);
            // A format is written for one kind of value.
            boolean isAlike = type.isNumeric() == spec.type.isNumeric();
            Object other = locale.parseTyped(type, text, isAlike ? typedFormat(spec) : null);
            value = other instanceof Unparsed ? first : other;
        }
        if (value instanceof String typed && spec.choices != null && !spec.choices.contains(typed)) {
            List<Object> alike = spec.choices.stream()
                    .filter(choice -> choice.toString().equalsIgnoreCase(typed.strip()))
                    .toList();
            return alike.size() == 1 ? alike.get(0) : typed;
        }
        return value == null ? null : spec.coerce(value);
    }

    static String show(Stuff field, @Nullable Object value, boolean formatted) {
        if (value == null || value instanceof Unparsed) {
            return IsoText.of(value);
        }
        Link link = field.spec.link;
        if (link != null && (!link.isComposite() || value instanceof CompositeKey)) {
            return formatted ? link.show(value) : link.edit(value);
        }
        if (value instanceof ThingNode || value instanceof Command) {
            return "";
        }
        if (!formatted) {
            boolean suits = value instanceof Number ? field.spec.type.isNumeric() : field.spec.type.isTemporal();
            return LocaleText.current().edit(value, suits ? typedFormat(field.spec) : null);
        }
        return field.spec.attributes.get("format") instanceof String format
                ? LocaleText.current().show(value, format)
                : LocaleText.current().show(value);
    }

    /** Only these types have had their format checked. */
    private static @Nullable String typedFormat(Spec spec) {
        boolean applies = spec.link == null && (spec.type.isNumeric() || spec.type.isTemporal());
        return applies && spec.attributes.get("format") instanceof String format ? format : null;
    }

    /** The database ignores letter case, and takes a number for the members' bits. */
    private static @Nullable String strayMember(Spec spec, String text) {
        Object given = spec.attributes.get("setMembers");
        List<Object> members = given == null ? null : Values.list(given);
        if (members == null || text.matches("\\d+")) {
            return null;
        }
        return Arrays.stream(text.stripTrailing().split(",", -1))
                .filter(item -> members.stream().noneMatch(member -> item.equalsIgnoreCase(String.valueOf(member))))
                .findFirst()
                .map(item -> Messages.CORE.get("link.none", item))
                .orElse(null);
    }
}
