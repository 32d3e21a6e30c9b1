package org.skang.thing;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Names;
import org.skang.internal.Peered;
import org.skang.live.Computing;
import org.skang.live.Reaction;
import org.skang.live.Signal;
import org.skang.value.Command;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * Describes a Thing: its names, type, rules and looks, and for a table or rows the Things inside. It is the one source
 * of truth for parsing, showing and validating a value.
 *
 * <p>Attributes have the names that scripts use, and any other attribute is stored and can be read back. Stuff is live:
 * a {@link Reaction} that read it goes stale when it changes. Each change of attributes validates them all and replaces
 * an immutable snapshot, so reading is cheap. It belongs to the thread that owns its Things.
 *
 * <pre>{@code
 * Parent car = new Parent();
 * car.declare("speed,s", Type.INTEGER).set("min", 0).set("help", "How fast");
 * }</pre>
 */
public final class Stuff implements Peered {
    final Signal signal = new Signal();
    final Fields fields = new Fields();
    final @Nullable Stuff owner;
    final int slot;
    Spec spec;
    List<String> errors = List.of();

    @Nullable
    Storage storage;

    @Nullable
    Computation source;

    @Nullable
    ThingNode described;

    @Nullable
    ColumnState column;

    List<RowLock> locks = List.of();
    boolean areErrorsStale;
    boolean allowsEmpty;
    boolean isRecord;
    private List<String> names;
    private long crashes;
    private @Nullable Object peer;

    /** The own Stuff of a parent or rows that nothing owns. */
    public Stuff(String name, Type type) {
        this(null, -1, List.of(name), new Spec(Map.of("types", type.toString())));
    }

    Stuff(@Nullable Stuff owner, int slot, List<String> names, Spec spec) {
        this.owner = owner;
        this.slot = slot;
        this.names = names;
        this.spec = spec;
    }

    /** Declares a field by a comma list of names, or changes the type of the one that has the first name. */
    public Stuff declare(String names, Type type) {
        return declare(Names.split(names), Map.of("types", type));
    }

    /**
     * Declares a field. If one has the first name, only the attributes given change, and new aliases are added.
     *
     * @throws IllegalArgumentException for a bad attribute or a name that another field has; nothing is then changed
     */
    public Stuff declare(List<String> fieldNames, Map<String, ? extends @Nullable Object> attributes) {
        return FieldDeclarer.declare(this, fieldNames, attributes);
    }

    Stuff add(List<String> fieldNames, Map<String, ? extends @Nullable Object> attributes) {
        fields.checkFree(fieldNames, null);
        String name = fieldNames.get(0);
        Spec fieldSpec = ServerFormula.apply(this, name, null, Spec.merge(name, Map.of(), attributes));
        Stuff field = new Stuff(
                this, fields.nextSlot(), fieldNames.stream().distinct().toList(), fieldSpec);
        fields.add(field);
        signal.fire();
        return field;
    }

    /** Undeclares a field, in every parent that shares this Stuff. */
    public void remove(String name) {
        Stuff field = field(name);
        fields.remove(field);
        field.signal.fire();
        signal.fire();
    }

    /** The fields, in declaration order. */
    public List<Stuff> fields() {
        signal.track();
        return fields.listed();
    }

    /** The field with this name, alias or path through links, or null. A table's columns match in any letter case. */
    public @Nullable Stuff find(String name) {
        Stuff field = fields.find(name, isRecord);
        if (field == null) {
            signal.track();
            return LinkPath.find(this, name);
        }
        return field;
    }

    /** As {@link #find}, but a missing field throws {@link IllegalArgumentException} that suggests the nearest. */
    public Stuff field(String name) {
        Stuff field = find(name);
        if (field == null) {
            LinkPath.explainMissing(this, name);
            fields.checkReadable(name, true);
            String where = name().isEmpty() ? "" : " in '" + name() + "'";
            throw new IllegalArgumentException(
                    "no field '" + name + "'" + where + Names.suggestion(name, fields.names()));
        }
        return field;
    }

    /** Whether this describes a table's rows, where an unknown field is a mistake and not a plain key. */
    public boolean isRecord() {
        return isRecord;
    }

    /** The Stuff that this is a field of. */
    public @Nullable Stuff owner() {
        return owner;
    }

    /** The parent or rows that this was made for, if it is the own Stuff of something that nothing owns; else null. */
    @Internal
    public @Nullable Object describes() {
        return described;
    }

    /** An attribute, or null. */
    public @Nullable Object get(String attribute) {
        signal.track();
        return switch (attribute) {
            case "names" -> names;
            case "types" -> spec.typeNames();
            case "default" ->
                spec.defaultFunction != null
                        ? spec.defaultFunction
                        : storage != null && !spec.attributes.containsKey("default") ? null : spec.defaultValue;
            case "label" -> label();
            case "help" -> help();
            case "required" -> spec.required;
            case "isReadOnly" -> spec.readOnly;
            case "isKeyed" -> spec.type == Type.KEYED;
            case "choices" -> spec.choices;
            case "errors" -> currentErrors();
            case "hasCrashed" -> crashes;
            case "action" -> spec.attributes.getOrDefault("action", "nada");
            case "stuff" -> fields.names().stream().collect(Collectors.toMap(name -> name, this::field));
            default -> spec.attributes.get(attribute);
        };
    }

    /** The names of the attributes that have been set, in alphabetical order. */
    public Set<String> attributes() {
        Set<String> attributes = new TreeSet<>(spec.attributes.keySet());
        attributes.addAll(List.of("names", "types"));
        return attributes;
    }

