package org.skang.squeal.internal.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Type;

/**
 * Rows that records are going into. Values are held in arrays, in the order of {@code fields}.
 *
 * @param backing null for a Keyed table
 */
record Destination(Rows rows, List<Stuff> fields, @Nullable BulkAccess backing) {
    /** Throws if the rows cannot be written. */
    static Destination of(Rows rows) {
        BulkAccess backing = BulkAccess.of(rows);
        String reason = backing == null ? rows.readOnlyReason() : backing.bulkRefusal();
        if (reason != null) {
            throw new WriteException(WriteException.Kind.READ_ONLY, reason, null);
        }
        if (rows.master() instanceof Row master && master.state() == Row.State.NEW) {
            throw TransferMessages.error("master.unsaved", rows.stuff().name());
        }
        return backing != null
                ? new Destination(backing.rows(), backing.fields(), backing)
                : new Destination(
                        rows,
                        plainFields(rows).stream()
                                .filter(field -> !field.isComputed())
                                .toList(),
                        null);
    }

    /** The fields that hold one value each. */
    static List<Stuff> plainFields(Rows rows) {
        return rows.stuff().fields().stream().filter(Destination::isPlain).toList();
    }

    static boolean isPlain(Stuff field) {
        return field.type().compareTo(Type.BYTES) <= 0 || field.type() == Type.ANY;
    }

    /** Whether a source may give this field its value. Keys and counters that are generated may be copied. */
    boolean takes(Stuff field) {
        int at = fields.indexOf(field);
        if (at < 0 || field.isComputed()) {
            return false;
        }
        ColumnSlot slot = backing == null ? null : backing.shape().slots().get(at);
        return !field.is("isReadOnly")
                || (backing != null
                        && slot != null
                        && slot.isStored()
                        && (slot.column().isIdentity || slot.equals(backing.version())));
    }

    /** The positions of the fields by which records find their rows. */
    List<Integer> key(List<String> asked) {
        List<Stuff> key = asked.isEmpty()
                ? fields.stream().filter(field -> field.is("isKey")).toList()
                : asked.stream().map(rows.stuff()::field).toList();
        for (Stuff field : key) {
            if (!fields.contains(field)) {
                throw TransferMessages.error("key.notStored", field.name());
            }
        }
        return key.stream().map(fields::indexOf).distinct().toList();
    }
}
