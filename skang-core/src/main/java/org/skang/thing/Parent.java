package org.skang.thing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Names;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * Holds Things: an array of values, and the {@link Stuff} that describes them. Each field has a fixed slot in the array, so
 * reading one is an array access, and parents that share a Stuff cost little more than their values.
 *
 * <p>An invalid value is stored and reported, never refused, so that nobody's typing is lost. The report goes to the
 * handlers of the {@code invalid} event, here or on whatever holds this parent, and to standard error if there are none.
 *
 * <p>One thread owns a parent: the event thread, whenever it is bound to a window.
 */
public class Parent extends ThingNode {
    /** In a slot, a null that was assigned, as opposed to no value at all. Only a store's fields tell the two apart. */
    static final Object NULL = new Object();

    private static final Object[] NO_VALUES = {};

    private final Stuff stuff;

    @Nullable
    Object[] values;

    /** A parent with no name and no Things. */
    public Parent() {
        this("");
    }

    /** A parent with no Things. The name appears in messages. */
    public Parent(String name) {
        this(new Stuff(name, Type.TABLE), null, NO_VALUES);
        stuff.described = this;
    }

    Parent(Stuff stuff, @Nullable ThingNode owner) {
        this(stuff, owner, NO_VALUES);
    }

    Parent(Stuff stuff, @Nullable ThingNode owner, @Nullable Object[] values) {
        super(owner);
        this.stuff = stuff;
        this.values = values;
    }

    @Override
    public final Stuff stuff() {
        return stuff;
    }

    /** Declares a Thing by a comma list of names. */
    public Stuff declare(String names, Type type) {
        return declare(Names.split(names), Map.of("types", type));
    }

    /** As {@link Stuff#declare(List, Map)}. A plain key of the same name becomes the Thing's value. */
    public Stuff declare(List<String> names, Map<String, ? extends @Nullable Object> attributes) {
        return TableContents.declare(stuff, List.of(this), names, attributes);
    }

    /** The value of the Thing with this name, alias or path. */
    public @Nullable Object get(String path) {
        return Place.of(this, path).get();
    }

    /** The value of one of this parent's fields: a {@link Parent} for a table, and {@link Rows} for rows. */
    public @Nullable Object get(Stuff field) {
        if (Signal.isTracking()) {
            track();
            field.signal.track();
        }
        Spec spec = field.spec;
        if (spec.compute != null) {
            return FormulaEvaluator.value(this, field, spec.compute);
        }
        Object value = slotValue(field);
        if (spec.type.isContainer()) {
            Object inner = TableContents.container(this, field, value);
            if (inner instanceof Parent table) {
                // Reading its plain keys is not tracked, so depend on the whole table.
                table.track();
            }
            return inner;
        }
        if (value != null) {
            return value == NULL ? null : PendingKey.read(field, value);
        }
        if (field.source != null) {
            return field.source.compute(this);
        }
        if (spec.defaultValue instanceof Map && field.storage == null) {
            store(field, Values.deepCopy(spec.defaultValue));
            return slotValue(field);
        }
        return field.storage == null ? spec.defaultValue : null;
    }

    /** Assigns the Thing with this name, alias or path. */
    public void set(String path, @Nullable Object value) {
        Place.of(this, path).set(value);
    }

    /**
     * Assigns a field. Null goes back to the default, or is NULL in a table's row. A map replaces the contents of a
     * table or of Keyed rows, which keep their identity.
     *
     * @throws IllegalStateException if the Thing is read-only
     */
    public void set(Stuff field, @Nullable Object value) {
        if (assign(field, value)) {
            reportIfInvalid(field);
        }
    }

    /** Replaces all values, and the plain keys, with those of a map or another parent. */
    public void replace(Object contents) {
        TableContents.replace(this, contents);
    }

