package org.skang.thing;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.Type;

/** How a store, such as a database, describes its rows. Applications do not need this. */
@Internal
public final class StoreStuff {
    private StoreStuff() {}

    /** The own Stuff of a table's rows: names match in any letter case, and an unknown one is a mistake. */
    public static Stuff table(String name) {
        Stuff own = new Stuff(name, Type.KEYED);
        own.isRecord = true;
        return own;
    }

    /**
     * Declares a column. Columns come before any other field, in the order of the arrays that rows are made from.
     * Until a script sets it, {@code required} means NOT NULL here, and so allows ''.
     */
    public static Stuff column(Stuff own, String name, Map<String, ?> attributes, Storage storage) {
        Stuff field = own.add(List.of(name), attributes);
        field.storage = storage;
        field.column = new ColumnState(field.slot, attributes);
        field.allowsEmpty = true;
        return field;
    }

    /**
     * Declares a field whose value the store supplies on demand: a row's details, or the keys of a many-to-many.
     *
     * @param storage null unless assigning it is a change that must be written
     */
    public static Stuff supplied(
            Stuff own, String name, Map<String, ?> attributes, Computation source, @Nullable Storage storage) {
        if (own.find(name) != null) {
            throw new IllegalArgumentException("'" + own.name() + "' already has a field called '" + name + "'");
        }
        Stuff field = own.add(List.of(name), attributes);
        field.source = source;
        field.storage = storage;
        field.isRecord = field.spec.type == Type.KEYED;
        return field;
    }

    /** Has a table's own Stuff follow the user's rights. */
    public static void restrict(Stuff own, Access access) {
        own.fields.access = access;
    }

    /** See {@link Rows#deniedReason}. */
    public static @Nullable String denial(Stuff own, Rows.Action action, @Nullable Stuff field) {
        own.signal.track();
        Access access = own.fields.access;
        return access == null ? null : access.denial(action, field);
    }

    /**
     * Whether a name is that of a field or column which the user may not read.
     *
     * @param mustExist whether the name is surely meant as a column's, since a store may not say which it hides
     */
    public static boolean hides(Stuff own, String name, boolean mustExist) {
        Stuff field = own.find(name);
        return field == null
                ? own.fields.hides(name, mustExist && !name.contains(".")) || LinkPath.isHidden(own, name, mustExist)
                : denial(own, Rows.Action.READ, field) != null;
    }

    /** Throws a {@link WriteException} if a name is known to be that of a column which the user may not read. */
    public static void checkReadable(Stuff own, String name) {
        own.fields.checkReadable(name, false);
    }

    /** Has a store work out the fields that have {@code sql}. */
    public static void serve(Stuff own, ServerFields server) {
        own.fields.server = server;
    }

    /** What {@link ServerFields#prepare} gave for a field, or null. */
    public static ServerFields.@Nullable Query query(Stuff field) {
        return field.spec.compute instanceof ServerFormula formula ? formula.query() : null;
    }
}
