/** Opening a database, borrowing its connections, transactions, and saying why any of that failed. */
@NullMarked
package org.skang.squeal.internal.connect;

import org.jspecify.annotations.NullMarked;