    /** Whether an attribute is {@code true}. Tables set {@code isKey}, {@code isUnique} and {@code isGenerated}. */
    public boolean is(String attribute) {
        return Boolean.TRUE.equals(get(attribute));
    }

    /** Changes an attribute; null takes it away. Returns this. */
    public Stuff set(String attribute, @Nullable Object value) {
        return update(Collections.singletonMap(attribute, value));
    }

    /** Changes several attributes, all or none. Returns this. */
    public Stuff update(Map<String, ? extends @Nullable Object> changes) {
        Map<String, Object> kept = new HashMap<>(spec.attributes);
        if (changes.containsKey("default") && changes.get("default") == null && kept.containsKey("default")) {
            // The type may have come from the default, and must outlive it.
            kept.put("types", spec.typeNames());
        }
        Map<String, @Nullable Object> given = new HashMap<>(changes);
        if (storage != null && changes.get("default") instanceof Command function) {
            given.put("default", new Spec.DefaultFunction(function));
        }
        Spec changed =
                ServerFormula.apply(storage == null ? owner : null, name(), spec, Spec.merge(name(), kept, given));
        Object renamed = changes.get("names");
        if (renamed != null) {
            rename(Spec.stringList("names", renamed));
        }
        if (column != null) {
            column.own.putAll(given);
        }
        spec = changed;
        areErrorsStale = true;
        allowsEmpty &= !changes.containsKey("required");
        signal.fire();
        return this;
    }

    /** Sets the {@code isValid} rule. Returns this. */
    public Stuff rule(Rule rule) {
        return set("isValid", rule);
    }

    /** Sets {@code compute}. Returns this. */
    public Stuff compute(Computation computation) {
        return set("compute", computation);
    }

    /** The official name. */
    public String name() {
        return names.get(0);
    }

    /** The official name, then the aliases. */
    public List<String> names() {
        return names;
    }

    /** The official type. */
    public Type type() {
        signal.track();
        return spec.type;
    }

    /** The caption. A link's drops the "ID", since it shows a name. */
    public String label() {
        signal.track();
        if (spec.attributes.get("label") instanceof String label) {
            return label;
        }
        String caption = Names.caption(name());
        return spec.link != null && caption.endsWith(" ID") ? caption.substring(0, caption.length() - 3) : caption;
    }

    /** The help text, or ''. */
    public String help() {
        signal.track();
        return spec.attributes.get("help") instanceof String help ? help : "";
    }

    /** The allowed values, or null for any. */
    public @Nullable List<Object> choices() {
        signal.track();
        return spec.choices;
    }

    /** The rows that the value is a key of, or null. */
    public @Nullable Link link() {
        signal.track();
        return spec.link;
    }

    /** Whether it has a formula. */
    public boolean isComputed() {
        return spec.compute != null;
    }

    /** Whether a store keeps it, so that changing it leaves its row unsaved. */
    public boolean isStored() {
        return storage != null;
    }

    /** What a new row starts with: the default, evaluated again if it is a column's function; or null. */
    @Internal
    public @Nullable Object newDefault() {
        Command function = spec.defaultFunction;
        if (function == null) {
            return spec.attributes.containsKey("default") ? spec.defaultValue : null;
        }
        Object made = Computing.get(() -> function.run(List.of()));
        return made == null ? null : coerce(made);
    }

    /** The value in this Thing's own class, or as it came if it does not fit. */
    public Object coerce(Object value) {
        return spec.coerce(value);
    }

    /** {@link #parse(String, LocaleText)} in the default locale. */
    public @Nullable Object parse(String text) {
        return parse(text, LocaleText.current());
    }

    /** The value that typed, pasted or imported text stands for: null for none, else {@link Unparsed} if it is not one. */
    public @Nullable Object parse(String text, LocaleText locale) {
        return FieldText.parse(this, text, locale);
    }

    /** A value for reading: in the display format, or by name for a link. */
    public String show(@Nullable Object value) {
        signal.track();
        return FieldText.show(this, value, true);
    }

    /** A value for editing: {@link #parse} reads it back unchanged. */
    public String edit(@Nullable Object value) {
        signal.track();
        return FieldText.show(this, value, false);
    }

    /** Checks a command's arguments, runs the call with them, and counts it in {@code hasCrashed} if it raises. */
    @Internal
    public <T extends @Nullable Object> T call(
            List<? extends @Nullable Object> arguments, Function<List<@Nullable Object>, T> call) {
        List<@Nullable Object> checked = spec.arguments.check(name(), arguments);
        try {
            return call.apply(checked);
        } catch (RuntimeException e) {
            crashes++;
            throw e;
        }
    }

    @Override
    public @Nullable Object peer() {
        return peer;
    }

    @Override
    public void setPeer(Object peer) {
        this.peer = peer;
    }

    @Override
    public String toString() {
        return name() + ": " + spec.type;
    }

    /** Checks again after a change of attributes, where this describes the value of one parent. */
    private List<String> currentErrors() {
        Parent parent = areErrorsStale && owner != null ? owner.describedParent() : null;
        if (parent != null) {
            areErrorsStale = false;
            parent.problems(this);
        }
        return errors;
    }

    private @Nullable Parent describedParent() {
        Parent above = owner == null || spec.type != Type.TABLE ? null : owner.describedParent();
        return (above != null ? above.get(this) : described) instanceof Parent parent ? parent : null;
    }

    void rename(List<String> renamed) {
        if (renamed.isEmpty()) {
            throw new IllegalArgumentException("a Thing needs a name");
        }
        if (owner != null) {
            owner.fields.checkFree(renamed, this);
        }
        names = renamed;
        if (owner != null) {
            owner.fields.reindex();
            owner.signal.fire();
        }
    }
}
