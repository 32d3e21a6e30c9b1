package org.skang.squeal.internal.sql;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A function that uses JDBC. */
@FunctionalInterface
public interface SqlFunction<A, T extends @Nullable Object> {
    /** Applies it. */
    T run(A argument) throws SQLException;
}
