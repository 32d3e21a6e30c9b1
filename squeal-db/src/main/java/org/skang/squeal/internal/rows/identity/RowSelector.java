package org.skang.squeal.internal.rows.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.Projection;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SqlFunction;

/** Selects rows whether or not they are listed, and turns the results into row objects. It caches nothing. */
public final class RowSelector {
    private final TableMapping mapping;

    private final IdentityMap identities;
    private final Supplier<List<Sql>> scope;
    private List<DbRow> lastFound = List.of();

    /** The scope is what every row of the list meets: for details, that they belong to their master. */
    public RowSelector(TableMapping mapping, IdentityMap identities, Supplier<List<Sql>> scope) {
        this.mapping = mapping;
        this.identities = identities;
        this.scope = scope;
    }

    /** The rows with these {@link DbRow#address addresses} that still exist, in no order. It waits. */
    public List<DbRow> fetch(List<List<@Nullable Object>> addresses) {
        List<DbRow> rows = new ArrayList<>();
        for (List<List<@Nullable Object>> some : Conditions.pieces(addresses)) {
            mapping.loader().need(some, selectByKey(some), fetched -> rows.addAll(adopt(fetched)));
        }
        return rows;
    }

    /** Every row in the list's scope, in no order. It waits. */
    public List<DbRow> fetchAll() {
        return adopt(mapping.context().connections().await(select(List.of(), "")));
    }

    /** Brings rows up to date. It waits. */
    public void reload(List<DbRow> rows) {
        fetch(rows.stream().filter(this::canReload).map(DbRow::address).toList());
    }

    /** Brings a row up to date in the background. */
    public void reloadLater(DbRow row) {
        if (canReload(row)) {
            mapping.loader().start(row, selectByKey(List.of(row.address())), this::adopt);
        }
    }

    SqlFunction<Session, List<FetchedRow>> select(List<Sql> conditions, String ending) {
        RowLayout layout = mapping.layout();
        Projection projection = Projection.of(layout);
        Sql sql = new Sql("SELECT " + projection.list() + " FROM ")
                .add(layout.from())
                .add(" WHERE ")
                .add(Sql.all(inScope(conditions)))
                .add(ending);
        return session -> session.list(sql, projection::read);
    }

    List<Sql> inScope(List<Sql> conditions) {
        return Stream.concat(scope.get().stream(), conditions.stream()).toList();
    }

    List<DbRow> adopt(List<FetchedRow> rows) {
        return rows.stream().map(identities::adopt).toList();
    }

    /** For rows that were found to be named, whose links are best followed together. */
    List<DbRow> adoptFound(List<FetchedRow> rows) {
        lastFound = adopt(rows);
        return lastFound;
    }

    /** Some of the rows that the last search by name or key found, if this is one of them. */
    public List<DbRow> foundWith(DbRow row) {
        int at = lastFound.indexOf(row);
        int from = lastFound.size() <= Conditions.MOST_AT_ONCE ? 0 : at;
        return at < 0 ? List.of() : lastFound.subList(from, Math.min(lastFound.size(), from + Conditions.MOST_AT_ONCE));
    }

    private boolean canReload(DbRow row) {
        return row.identity != null && mapping.layout().keyIsUnique();
    }

    private SqlFunction<Session, List<FetchedRow>> selectByKey(List<List<@Nullable Object>> addresses) {
        return select(
                List.of(Conditions.anyOf(mapping.layout(), mapping.layout().key(), addresses)), "");
    }
}
