package org.skang.widget.internal.save;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.History;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.widget.FieldWidget;
import org.skang.widget.Widget;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.binding.RowPositions;

/**
 * The rows and parents that a window edits. Rows with unsaved changes stay in it after the widgets have been bound to
 * others, so that Save and the closing question still cover them.
 */
public final class EditedData {
    private final WindowContext context;
    private final Set<Rows> known = new LinkedHashSet<>();

    public EditedData(WindowContext context) {
        this.context = context;
    }

    /** The outermost rows: writing them writes their details too. */
    public List<Rows> rows() {
        Set<Rows> bound = roots().map(RowPositions::outermost)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        known.removeIf(rows -> !bound.contains(rows) && !rows.isDirty());
        known.addAll(bound);
        return List.copyOf(known);
    }

    /** The bound parents that are not rows. */
    public List<Parent> parents() {
        return roots().filter(root -> root instanceof Parent && !(root instanceof Row))
                .map(Parent.class::cast)
                .toList();
    }

    public List<Row> unsaved() {
        return rows().stream().flatMap(rows -> rows.unsaved().stream()).toList();
    }

    public boolean isDirty() {
        return rows().stream().anyMatch(Rows::isDirty);
    }

    /** A history that passes a test, that of the widget the user is in before any other; or null. */
    public @Nullable History history(Predicate<History> test) {
        Widget active = context.focused();
        BindingSource subject = active instanceof FieldWidget input
                ? input.target().source()
                : active == null ? null : active.subject();
        return Stream.of(Stream.ofNullable(subject).map(BindingSource::root), rows().stream(), parents().stream())
                .flatMap(holders -> holders)
                .map(holder -> holder instanceof Rows rows ? rows.history() : ((Parent) holder).history())
                .filter(test)
                .findFirst()
                .orElse(null);
    }

    public void forget() {
        known.clear();
    }

    private Stream<Object> roots() {
        return context.root()
                .withDescendants()
                .map(Widget::subject)
                .filter(Objects::nonNull)
                .map(BindingSource::root)
                .distinct();
    }
}
