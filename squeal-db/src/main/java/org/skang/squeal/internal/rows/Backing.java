package org.skang.squeal.internal.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Table;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/** What stands behind a table's rows, for work that reads or writes them in bulk. Only their owning thread may use it. */
public final class Backing {
    private final DbRows rows;
    private final Source source;

    private Backing(DbRows rows) {
        this.rows = rows;
        source = rows.source;
    }

    /** Null for rows that are in no database. */
    public static @Nullable Backing of(Rows rows) {
        return rows instanceof CurrentDetails details
                ? new Backing(details.now())
                : rows instanceof DbRows own ? new Backing(own) : null;
    }

    /** The rows themselves: for details, those of the master that was current. */
    public TableRows rows() {
        return rows;
    }

    /** Their database. Safe on any thread. */
    public Store store() {
        return source.store;
    }

    /** Their columns. Safe on any thread. */
    public Shape shape() {
        return source.shape;
    }

    /** The field of each slot. */
    public List<Stuff> fields() {
        return source.shape.slots().stream().map(source::field).toList();
    }

    /** The column that counts a row's changes, or null. */
    public @Nullable Slot version() {
        return source.version;
    }

    /** Why nothing can be brought in, or null. A table that merely has no key can still take rows. */
    public @Nullable String bulkRefusal() {
        Table table = source.shape.table();
        boolean isPlain = table != null && !table.isView() && source.shape.query() == null;
        boolean isOpen = !source.store.isReadOnly()
                && !source.options.readOnly()
                && (rows.relation == null || rows.master() != null);
        return isPlain && isOpen ? null : rows.readOnlyReason();
    }

    /** Whether other rows are of the same table. */
    public boolean isSameTable(Rows other) {
        Backing backing = of(other);
        Table table = source.shape.table();
        Table theirs = backing == null || !backing.store().equals(store())
                ? null
                : backing.shape().table();
        return table != null && theirs != null && table.name().equals(theirs.name());
    }

    /** The stored rows that are listed; before the first read, all of them. */
    public ListQuery query() {
        return rows.query();
    }

    /** Whether {@link #query} gives just what is listed. */
    public boolean listsOnlyStored() {
        return !rows.isDirty() && (rows.listsStored() || rows.isUnread());
    }

    /** Lists every row, if nothing has been asked for yet. */
    public void readIfUnread() {
        if (rows.isUnread()) {
            rows.read();
        }
    }
}
