package org.skang.squeal.internal.rows.identity;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.mapping.DetailKey;
import org.skang.squeal.internal.rows.mapping.PagedRow;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.thing.StoredRow;
import org.skang.thing.StoredRows;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Values;

/** A row of a table or query. A walk makes millions of them, so its bookkeeping is in fields and not in side maps. */
public final class DbRow extends StoredRow implements PagedRow {
    /** The position of a row that a list is known to leave out. */
    public static final int NOT_LISTED = -1;

    /** The position of a row that a list has not looked for. */
    public static final int UNKNOWN = -2;

    /** Its key in the {@link IdentityMap}. */
    @Nullable
    Object identity;

    /** The database's generation when it was last read. */
    int generation;

    /** How often its list had been refreshed when it was last read. */
    int refreshes;

    private @Nullable List<@Nullable Object> rawKey;
    private @Nullable Object positionToken;
    private int position;
    private @Nullable Position unsearchedPosition;

    private record Position(Object token, int at) {}

    /** A row of the list, which keeps the array. */
    public <L extends StoredRows & RowOwner> DbRow(L list, @Nullable Object[] values) {
        super(list, values);
    }

    /** Its list. */
    public RowOwner list() {
        return (RowOwner) rows();
    }

    /** Its columns and fields. */
    public TableMapping mapping() {
        return list().mapping();
    }

    /** Its stored key in a form for hash maps; null if it is not stored or has no key. */
    public @Nullable Object identity() {
        return identity;
    }

    /** Its key as the driver gave it, where binding the converted values might not find the row; else null. */
    public @Nullable List<@Nullable Object> rawKey() {
        return rawKey;
    }

    /** Sets {@link #rawKey}. */
    public void setRawKey(@Nullable List<@Nullable Object> key) {
        rawKey = key;
    }

    @Override
    public List<DbRow> neighbours() {
        return list().neighbours(this);
    }

    @Override
    public List<@Nullable Object> address() {
        return rawKey != null ? rawKey : storedKey();
    }

    /** Throws if a column has been dropped that it cannot be written without: of its key, or that ties it to its master. */
    public void checkHasKeys() {
        DetailKey toMaster = list().detailKey();
        if (mapping().layout().key().isEmpty() || (toMaster != null && toMaster.isBroken())) {
            throw new WriteException(WriteException.Kind.READ_ONLY, String.valueOf(rows().readOnlyReason()), null);
        }
    }

    /** Whether its stored value in any of the columns is not the one in the array. */
    public boolean differsIn(List<ColumnSlot> slots, @Nullable Object[] values) {
        return !slots.isEmpty() && !Values.same(mapping().storedValues(this, slots), RowLayout.pick(slots, values));
    }

    /** Its position in the result that the token stands for. Only the latest of each listing is remembered. */
    public int positionIn(Object token) {
        if (token.equals(positionToken)) {
            return position;
        }
        return unsearchedPosition != null && token.equals(unsearchedPosition.token) ? unsearchedPosition.at : UNKNOWN;
    }

    /** Sets {@link #positionIn} for the listing that leaves out a person's search. */
    public void setUnsearchedPosition(Object token, int at) {
        unsearchedPosition = new Position(token, at);
    }

    /** Sets {@link #positionIn} for the listing that is shown. */
    public void setPosition(Object token, int at) {
        positionToken = token;
        position = at;
    }

    @Override
    public @Nullable Object key() {
        List<@Nullable Object> parts = storedKey();
        if (parts.isEmpty() || (isNew() && parts.contains(null))) {
            return null;
        }
        return parts.size() == 1 ? parts.get(0) : Collections.unmodifiableList(parts);
    }

    @Override
    public String show(Stuff field) {
        list().prefetchLinks(this, field);
        return super.show(field);
    }

    @Override
    protected void newRowChanged() {
        list().newRowChanged(this);
    }

    List<@Nullable Object> storedKey() {
        return mapping().storedValues(this, mapping().layout().key());
    }
}
