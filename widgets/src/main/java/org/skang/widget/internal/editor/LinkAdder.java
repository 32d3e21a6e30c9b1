package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.thing.LinkView;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.Dialogs;
import org.skang.widget.Widgets;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.swing.Texts;

/** The last line of a link's list: it adds the row that is missing, or changes the one that was just added. */
final class LinkAdder {
    private static final int MOST_IN_ONE_COLUMN = 9;

    private LinkAdder() {}

    /** What the line says for the text that was typed, or null if there is no such line. */
    static @Nullable String label(Stuff format, String typed) {
        LinkView view = Choices.view(format);
        if (view == null || !view.canAdd()) {
            return null;
        }
        Row added = view.added();
        return !typed.isEmpty()
                ? Texts.get("choices.addNamed", typed)
                : added != null ? Texts.get("choices.change", added.name(null)) : Texts.get("choices.add");
    }

    /** Shows the form. Returns the value that links to a row that was added, or null. */
    static @Nullable Object run(Stuff format, String typed) {
        LinkView view = requireNonNull(Choices.view(format));
        Row added = view.added();
        Predicate<Row> form = row -> ask(Texts.get("choices.addTitle", format.label()), row);
        if (typed.isEmpty() && added != null) {
            view.edit(added, form);
            return null;
        }
        return view.add(typed, form);
    }

    private static boolean ask(String title, Row row) {
        Object[] names = row.stuff().fields().stream()
                .filter(field -> field.isStored() && field.type() != Type.LIST && !field.is("isInherited"))
                .filter(field -> !FieldTraits.isAutomatic(field) && Permissions.whyNotChange(row, field) == null)
                .map(Stuff::name)
                .toArray();
        return Dialogs.ask(
                title, "", row, Widgets.form(names).with("columns", names.length > MOST_IN_ONE_COLUMN ? 2 : 1));
    }
}
