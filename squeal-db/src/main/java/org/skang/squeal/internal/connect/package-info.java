/**
 * Connections and transactions. {@code Connector} opens the database for {@code ConnectionPool}.
 * {@code Connections} runs each piece of JDBC work
 * on a pooled connection or on the calling thread's open transaction, and {@code ErrorTranslator} turns the
 * driver's errors into ours. All of it is thread-safe. Work asked for on the event thread runs on another meanwhile.
 */
@NullMarked
package org.skang.squeal.internal.connect;

import org.jspecify.annotations.NullMarked;
