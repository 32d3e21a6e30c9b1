package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.Type;

/**
 * Gives a store's rows other columns while they are in use. Fields and rows stay the objects that they were, so
 * attributes, watchers, widgets and unsaved changes stay with them.
 *
 * <p>The field of a dropped column can still be found by name, and is empty and read-only. It is among the {@link
 * Stuff#fields} only while it holds something that was entered, which is then a problem of its row.
 */
@Internal
public final class Reshaping {
    private final Stuff own;
    private final HeldValues values;

    /** A column as it is now. Its {@code field} is the one that it had so far, or null if it is new. */
    public record Column(
            @Nullable Stuff field, String formerName, String name, Map<String, ?> attributes, Storage storage) {}

    /** For all the lists that share a Stuff, and those of their stored rows that are in memory. */
    public Reshaping(Stuff own, Collection<? extends StoredRows> lists, Collection<? extends StoredRow> held) {
        this.own = own;
        values = new HeldValues(own, lists, held);
    }

    /**
     * Makes these the columns, in the order of the store's arrays. Each one's field is passed to {@code adopt}, which
     * runs before any formula or watcher does.
     */
    public void apply(List<Column> columns, Consumer<List<Stuff>> adopt) {
        NotificationBatch.run(() -> {
            List<Stuff> kept = columns.stream().map(Column::field).toList();
            for (Stuff field : own.fields.inOrder()) {
                if (field.column != null && !field.column.isDropped() && !kept.contains(field)) {
                    drop(field);
                }
            }
            // All the old names are given up first, since two columns may have swapped theirs.
            List<Column> renamed = columns.stream().filter(Reshaping::isRenamed).toList();
            renamed.forEach(column -> requireNonNull(requireNonNull(column.field).column)
                    .formerNames
                    .add(column.formerName));
            renamed.forEach(column -> rename(requireNonNull(column.field), column.name));
            List<Stuff> fields = new ArrayList<>();
            for (Column column : columns) {
                Stuff field = column.field != null ? column.field : fieldFor(column, fields, kept);
                define(field, column, fields.size());
                fields.add(field);
            }
            publish();
            adopt.accept(fields);
        });
    }

    /** Notes that the store no longer keeps a field. */
    public void drop(Stuff field) {
        field.source = null;
        ColumnState state = stateOf(field);
        state.holdsEdits = values.keepOnlyEntered(field);
        state.given = Map.of("types", field.spec.type);
        state.index = ColumnState.DROPPED;
        respecify(field);
        publish();
    }

    /** Whether any field is waiting for {@link #release}. */
    public static boolean holdsEdits(Stuff own) {
        return own.fields.inOrder().stream().anyMatch(field -> field.column != null && field.column.holdsEdits);
    }

    /** Closes the fields that were open only because they held something, and no longer do. */
    public void release() {
        for (Stuff field : own.fields.inOrder()) {
            if (field.column != null && field.column.holdsEdits && !values.keepOnlyEntered(field)) {
                field.column.holdsEdits = false;
                respecify(field);
                publish();
            }
        }
    }

    /** A name that the program chose for the field stays. */
    private static boolean isRenamed(Column column) {
        return column.field != null
                && !column.name.equals(column.formerName)
                && column.field.name().equals(column.formerName);
    }

    private void rename(Stuff field, String name) {
        if (field.equals(own.find(name)) || free(name)) {
            requireNonNull(field.column).formerNames.remove(name);
            field.rename(Stream.concat(Stream.of(name), field.names().stream())
                    .distinct()
                    .toList());
        }
    }

    /** Whether no field has this name, after taking it from one whose column used to. */
    private boolean free(String name) {
        Stuff holder = own.find(name);
        if (holder != null && holder.column != null && holder.column.formerNames.remove(name)) {
            List<String> rest =
                    holder.names().stream().filter(other -> !other.equals(name)).toList();
            holder.rename(rest.isEmpty() ? List.of(unused(name)) : rest);
        }
        return own.find(name) == null;
    }

    private String unused(String name) {
        return Stream.iterate(2, copy -> copy + 1)
                .map(copy -> name + "_" + copy)
                .filter(other -> own.find(other) == null)
                .findFirst()
                .orElseThrow();
    }

    /** A new column takes over a field of its name, as it would have if it had been there from the start. */
    private Stuff fieldFor(Column column, List<Stuff> before, List<Stuff> kept) {
        Stuff known = free(column.name) ? null : own.find(column.name);
        if (known != null && !kept.contains(known) && !before.contains(known) && canBeColumn(known)) {
            return known;
        }
        Stuff field = own.add(List.of(known == null ? column.name : unused(column.name)), Map.of());
        own.fields.moveAfter(field, before.isEmpty() ? null : before.get(before.size() - 1));
        return field;
    }

    private static boolean canBeColumn(Stuff field) {
        Type type = field.spec.type;
        return field.source == null && !type.isContainer() && type != Type.FUNCTION && type != Type.WIDGET;
    }

    private void define(Stuff field, Column column, int index) {
        ColumnState state = stateOf(field);
        Spec before = field.spec;
        if (field.storage == null) {
            field.allowsEmpty = !state.own.containsKey("required");
            values.makeUnsaved(field);
        }
        field.storage = column.storage;
        boolean isClosing = Boolean.TRUE.equals(column.attributes.get("isReadOnly")) && !before.readOnly;
        state.holdsEdits = isClosing && values.hasEntered(field);
        state.given = column.attributes;
        state.index = index;
        respecify(field);
        if (field.spec.type != before.type || field.spec.scale != before.scale) {
            values.convert(field);
        }
        if (column.field == null) {
            values.giveDefault(field);
        }
    }

    private static ColumnState stateOf(Stuff field) {
        if (field.column == null) {
            field.column = new ColumnState(ColumnState.DROPPED, Map.of());
            field.column.own.putAll(field.spec.attributes);
        }
        return field.column;
    }

    private static void respecify(Stuff field) {
        field.spec = requireNonNull(field.column).spec(field.name());
        field.areErrorsStale = true;
        field.signal.fire();
    }

    private void publish() {
        own.fields.reindex();
        own.signal.fire();
    }
}
