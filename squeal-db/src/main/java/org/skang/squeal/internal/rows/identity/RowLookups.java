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
import org.skang.thing.Stuff;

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

    /** If the row that a link to these rows has from one row is not cached, loads it with those for the other rows. */
    public void prefetch(Stuff field, Link link, DbRow row, Supplier<Stream<? extends StoredRow>> others) {
        List<ColumnSlot> by = mapping.referredBy(link);
        List<Stuff> fields = link.fields(field);
        if (!by.isEmpty()) {
            finder().prefetch(
                            by,
                            fields.stream().<@Nullable Object>map(row::get).toList(),
                            () -> others.get()
                                    .map(other -> fields.stream()
                                            .<@Nullable Object>map(field.isComputed() ? other::get : other::storedValue)
                                            .toList()));
        }
    }

    /** As {@link #find}, by fields. Those of the key may come in any order. */
    public @Nullable DbRow findBy(
            List<Stuff> fields, List<Object> values, List<StoredRow> added, boolean hasStoredRows) {
        List<ColumnSlot> by =
                fields.stream().map(field -> mapping.slot(field.name())).toList();
        List<ColumnSlot> key = mapping.layout().key();
        DbRow unsaved = key.size() == by.size() && by.containsAll(key)
                ? find(
                        key,
                        key.stream().map(slot -> values.get(by.indexOf(slot))).toList(),
                        added,
                        false)
                : null;
        return unsaved != null ? unsaved : find(by, values, added, hasStoredRows);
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
