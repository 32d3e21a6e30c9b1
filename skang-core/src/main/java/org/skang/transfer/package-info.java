/**
 * The options, results and errors of import, export and sync.
 *
 * <p>The database module does the work, and widgets reach it through the {@link org.skang.transfer.RowFiles} service, so
 * neither depends on the other. A call is made on the thread that owns the rows, and waits while records stream through
 * on a background thread. The formats themselves are in {@link org.skang.format}.
 */
@NullMarked
package org.skang.transfer;

import org.jspecify.annotations.NullMarked;
