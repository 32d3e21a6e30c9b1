package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.load.FailureCheck;
import org.skang.squeal.internal.rows.mapping.ManyToMany;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Link;
import org.skang.thing.ListName;
import org.skang.thing.Stuff;

/** The rows that are open on one database, held weakly: one list for each mapping. It knows which depend on which. */
final class OpenRows {
    private final DatabaseContext database;
    private final Set<DbRows> open = Collections.newSetFromMap(new WeakHashMap<>());

    /** A table as some rows know it, with the columns of it that they use. */
    record Use(Table table, List<Column> columns) {
        /** Whether statements that were made for it can fail, or round, on the table as it is now. */
        boolean isUpsetBy(Table now) {
            return columns.stream().anyMatch(column -> !column.storesLike(now.find(column.name)))
                    || now.columns().stream()
                            .anyMatch(column -> table.find(column.name) == null
                                    && !column.nullable
                                    && column.defaultSql == null
                                    && !column.isFilledIn());
        }
    }

    OpenRows(DatabaseContext database) {
        this.database = database;
    }

    void add(DbRows rows) {
        open.add(rows);
    }

    /** A write to any table may change what the database works out for the rows of any other. */
    void afterWrite() {
        for (DbRows rows : List.copyOf(open)) {
            for (AbstractDbRows list : rows.siblings()) {
                if (!list.listing.afterAnyWrite()) {
                    list.reopen();
                }
            }
        }
        database.loads().announce();
    }

    /** The rows that use a table, as their own or as a junction, and then those that refer to it. */
    List<DbRows> naming(TableName table) {
        Predicate<Table> refers = other ->
                other.foreignKeys().stream().anyMatch(key -> key.target().equals(table));
        return List.copyOf(open).stream()
                .filter(rows ->
                        uses(rows.mapping).anyMatch(use -> use.table.name().equals(table) || refers.test(use.table)))
                .sorted(Comparator.comparing(rows ->
                        uses(rows.mapping).noneMatch(use -> use.table.name().equals(table))))
                .toList();
    }

    /** A mapping's rows, after those that showing them needs: their details, and the rows that their links name. */
    List<DbRows> around(TableMapping mapping) {
        Set<DbRows> found = new LinkedHashSet<>();
        collect(mapping, found);
        List<DbRows> all = new ArrayList<>(found);
        Collections.reverse(all);
        return all;
    }

    /** The tables that a mapping's statements name. */
    static Stream<Use> uses(TableMapping mapping) {
        RowLayout layout = mapping.layout();
        List<Column> stored = layout.slots().stream()
                .filter(ColumnSlot::isStored)
                .map(ColumnSlot::column)
                .toList();
        return Stream.concat(
                Stream.ofNullable(layout.table()).map(table -> new Use(table, stored)),
                mapping.manyToMany().values().stream()
                        .map(ManyToMany::junction)
                        .map(junction -> new Use(junction.table(), List.of(junction.own(), junction.other()))));
    }

    FailureCheck failureCheck(TableMapping mapping) {
        return failure -> {
            // A refresh cannot mend a query that names its columns.
            List<Use> uses = around(mapping).stream()
                    .map(rows -> rows.mapping)
                    .filter(each -> each.layout().query() == null)
                    .flatMap(OpenRows::uses)
                    .toList();
            return session -> {
                for (Use use : uses) {
                    if (use.isUpsetBy(
                            requireNonNullElse(database.schema().current(session, use.table.name()), use.table))) {
                        return failure.advising(SquealMessages.get("columns.changed", use.table.shown()));
                    }
                }
                return failure;
            };
        };
    }

    private void collect(TableMapping mapping, Set<DbRows> found) {
        List<DbRows> all = List.copyOf(open);
        all.stream().filter(rows -> rows.mapping.equals(mapping)).forEach(found::add);
        all.stream()
                .filter(rows ->
                        rows.detail != null && rows.detail.key().masters().equals(mapping))
                .forEach(details -> collect(details.mapping, found));
        collectTargets(mapping.stuff().fields(), found);
    }

    /** A row's name may be made of links in its turn. */
    private void collectTargets(List<Stuff> fields, Set<DbRows> found) {
        for (Stuff field : fields) {
            DbRows target = target(field);
            if (target != null && found.add(target)) {
                collectTargets(ListName.fields(target.stuff()), found);
            }
        }
    }

    private @Nullable DbRows target(Stuff field) {
        Link link = field.link();
        return link != null && link.openedTarget() instanceof DbRows rows && rows.database.equals(database)
                ? rows
                : null;
    }
}
