package org.skang.report.internal.layout;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Entries;
import org.skang.thing.Link;
import org.skang.thing.LinkPath;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.value.Type;

/** Which fields go on paper, and as what text. */
public final class PrintedFields {
    private PrintedFields() {}

    /** The fields for a part that names none. */
    public static List<Stuff> usual(Rows rows) {
        return usual(rows.stuff()).stream()
                .filter(field -> rows.deniedReason(Rows.Action.READ, field) == null)
                .toList();
    }

    /** The fields that hold one plain value. */
    public static List<Stuff> usual(Stuff own) {
        return own.fields().stream()
                .filter(field -> !field.type().isContainer()
                        && !Secrets.isField(field)
                        && !Set.of(Type.BYTES, Type.FUNCTION, Type.WIDGET).contains(field.type()))
                .toList();
    }

    /** Whether a field holds amounts, which line up on the right. A key or a link is a name. */
    public static boolean isAmount(Stuff field) {
        return field.type().isNumeric() && field.link() == null && !field.is("isKey");
    }

    /** A field's value as it is read, in a format if one is given. A secret is stars. */
    public static String show(Parent row, Stuff field, @Nullable String format) {
        return Secrets.isField(field) ? Secrets.STARS : showValue(row, field, Entries.get(row, field), format);
    }

    /** As {@link #show}, for a value that has been read from a field that is no secret. */
    public static String showValue(Parent row, Stuff field, @Nullable Object value, @Nullable String format) {
        Link link = field.link();
        if (link == null) {
            return format == null ? field.show(value) : LocaleText.current().format(value, format);
        }
        if (value != null && !link.isMany() && row instanceof Row listed && LinkPath.of(field) == null) {
            // This fetches the links of the rows around it too, where showing would ask for them one by one.
            listed.follow(field);
        }
        return field.show(value);
    }

    /** What a function returned, as text. False is what {@code isLate and 'Overdue'} gives. */
    public static String showResult(@Nullable Object result) {
        if (result instanceof Row row) {
            return row.name(null);
        }
        return result instanceof String text
                ? text
                : Boolean.FALSE.equals(result) ? "" : LocaleText.current().show(result);
    }

    /** Names a row in a message. */
    public static String describe(@Nullable Parent row) {
        if (row instanceof Row listed && !row.toString().endsWith("." + listed.name(null))) {
            return "'" + row + "' (" + listed.name(null) + ")";
        }
        return row == null ? "the report" : "'" + row + "'";
    }
}
