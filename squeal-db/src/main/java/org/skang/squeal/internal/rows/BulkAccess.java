package org.skang.squeal.internal.rows;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.identity.DbRow;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.thing.BulkRules;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;

/** Opens up a table's rows for imports, exports and syncs, which use SQL directly. It belongs to the rows' thread. */
public final class BulkAccess {
    private final DbRows rows;
    private final TableMapping mapping;

    private BulkAccess(DbRows rows) {
        this.rows = rows;
        mapping = rows.mapping();
    }

    /** Null for rows that are in no database. */
    public static @Nullable BulkAccess of(Rows rows) {
        return rows instanceof CurrentDetails details
                ? new BulkAccess(details.delegate())
                : rows instanceof DbRows own ? new BulkAccess(own) : null;
    }

    /** The rows themselves: for details, those of the master that was current. */
    public TableRows rows() {
        return rows;
    }

    /** Their database. Safe on any thread. */
    public DatabaseContext store() {
        return rows.database();
    }

    /** Their columns. Safe on any thread. */
    public RowLayout shape() {
        return mapping.layout();
    }

    /** The field of each slot. */
    public List<Stuff> fields() {
        return mapping.layout().slots().stream().map(mapping::field).toList();
    }

    /** The column that counts a row's changes, or null. */
    public @Nullable ColumnSlot version() {
        return mapping.version();
    }

    /** Why nothing can be brought in, or null. A table that merely has no key can still take rows. */
    public @Nullable String bulkRefusal() {
        Table table = mapping.layout().table();
        boolean isPlain = table != null && !table.isView() && mapping.layout().query() == null;
        boolean isOpen = !rows.database().isReadOnly()
                && !mapping.options().readOnly()
                && !(table != null && table.traits().has(WriteTraits.Feature.INNER))
                && (rows.detailKey() == null || rows.master() != null);
        return isPlain && isOpen ? null : rows.readOnlyReason();
    }

    /** Whether other rows are of the same table. */
    public boolean isSameTable(Rows other) {
        BulkAccess backing = of(other);
        Table table = mapping.layout().table();
        Table theirs = backing == null || !backing.store().equals(store())
                ? null
                : backing.shape().table();
        return table != null && theirs != null && table.name().equals(theirs.name());
    }

    /** The stored rows that are listed; before the first read, all of them. */
    public ListQuery query() {
        return rows.query();
    }

    /** {@link #query} with a value for each of the fields, in their order; or null if the database cannot give them. */
    public @Nullable ListQuery query(List<Stuff> fields) {
        List<Stuff> own = fields();
        if (fields.size() < own.size()
                || !fields.subList(0, own.size()).equals(own)
                || own.stream().anyMatch(Stuff::isComputed)) {
            return null;
        }
        List<ColumnSlot> derived = fields.stream()
                .skip(own.size())
                .map(mapping::querySlot)
                .filter(Objects::nonNull)
                .toList();
        return own.size() + derived.size() == fields.size() ? query().with(derived) : null;
    }

    /** Whether {@link #query} gives just what is listed. */
    public boolean listsOnlyStored() {
        return !rows.isDirty() && (rows.listsStored() || rows.isUntouched());
    }

    /** Lists every row, if nothing has been asked for yet. */
    public void readIfUnread() {
        if (rows.isUntouched()) {
            rows.read();
        }
    }

    /** The rows' locks and {@code write} handlers, for one import or sync. */
    public BulkRules rules() {
        return new BulkRules(rows);
    }

    /** The row object for a stored row, or null if that has unsaved changes, which a bulk write must leave alone. */
    public @Nullable StoredRow savedRow(FetchedRow stored) {
        DbRow held = rows.identities.get(mapping.layout().identityOf(stored.values));
        if (held != null && held.state() != Row.State.SAVED) {
            return null;
        }
        rows.noteRead();
        return rows.identities.adopt(stored);
    }

    /** A stored row's values as its fields hold them. */
    public @Nullable Object[] values(FetchedRow stored) {
        return mapping.valuesOf(stored);
    }
}
