package org.skang.widget.internal.edit;

import org.skang.thing.Stuff;
import org.skang.value.Type;

/** What forms and grids both ask of a field, whichever input edits it. */
public final class FieldTraits {
    private FieldTraits() {}

    /** Whether it can be assigned at all. */
    public static boolean isWritable(Stuff field) {
        return !field.is("isReadOnly");
    }

    /** Whether it is a key that the database generates, so that Tab skips it. */
    public static boolean isAutomatic(Stuff field) {
        return field.is("isGenerated");
    }

    /** Whether its values are aligned right. */
    public static boolean isNumber(Stuff field) {
        return field.type().isNumeric() && field.link() == null;
    }

    /** Whether it holds binary content, which a cell cannot edit. A binary key is chosen by name like any other. */
    public static boolean isFile(Stuff field) {
        return field.type() == Type.BYTES && field.link() == null;
    }
}
