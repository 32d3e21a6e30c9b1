package org.skang.squeal.internal.rows.load;

import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.WriteException;

/** Finds out whether a statement failed because its tables' columns have changed. */
@FunctionalInterface
public interface FailureCheck {
    /** Called on the owning thread. The work that it returns gives the failure to report. */
    SqlFunction<Session, WriteException> of(WriteException failure);
}
