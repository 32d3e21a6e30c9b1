package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.thing.Link;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Values;

/** Checks every listed row, with its links and unique keys looked up. */
final class Audit {
    private final DbRows rows;
    private final Source source;
    private final List<Problem> problems = new ArrayList<>();
    private final Set<List<Object>> claimed = new HashSet<>();

    Audit(DbRows rows) {
        this.rows = rows;
        source = rows.source;
    }

    List<Problem> problems() {
        for (Row each : rows) {
            DbRow row = (DbRow) each;
            List<Problem> own = row.allProblems();
            problems.addAll(own);
            for (Stuff field : source.stuff.fields()) {
                Link link = field.link();
                if (link != null && own.stream().noneMatch(problem -> field.equals(problem.field()))) {
                    checkLink(row, field, link);
                }
            }
            Table table = source.shape.table();
            if (table != null && own.isEmpty()) {
                table.uniqueKeys()
                        .forEach(key -> checkUnique(
                                row,
                                key.stream()
                                        .map(source.shape::slotOf)
                                        .filter(Objects::nonNull)
                                        .toList(),
                                key.size()));
            }
        }
        return problems;
    }

    private void checkLink(DbRow row, Stuff field, Link link) {
        rows.prefetchLinks(row, field);
        for (Object key : link.keys(row.get(field))) {
            if (link.follow(key) == null) {
                problems.add(new Problem(
                        row,
                        field,
                        "link",
                        Limits.MESSAGES.get("missing", field.label(), RefusedException.Finding.quote(key))));
            }
        }
    }

    /** Stored values are unique already, so only changed ones can clash. */
    private void checkUnique(DbRow row, List<Slot> key, int parts) {
        if (key.size() != parts || key.stream().noneMatch(slot -> row.isChanged(source.field(slot)))) {
            return;
        }
        List<@Nullable Object> values = new ArrayList<>();
        key.forEach(slot -> values.add(row.get(source.field(slot))));
        if (values.contains(null)) {
            return;
        }
        if (!claimed.add(List.of(key, Values.hashKey(values))) || isHeld(key, values)) {
            Stuff field = source.field(key.get(key.size() - 1));
            problems.add(new Problem(
                    row,
                    field,
                    "isUnique",
                    Limits.MESSAGES.get(
                            "unique", field.label(), RefusedException.Finding.quote(values.get(key.size() - 1)))));
        }
    }

    /** Whether a stored row has the values, and is not about to give them up. */
    private boolean isHeld(List<Slot> key, List<@Nullable Object> values) {
        Shape shape = source.shape;
        Projection projection = Projection.ofTable(shape, slot -> false);
        Sql query = new Sql("SELECT " + projection.list() + " FROM "
                        + shape.syntax().quote(requireNonNull(shape.table()).name()) + " WHERE ")
                .add(Match.anyOf(shape.syntax(), key.stream().map(Slot::column).toList(), List.of(values)));
        return source.store.connections().await(session -> session.list(query, projection::read)).stream()
                .map(fetched -> Optional.ofNullable(rows.identities.get(Shape.identity(shape.keyOf(fetched.values)))))
                .anyMatch(holder -> holder.isEmpty()
                        || !(holder.get().isDeleted()
                                || key.stream().anyMatch(slot -> holder.get().isChanged(source.field(slot)))));
    }
}
