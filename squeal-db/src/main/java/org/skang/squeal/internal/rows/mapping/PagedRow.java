package org.skang.squeal.internal.rows.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.StoredRow;

/** A row that was read along with others, which are likely to be asked for the same things. */
public interface PagedRow {
    /** The rows of its page; or if it is in none, those of its list that are in memory. */
    List<? extends StoredRow> neighbours();

    /** The values to bind for its key columns in a WHERE clause. */
    List<@Nullable Object> address();
}
