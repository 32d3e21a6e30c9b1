package org.skang.widget.internal.binding;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.LinkPath;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/**
 * Where a widget's values come from: a parent or rows, or a table or detail below them. Its Stuff is known even while
 * there is no current row to lead to its values.
 *
 * @param root a {@link Parent} or {@link Rows}
 */
public record BindingSource(Object root, List<Stuff> path) {
    /** The source for a parent or rows; null for anything else. */
    public static @Nullable BindingSource of(@Nullable Object value) {
        return value instanceof Parent || value instanceof Rows ? new BindingSource(value, List.of()) : null;
    }

    /** The source that a field belongs to, as far as its Stuff tells; else null. */
    public static @Nullable BindingSource owning(Stuff field) {
        Stuff own = field.owner();
        if (own == null) {
            return null;
        }
        BindingSource above = owning(own);
        return above != null ? above.below(own) : of(own.describes());
    }

    BindingSource below(Stuff field) {
        return new BindingSource(
                root, Stream.concat(path.stream(), Stream.of(field)).toList());
    }

    /** The Stuff whose fields the values have. */
    public Stuff stuff() {
        if (!path.isEmpty()) {
            return path.get(path.size() - 1);
        }
        return root instanceof Rows rows ? rows.stuff() : ((Parent) root).stuff();
    }

    public boolean listsRows() {
        return path.isEmpty() ? root instanceof Rows : stuff().type() == Type.KEYED;
    }

    /** The rows, or null if this is a parent or there is no row above it. */
    public @Nullable Rows rows() {
        return holder() instanceof Rows rows ? rows : null;
    }

    /** The parent itself, or the current row. */
    public @Nullable Parent parent() {
        return current(holder());
    }

    /** The Thing with a name or a dotted path, or null. */
    public @Nullable Binding find(String name) {
        Stuff field = stuff().find(name);
        if (field != null) {
            LinkPath.show(field);
            return new Binding(this, field);
        }
        int dot = name.indexOf('.');
        Stuff inner = dot < 0 ? null : stuff().find(name.substring(0, dot));
        return inner != null && inner.type().isContainer() ? below(inner).find(name.substring(dot + 1)) : null;
    }

    private @Nullable Object holder() {
        Object holder = root;
        for (Stuff field : path) {
            Parent parent = current(holder);
            holder = parent == null ? null : parent.get(field);
        }
        return holder;
    }

    private static @Nullable Parent current(@Nullable Object holder) {
        return holder instanceof Rows rows ? rows.current() : holder instanceof Parent parent ? parent : null;
    }
}
