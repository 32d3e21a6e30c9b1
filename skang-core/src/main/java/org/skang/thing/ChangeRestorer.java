package org.skang.thing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Puts recorded values back into rows, as ordinary edits. */
record ChangeRestorer(Rows rows) {
    /** {@code change} does not matter for a deletion, since the whole row comes back. */
    Row restore(ChangeLog.Entry entry, ChangeLog.@Nullable FieldChange change) {
        Object key = entry.key();
        if (key == null) {
            throw refusal("history.noRow");
        }
        if (entry.kind() == RowChange.Kind.DELETE) {
            return addAgain(entry, key);
        }
        if (entry.kind() == RowChange.Kind.INSERT || change == null) {
            throw refusal("history.noOld");
        }
        Stuff field = rows.stuff().find(change.field());
        if (field == null || !isWritable(field)) {
            throw refusal("history.fixed", field == null ? change.field() : field.label());
        }
        if (change.before() instanceof ChangeLog.Omitted) {
            throw refusal("history.omitted", field.label());
        }
        Row row = rowOf(entry, key);
        row.set(field, fitted(field, change.before()));
        return row;
    }

    /** The current row may have had the key before it was given another, which a different row may have now. */
    private Row rowOf(ChangeLog.Entry entry, Object key) {
        Row current = rows.current();
        Row row = current != null && log().of(current).contains(entry) ? current : rows.find(key);
        if (row == null || row.state() == Row.State.DELETED) {
            throw refusal("history.noRow");
        }
        return row;
    }

    private Row addAgain(ChangeLog.Entry entry, Object key) {
        if (rows.find(key) != null) {
            throw refusal("history.present", IsoText.of(key));
        }
        // A list of deletions may end in the middle of one.
        ChangeLog.Entry whole = log().ofKey(key).stream()
                .filter(other -> other.kind() == entry.kind() && other.at().equals(entry.at()))
                .findFirst()
                .orElse(entry);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (ChangeLog.FieldChange change : whole.fields()) {
            Stuff field = rows.stuff().find(change.field());
            if (field != null && isWritable(field) && !(change.before() instanceof ChangeLog.Omitted)) {
                values.put(field.name(), fitted(field, change.before()));
            }
        }
        return rows.add(values);
    }

    private ChangeLog log() {
        return requireNonNull(rows.changeLog());
    }

    private static boolean isWritable(Stuff field) {
        return field.isStored() && !field.is("isReadOnly") && !field.isComputed();
    }

    /** The column may have had another type then. */
    private static @Nullable Object fitted(Stuff field, @Nullable Object value) {
        if (value == null || value instanceof Unparsed) {
            return value;
        }
        return field.type() == Type.STRING
                ? IsoText.of(value)
                : requireNonNullElse(field.type().fit(value), value);
    }

    private static IllegalArgumentException refusal(String message, Object... details) {
        return new IllegalArgumentException(Messages.CORE.get(message, details));
    }
}
