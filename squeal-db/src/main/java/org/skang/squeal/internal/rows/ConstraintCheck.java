package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.identity.IdentityMap;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.thing.CompositeKey;
import org.skang.thing.Entries;
import org.skang.thing.Link;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;
import org.skang.value.Values;

/** Validates every listed row, and looks up its links and changed unique keys in the database. */
final class ConstraintCheck {
    private final TableMapping mapping;
    private final IdentityMap identities;
    private final List<Problem> problems = new ArrayList<>();

    /** The unique values that the changed rows so far would have. */
    private final Set<List<Object>> claimed = new HashSet<>();

    ConstraintCheck(TableMapping mapping, IdentityMap identities) {
        this.mapping = mapping;
        this.identities = identities;
    }

    List<Problem> problems(Rows rows) {
        for (Row each : rows) {
            DbRow row = (DbRow) each;
            List<Problem> own = row.allProblems();
            problems.addAll(own);
            for (Stuff field : mapping.stuff().fields()) {
                Link link = field.link();
                if (link != null && own.stream().noneMatch(problem -> field.equals(problem.field()))) {
                    checkLink(row, field, link);
                }
            }
            Table table = mapping.layout().table();
            if (table != null && own.isEmpty()) {
                table.uniqueKeys()
                        .forEach(key -> checkUnique(
                                row,
                                key.stream()
                                        .map(mapping.layout()::slotOf)
                                        .filter(Objects::nonNull)
                                        .toList(),
                                key.size()));
            }
        }
        return problems;
    }

    private void checkLink(DbRow row, Stuff field, Link link) {
        row.list().prefetchLinks(row, field);
        for (Object key : link.keys(Entries.get(row, field))) {
            // As in SQL, a key with an empty part refers to nothing.
            if (link.isComposite() == key instanceof CompositeKey && link.follow(key) == null) {
                problems.add(new Problem(
                        row,
                        field,
                        "link",
                        SquealMessages.get("missing", field.label(), RefusedException.Finding.quote(key))));
            }
        }
    }

    /** Stored values are unique already, so only changed ones can clash. */
    private void checkUnique(DbRow row, List<ColumnSlot> key, int parts) {
        if (key.size() != parts || key.stream().noneMatch(slot -> row.isChanged(mapping.field(slot)))) {
            return;
        }
        List<@Nullable Object> values = new ArrayList<>();
        key.forEach(slot -> values.add(row.get(mapping.field(slot))));
        if (values.contains(null)) {
            return;
        }
        if (!claimed.add(List.of(key, Values.hashKey(values))) || isHeld(key, values)) {
            Stuff field = mapping.field(key.get(key.size() - 1));
            problems.add(new Problem(
                    row,
                    field,
                    "isUnique",
                    SquealMessages.get(
                            "unique",
                            field.label(),
                            Secrets.isField(field)
                                    ? Secrets.STARS
                                    : RefusedException.Finding.quote(values.get(key.size() - 1)))));
        }
    }

    /** Whether a stored row has the values, and is not about to give them up. */
    private boolean isHeld(List<ColumnSlot> key, List<@Nullable Object> values) {
        RowLayout layout = mapping.layout();
        Projection projection = Projection.ofTable(layout, slot -> false);
        Sql query = new Sql("SELECT " + projection.list() + " FROM "
                        + layout.syntax().quote(requireNonNull(layout.table()).name()) + " WHERE ")
                .add(Conditions.anyOf(
                        layout.syntax(), key.stream().map(ColumnSlot::column).toList(), List.of(values)));
        return mapping.context().connections().await(session -> session.list(query, projection::read)).stream()
                .map(fetched -> Optional.ofNullable(identities.get(RowLayout.identity(layout.keyOf(fetched.values)))))
                .anyMatch(holder -> holder.isEmpty()
                        || !(holder.get().isDeleted()
                                || key.stream().anyMatch(slot -> holder.get().isChanged(mapping.field(slot)))));
    }
}
