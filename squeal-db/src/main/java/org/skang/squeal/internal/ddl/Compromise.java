package org.skang.squeal.internal.ddl;

import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.schema.TableName;
import org.skang.value.Bytes;
import org.skang.value.IsoText;

/**
 * A part of a table that the engine could not state as it was wanted.
 *
 * @param part the name of the column, index or constraint; '' for the table itself
 * @param example a value that made it necessary, or ''
 */
public record Compromise(Loss loss, TableName table, String part, String example) {
    /** One that no value has caused. */
    public Compromise(Loss loss, TableName table, String part) {
        this(loss, table, part, "");
    }

    /** A value as an example shows it: text in quotes, and cut short. */
    public static String show(@Nullable Object value) {
        if (value == null) {
            return "NULL";
        }
        String text = TransferMessages.abbreviate(IsoText.of(value));
        return value instanceof String ? '"' + text + '"' : value instanceof Bytes ? "0x" + text : text;
    }

    /** What became of the part. */
    public enum Loss {
        NEAREST_TYPE,
        WIDER_TYPE,
        FEWER_DIGITS,
        NULL_IN_KEY,
        BROKEN_FOREIGN_KEY,
        BROKEN_CHECK,
        SHORTER_KEY,
        NO_COLLATION,
        NO_DEFAULT,
        NO_FORMULA,
        NO_PRIMARY_KEY,
        PLAIN_INDEX,
        NOT_UNIQUE,
        NO_INDEX,
        NO_ACTION,
        NO_FOREIGN_KEY,
        NO_CHECK,
        NO_COMMENT
    }
}
