package org.skang.report;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.layout.PartContext;
import org.skang.thing.Parent;
import org.skang.thing.Rows;

/** Which rows a part goes through: a detail of the row, other rows, or by default those of its context. */
final class RowSource {
    private final String part;
    private @Nullable Function<PartContext, Rows> own;

    RowSource(String part) {
        this.part = part;
    }

    void setDetail(String name) {
        own = context -> {
            Parent row = context.requireRow(part + " '" + name + "'");
            if (!(row.get(row.stuff().field(name)) instanceof Rows details)) {
                throw new IllegalArgumentException(part + " takes the name of a detail, and '" + name + "' is not one");
            }
            return details;
        };
    }

    void set(Function<@Nullable Parent, Rows> rows) {
        own = context -> rows.apply(context.row());
    }

    boolean isOwn() {
        return own != null;
    }

    /** A context whose {@link PartContext#listed} rows are these. */
    PartContext open(PartContext context) {
        return own == null
                ? context
                : new PartContext(context.run(), own.apply(context), null, context.width(), context.scale());
    }
}