    /** Whether a value was given or a default declared. A string Thing with neither reads '' and has no value. */
    public boolean hasValue(Stuff field) {
        Object value = slotValue(field);
        if (value != null) {
            return value != NULL;
        }
        if (field.isComputed() || field.spec.type.isContainer() || field.source != null) {
            return get(field) != null;
        }
        return field.storage == null && field.spec.attributes.containsKey("default");
    }

    /** A field's value as text for reading. */
    public String show(Stuff field) {
        return field.show(Entries.get(this, field));
    }

    /** Runs a command, after checking the arguments against its types. */
    public @Nullable Object call(String path, @Nullable Object... arguments) {
        Place place = Place.of(this, path);
        if (!(place.get() instanceof Command body)) {
            throw new IllegalArgumentException("'" + path + "' is not a command");
        }
        return place.field().call(Arrays.asList(arguments), body::run);
    }

    /** Calls the watcher after each real change to a Thing, which may be computed. */
    public Subscription watch(String path, Watcher watcher) {
        int dot = path.indexOf('.');
        if (dot < 0 || stuff.find(path) != null) {
            return listeners().watch(path, watcher, () -> List.of(this));
        }
        Object inner = get(stuff.field(path.substring(0, dot)));
        if (inner instanceof Rows rows && rows.stuff().find(path.substring(dot + 1)) != null) {
            return rows.watch(path.substring(dot + 1), watcher);
        }
        Place place = Place.of(this, path);
        return place.parent().watch(place.field().name(), watcher);
    }

    /** What is wrong with one field's value, or null. It costs that field's rules and no more. */
    public @Nullable Problem problem(Stuff field) {
        return field.spec.type.isContainer() || !isChecked(field) ? null : RuleChecker.field(this, field);
    }

    /** What is wrong with one field, looking inside it if it is a table or rows. */
    public List<Problem> problems(Stuff field) {
        return RuleChecker.within(this, field);
    }

    /** Everything that is wrong here and below. The rule across fields runs once the fields themselves are right. */
    public List<Problem> problems() {
        track();
        return RuleChecker.all(this);
    }

    /** Whether there are no {@link #problems()}. */
    public boolean isValid() {
        return problems().isEmpty();
    }

    /** A new parent with the same Stuff and its own deep copy of the values. */
    public Parent copy(String name) {
        Parent copy = new Parent(stuff, null);
        copy.rename(name);
        TableContents.copy(this, copy);
        return copy;
    }

    /** Names this parent for messages. */
    public void rename(String name) {
        extras().name = name;
    }

    /** The keys that are not Things, as a live map. */
    public Map<Object, Object> plain() {
        Extras own = extras();
        if (own.plain == null) {
            own.plain = new LinkedHashMap<>();
        }
        return own.plain;
    }

    /** Adds an item after the plain keys 1, 2, 3 and so on, and notifies the watchers of this table. */
    public void append(Object item) {
        if (stuff.spec.readOnly) {
            throw new IllegalStateException("'" + this + "' is read-only");
        }
        // Doubling and halving finds the end in logarithmic time.
        long present = 0;
        long absent = 1;
        while (plain().containsKey(absent)) {
            present = absent;
            absent *= 2;
        }
        while (absent - present > 1) {
            long middle = (present + absent) / 2;
            if (plain().containsKey(middle)) {
                present = middle;
            } else {
                absent = middle;
            }
        }
        beforeChange();
        plain().put(absent, item);
        fire();
        notifyOwner();
    }

    /** Moves the plain keys into another map, such as a view of a script's table, and keeps them there. */
    @Internal
    public void keepPlainIn(Map<Object, Object> map) {
        if (extras != null && extras.plain != null) {
            map.putAll(extras.plain);
        }
        extras().plain = map;
    }

    /** Keeps a field's map in another with the same entries, such as a view of a script's table. It fires no change. */
    @Internal
    public void keepMapIn(Stuff field, Map<Object, Object> map) {
        if (slotValue(field) instanceof Map) {
            store(field, map);
        }
    }

