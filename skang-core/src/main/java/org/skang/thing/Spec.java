package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.internal.pattern.LuaPattern;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** A Stuff's attributes, checked and in the form that reading and validating need. Immutable. */
final class Spec {
    private static final Set<String> DERIVED = Set.of("errors", "stuff", "hasCrashed");

    final Map<String, Object> attributes;
    final List<Type> types;
    final Type type;
    final CommandSignature arguments;
    final @Nullable Object defaultValue;
    final @Nullable Command defaultFunction;
    final boolean required;
    final boolean readOnly;
    final @Nullable LuaPattern pattern;
    final @Nullable Object min;
    final @Nullable Object max;
    final int maxLength;
    final int scale;
    final @Nullable List<Object> choices;
    final @Nullable Rule rule;
    final @Nullable Computation compute;
    final @Nullable Link link;

    /** A column's default that is evaluated for each new row. Any other Thing with a function for a default is a command. */
    record DefaultFunction(Command function) {}

    /** Throws {@link IllegalArgumentException} for an attribute that makes no sense. */
    Spec(Map<String, Object> attributes) {
        this(attributes, null);
    }

    /** With a formula that takes the place of {@code compute}, or null. */
    Spec(Map<String, Object> attributes, @Nullable Computation formula) {
        this.attributes = attributes;
        List<String> named = attributes.get("types") == null ? List.of() : stringList("types", attributes.get("types"));
        defaultFunction = attributes.get("default") instanceof DefaultFunction made ? made.function : null;
        Object preset = defaultFunction != null ? null : attributes.get("default");
        boolean command = (!named.isEmpty() && named.get(0).equals("function")) || preset instanceof Command;
        arguments = new CommandSignature(command ? named : List.of());
        types = command ? List.of(Type.FUNCTION) : types(named, preset);
        type = types.get(0);
        scale = count("scale");
        maxLength = count("maxLength");
        compute = formula != null ? formula : typed("compute", Computation.class, "a function");
        rule = typed("isValid", Rule.class, "a function");
        link = typed("link", Link.class, "{rows, key, shownField}");
        required = flag("required");
        readOnly = flag("isReadOnly") || compute != null;
        defaultValue = preset != null ? coerce(preset) : type == Type.STRING ? "" : null;
        if (preset != null && type.isContainer() && !(preset instanceof ThingNode) && type.fit(preset) == null) {
            throw unsuitable("default", preset);
        }
        min = bound("min");
        max = bound("max");
        choices = choices();
        String patternText = typed("pattern", String.class, "a string");
        pattern = patternText == null ? null : LuaPattern.compile(patternText);
        checkTexts();
    }

    /** The attributes after some changes, where null removes one. An error names the Thing. */
    static Spec merge(String name, Map<String, Object> before, Map<String, ? extends @Nullable Object> changes) {
        Map<String, Object> merged = new HashMap<>(before);
        try {
            changes.forEach((attribute, value) -> {
                if (DERIVED.contains(attribute)) {
                    throw new IllegalArgumentException(attribute + " cannot be set");
                }
                merged.compute(
                        attribute,
                        (key, old) -> attribute.equals("default")
                                ? Values.deepCopy(value)
                                : value instanceof Type type ? type.toString() : value);
            });
            return new Spec(merged);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'" + name + "': " + e.getMessage(), e);
        }
    }

    List<String> typeNames() {
        return Stream.concat(types.stream().map(Type::toString), arguments.names.stream())
                .toList();
    }

    /** A formula may read other tables or raise, so a write evaluates it only if a rule could refuse its result. */
    boolean isCheckedFormula() {
        return compute != null
                && Stream.of("required", "min", "max", "maxLength", "pattern", "choices", "isValid")
                        .anyMatch(attributes::containsKey);
    }

    /** A comma list or an array of strings. */
    static List<String> stringList(String attribute, Object value) {
        List<?> items = value instanceof String text ? Names.split(text) : Values.list(value);
        if (items == null || !items.stream().allMatch(item -> item instanceof String || item instanceof Type)) {
            throw new IllegalArgumentException(attribute + " must be a comma list or an array of strings");
        }
        return items.stream().map(Object::toString).toList();
    }

