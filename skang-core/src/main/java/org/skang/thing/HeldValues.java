package org.skang.thing;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** The values that some rows and their undo history hold, for a {@link Reshaping} to change a field at a time. */
final class HeldValues {
    private final Set<StoredRow> rows;
    private final List<Edit> edits;

    HeldValues(Stuff own, Collection<? extends StoredRows> lists, Collection<? extends StoredRow> held) {
        edits = lists.stream()
                .map(StoredRows::history)
                .distinct()
                .flatMap(History::edits)
                .filter(edit -> edit.parent().stuff().equals(own))
                .toList();
        rows = new LinkedHashSet<>(held);
        lists.forEach(list -> rows.addAll(list.unsavedRows()));
        // Undo can bring back a new row that was deleted.
        edits.forEach(edit -> rows.add((StoredRow) edit.parent()));
    }

    boolean hasEntered(Stuff field) {
        return rows.stream().anyMatch(row -> isEntered(row, field));
    }

    /** Empties a field, apart from what was entered in it. Returns whether anything was. */
    boolean keepOnlyEntered(Stuff field) {
        boolean hasAny = hasEntered(field);
        for (StoredRow row : rows) {
            boolean isEntered = isEntered(row, field);
            set(row, field, isEntered ? row.slotValue(field) : null, isEntered ? Parent.NULL : null);
        }
        editsOf(field).forEach(edit -> edit.convert(value -> null));
        return hasAny;
    }

    /** Turns the values of a field that was not stored into unsaved changes. */
    void makeUnsaved(Stuff field) {
        rows.stream()
                .filter(row -> row.slotValue(field) != null)
                .forEach(row -> set(row, field, row.slotValue(field), Parent.NULL));
    }

    /** Puts a field's values in its new type. One that does not fit stays as it is, for the rules to report. */
    void convert(Stuff field) {
        for (StoredRow row : rows) {
            Object value = converted(field, row.slotValue(field));
            Object base = converted(field, row.baseOf(field));
            set(row, field, value, Values.same(base, requireNonNullElse(value, Parent.NULL)) ? null : base);
        }
        editsOf(field).forEach(edit -> edit.convert(value -> converted(field, value)));
    }

    /** Gives new rows what they would have started with. */
    void giveDefault(Stuff field) {
        rows.stream()
                .filter(row -> row.isNew && row.slotValue(field) == null)
                .forEach(row -> set(row, field, field.newDefault(), null));
    }

    private static boolean isEntered(StoredRow row, Stuff field) {
        Object value = row.slotValue(field);
        return value != null
                && value != Parent.NULL
                && !value.equals("")
                && (row.isNew ? !Values.same(value, field.spec.defaultValue) : row.baseOf(field) != null);
    }

    private static @Nullable Object converted(Stuff field, @Nullable Object value) {
        if (value == null || value == Parent.NULL || value instanceof Bytes) {
            return value;
        }
        if (field.spec.type == Type.STRING) {
            return IsoText.of(value);
        }
        if (value instanceof Unparsed typed) {
            return field.spec.link != null ? typed : field.parse(typed.text());
        }
        // A binary fraction would be rounded to the scale, and someone may have typed those digits.
        return field.coerce(
                field.spec.type == Type.DECIMAL ? requireNonNullElse(Type.DECIMAL.fit(value), value) : value);
    }

    private static void set(StoredRow row, Stuff field, @Nullable Object value, @Nullable Object base) {
        row.store(field, value);
        if (!row.isNew && (base != null || row.baseOf(field) != null)) {
            row.setBase(field, base);
            ((StoredRows) row.rows).updateUnsaved(row);
        }
        row.fire();
    }

    private Stream<ValueEdit> editsOf(Stuff field) {
        return edits.stream().filter(edit -> field.equals(edit.field())).map(ValueEdit.class::cast);
    }
}
