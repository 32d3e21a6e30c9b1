/**
 * Applies a folder of SQL files, each once and in order.
 *
 * <p>The files are compared with the ledger, which takes only a query. Each pending file then runs on a new connection, so
 * that its settings end with it, and under the lock for changes of schema, where the ledger is read again. Where DDL is
 * transactional, a file and its entry are one transaction. Elsewhere the entry counts the statements that are committed,
 * and a later run goes on from there. The owning thread waits while the work runs in the background.
 */
@NullMarked
package org.skang.squeal.internal.migrate;

import org.jspecify.annotations.NullMarked;
