package org.skang.thing;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.skang.live.Subscription;
import org.skang.value.Type;
import org.skang.value.Values;

/** One Thing: a parent and one of its fields. */
public record Place(Parent parent, Stuff field) {
    /**
     * The Thing at a path such as {@code engine.litres} or {@code stock.bolts.count}. A name that has a dot in it wins
     * over a path.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Place of(Parent parent, String path) {
        int dot = path.indexOf('.');
        if (dot < 0 || parent.stuff().find(path) != null) {
            return new Place(parent, parent.stuff().field(path));
        }
        Object inner = parent.get(parent.stuff().field(path.substring(0, dot)));
        String rest = path.substring(dot + 1);
        if (inner instanceof Parent nested) {
            return of(nested, rest);
        }
        if (inner instanceof Rows rows) {
            return of(rows, rest);
        }
        throw new IllegalArgumentException(
                "no Thing at '" + path + "': '" + path.substring(0, dot) + "' is not a table");
    }

    /** The Thing at a path that starts with a row's key. */
    public static Place of(Rows rows, String path) {
        for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
            String key = path.substring(0, dot);
            Row row = rows.find(key);
            if (row == null && Type.INTEGER.fit(key) instanceof Long number) {
                row = rows.find(number);
            }
            if (row != null) {
                return of(row, path.substring(dot + 1));
            }
        }
        throw new IllegalArgumentException(
                "no row for the path '" + path + "' in '" + rows.stuff().name() + "'");
    }

    /** Its value. */
    public @Nullable Object get() {
        return parent.get(field);
    }

    /** Assigns it. */
    public void set(@Nullable Object value) {
        parent.set(field, value);
    }

    /** Keeps another Thing equal to this one, both ways, starting from this one's value. Cycles settle. */
    public Subscription link(Place other) {
        if (field.spec.readOnly && other.field.spec.readOnly) {
            throw new IllegalArgumentException(
                    "cannot link two read-only Things, '" + field.name() + "' and '" + other.field.name() + "'");
        }
        AtomicBoolean passing = new AtomicBoolean();
        if (other.field.spec.readOnly) {
            other.pass(this, passing);
        } else {
            pass(other, passing);
        }
        Subscription forth = parent.watch(field.name(), (now, before, in) -> pass(other, passing));
        Subscription back = other.parent.watch(other.field.name(), (now, before, in) -> other.pass(this, passing));
        return () -> {
            forth.cancel();
            back.cancel();
        };
    }

    private void pass(Place to, AtomicBoolean passing) {
        if (to.field.spec.readOnly || passing.getAndSet(true)) {
            return;
        }
        Object sent = get();
        try {
            to.set(sent);
            // A watcher or a scale on the far side may have changed what arrived.
            if (!field.spec.readOnly && !(sent instanceof ThingNode) && !Values.same(to.get(), get())) {
                set(to.get());
            }
        } finally {
            passing.set(false);
        }
    }
}
