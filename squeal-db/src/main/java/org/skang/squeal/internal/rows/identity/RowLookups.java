package org.skang.squeal.internal.rows.identity;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Link;
import org.skang.thing.StoredRow;

/** The ways to find one list's rows other than by position. Their caches are made on first use, as most details need none. */
public final class RowLookups {
    private final TableMapping mapping;
    private final IdentityMap identities;
    private final RowSelector selector;
    private final NewRowIndex newRows = new NewRowIndex();
    private @Nullable RowFinder finder;
    private @Nullable NameLookup names;

    /** The scope is what every row of the list meets: for details, that they belong to their master. */
    public RowLookups(TableMapping mapping, IdentityMap identities, Supplier<List<Sql>> scope) {
        this.mapping = mapping;
        this.identities = identities;
        selector = new RowSelector(mapping, identities, scope);
    }

    /** Fetches rows by key, with no cache. */
    public RowSelector selector() {
        return selector;
    }

    /** Finds unsaved rows by key. */
    public NewRowIndex newRows() {
        return newRows;
    }

    /** Finds rows by name. */
    public NameLookup names() {
        if (names == null) {
            names = new NameLookup(mapping, selector);
        }
        return names;
    }

    /** A row that is not deleted and has these values: one of the added rows if they are its key, or else a stored one. */
    public @Nullable DbRow find(
            List<ColumnSlot> by, List<? extends @Nullable Object> given, List<StoredRow> added, boolean hasStoredRows) {
        List<@Nullable Object> values = mapping.fit(by, given);
        if (values == null) {
            return null;
        }
        DbRow row = by.equals(mapping.layout().key()) ? newRows.find(RowLayout.identity(values), added) : null;
        if (row == null && hasStoredRows) {
            row = finder().find(by, values);
        }
        return row == null || row.isDeleted() ? null : row;
    }

    /** If the row that a link to these rows has for one value is not cached, loads it with those for the other values. */
    public void prefetch(Link link, Object value, Supplier<Stream<@Nullable Object>> others) {
        ColumnSlot by = mapping.referredBy(link);
        if (by != null) {
            finder().prefetch(by, value, others);
        }
    }

    /** Drops what has been found, because the columns have changed. */
    public void forget() {
        finder = null;
        names = null;
        newRows.clear();
    }

    private RowFinder finder() {
        if (finder == null) {
            finder = new RowFinder(mapping, identities, selector);
        }
        return finder;
    }
}