    @Override
    public String toString() {
        return path().isEmpty() ? "parent" : path();
    }

    final Map<Object, Object> plainOrEmpty() {
        return extras == null || extras.plain == null ? Map.of() : extras.plain;
    }

    final @Nullable Object slotValue(Stuff field) {
        if (!stuff.equals(field.owner)) {
            throw new IllegalArgumentException("'" + field.name() + "' is not a field of " + this);
        }
        return field.slot < values.length ? values[field.slot] : null;
    }

    final void store(Stuff field, @Nullable Object value) {
        if (field.slot >= values.length) {
            values = Arrays.copyOf(values, stuff.fields.slots());
        }
        values[field.slot] = value;
    }

    /** Stores a value and notifies watchers, without validating it. Returns whether there is something to check. */
    boolean assign(Stuff field, @Nullable Object value) {
        if (field.spec.readOnly) {
            throw readOnly(field);
        }
        if (isRestoring()) {
            return false;
        }
        if (field.spec.type.isContainer()) {
            TableContents.replace(this, field, value);
            return false;
        }
        Object now = value != null ? field.coerce(value) : field.storage != null ? NULL : null;
        Object before = slotValue(field);
        if (before != null && now != null && Values.same(before, now) && before.getClass() == now.getClass()) {
            store(field, now);
            return true;
        }
        if (before != null || now != null) {
            edit(field, now);
        }
        return true;
    }

    final IllegalStateException readOnly(Stuff field) {
        return new IllegalStateException("'" + ThingNode.join(path(), field.name()) + "' is "
                + (field.isComputed() ? "computed" : field.is("isDropped") ? "no longer a column" : "read-only")
                + " and cannot be assigned");
    }

    /** An assignment that can be undone. */
    void edit(Stuff field, @Nullable Object now) {
        if (History.isInUserStep()) {
            history().record(new ValueEdit(this, field, slotValue(field)));
        }
        put(field, now);
    }

    /** Changes a slot, and notifies reactions and watchers. */
    final void put(Stuff field, @Nullable Object slotValue) {
        beforeChange();
        Object before = getUntracked(field);
        store(field, slotValue);
        PendingRows.note(this, field, slotValue);
        Object now = getUntracked(field);
        slotChanged(field, before, now);
        fire();
        if (!Values.same(now, before)) {
            notifyWatchers(field, now, before);
        }
    }

    /** Called after a slot has changed and before anyone is notified. */
    void slotChanged(Stuff field, @Nullable Object before, @Nullable Object now) {}

    /** The value without making the running reaction depend on it. */
    final @Nullable Object getUntracked(Stuff field) {
        Object value = slotValue(field);
        if (value != null) {
            return value == NULL ? null : PendingKey.read(field, value);
        }
        return field.source != null
                ? field.source.compute(this)
                : field.storage == null ? field.spec.defaultValue : null;
    }

    final void notifyWatchers(Stuff field, @Nullable Object now, @Nullable Object before) {
        if (owner == null && (extras == null || extras.listeners == null)) {
            return;
        }
        notifyOwner();
        for (Listeners listeners : allListeners()) {
            listeners.notifyWatchers(this, field, now, before);
        }
        if (owner instanceof AbstractRows rows) {
            for (Listeners listeners : rows.allListeners()) {
                listeners.notifyWatchers(this, field, now, before);
            }
        }
    }

    final void reportIfInvalid(Stuff field) {
        Problem problem = problem(field);
        if (problem != null) {
            Listeners.reportInvalid(this, problem);
        }
    }

    @Override
    void childChanged(ThingNode child) {
        notifyWatchers(child.stuff(), child, OldContents.take(child));
    }

    /** Whether a field's rules apply now; for this parent's own Stuff, the rule across fields. */
    boolean isChecked(Stuff field) {
        return true;
    }

    /** Whether a required field may stay empty because saving will fill it. */
    boolean isFilledLater(Stuff field) {
        return false;
    }
}