    /** The value in the class of the first type that it fits, or as it came if it fits none. */
    Object coerce(Object value) {
        if (value instanceof PendingKey) {
            return value;
        }
        if (link != null && value instanceof Row row && !link.isComposite() && link.leadsTo(row)) {
            Object key = link.keyOf(row);
            return key == null ? value : coerce(key);
        }
        if (link != null && type == Type.STRING && value instanceof Number) {
            // A text column may hold the keys of a table that has numbers for keys.
            return IsoText.of(value);
        }
        Object fitted = fit(value);
        if (fitted instanceof BigDecimal decimal && scale >= 0 && decimal.scale() != scale) {
            // Only binary arithmetic is rounded. Digits that someone wrote are kept, and the scale rule reports them.
            boolean computed = value instanceof Double || value instanceof Float;
            return computed || decimal.stripTrailingZeros().scale() <= scale
                    ? decimal.setScale(scale, RoundingMode.HALF_UP)
                    : decimal;
        }
        return fitted == null ? value : fitted;
    }

    @Nullable
    Object fit(Object value) {
        if (value instanceof Unparsed) {
            return null;
        }
        Object fitted = type.fit(value);
        for (int i = 1; fitted == null && i < types.size(); i++) {
            fitted = types.get(i).fit(value);
        }
        return fitted;
    }

    boolean flag(String attribute) {
        return Boolean.TRUE.equals(typed(attribute, Boolean.class, "true or false"));
    }

    private List<Type> types(List<String> named, @Nullable Object preset) {
        if (flag("isKeyed")) {
            return List.of(Type.KEYED);
        }
        if (!named.isEmpty()) {
            return named.stream().map(Type::named).toList();
        }
        if (preset == null && attributes.containsKey("compute")) {
            // Users cannot correct a formula's result, so its type is only checked if one was declared.
            return List.of(Type.STRING, Type.ANY);
        }
        return List.of(preset == null ? Type.STRING : preset instanceof Parent ? Type.TABLE : Type.of(preset));
    }

    private int count(String attribute) {
        Object value = attributes.get(attribute);
        if (value == null) {
            return -1;
        }
        if (Type.INTEGER.fit(value) instanceof Long count
                && count >= 0
                && count <= (attribute.equals("scale") ? 100_000 : Integer.MAX_VALUE)) {
            return count.intValue();
        }
        throw new IllegalArgumentException(
                attribute + " must be a whole number, 0 or more, not '" + IsoText.of(value) + "'");
    }

    private @Nullable Object bound(String attribute) {
        Object value = attributes.get(attribute);
        if (value == null) {
            return null;
        }
        Object bound = type.isNumeric() && !(value instanceof Number)
                ? Type.DECIMAL.fit(value)
                : type.isNumeric() ? value : fit(value);
        if (bound == null) {
            throw unsuitable(attribute, value);
        }
        return bound;
    }

    private IllegalArgumentException unsuitable(String attribute, Object value) {
        return new IllegalArgumentException(
                attribute + " '" + IsoText.of(value) + "' does not suit the type '" + type + "'");
    }

    private @Nullable List<Object> choices() {
        Object value = attributes.get("choices");
        if (value == null) {
            return null;
        }
        List<?> items = value instanceof String text ? Names.split(text) : Values.list(value);
        if (items == null) {
            throw new IllegalArgumentException("choices must be an array");
        }
        List<Object> allowed = new ArrayList<>();
        for (Object item : items) {
            // A comma list spells its numbers as text.
            Object choice = type == Type.NUMBER && item instanceof String
                    ? requireNonNullElse(Type.DECIMAL.fit(item), item)
                    : item;
            if (fit(choice) == null && type != Type.LIST) {
                throw unsuitable("the choice", item);
            }
            allowed.add(coerce(choice));
        }
        return List.copyOf(allowed);
    }

    private void checkTexts() {
        typed("help", String.class, "a string");
        typed("label", String.class, "a string");
        flag("persist");
        String format = typed("format", String.class, "a string");
        if (format != null && (type.isNumeric() || type.isTemporal())) {
            // A format that does not suit the type should raise here, and not while a window paints.
            OffsetDateTime moment = Instant.EPOCH.atOffset(ZoneOffset.UTC);
            Object sample =
                    switch (type) {
                        case DATE -> moment.toLocalDate();
                        case TIME -> moment.toOffsetTime();
                        case DATETIME -> moment;
                        default -> 1L;
                    };
            LocaleText.current().show(sample, format);
        }
    }

    private <T> @Nullable T typed(String attribute, Class<T> kind, String expected) {
        Object value = attributes.get(attribute);
        if (value != null && !kind.isInstance(value)) {
            throw new IllegalArgumentException(attribute + " must be " + expected);
        }
        return kind.cast(value);
    }
}
