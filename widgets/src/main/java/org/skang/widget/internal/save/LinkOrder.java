package org.skang.widget.internal.save;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.skang.thing.Link;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** The order in which a window's tables are written: new rows go before those of other tables that may link to them. */
final class LinkOrder {
    private final List<Rows> growing;
    private final Set<Rows> met = new HashSet<>();
    private final List<Rows> ordered = new ArrayList<>();

    private LinkOrder(List<Rows> all) {
        growing = all.stream()
                .filter(rows -> rows.unsaved().stream().anyMatch(row -> row.state() == Row.State.NEW))
                .toList();
    }

    static List<Rows> of(List<Rows> all) {
        LinkOrder order = new LinkOrder(all);
        all.forEach(order::place);
        return order.ordered;
    }

    private void place(Rows rows) {
        if (met.add(rows)) {
            growing.stream()
                    .filter(other -> !other.equals(rows) && rows.isDirty() && linksTo(rows.stuff(), other))
                    .forEach(this::place);
            ordered.add(rows);
        }
    }

    private static boolean linksTo(Stuff own, Rows other) {
        return own.fields().stream().anyMatch(field -> {
            Link link = field.link();
            return field.type() == Type.KEYED
                    ? linksTo(field, other)
                    : link != null && !field.is("isInherited") && link.target().equals(other);
        });
    }
}
