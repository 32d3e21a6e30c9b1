/**
 * The schema model. A {@link org.skang.squeal.internal.schema.Table} has what reading and writing rows needs, and is
 * read when the table is opened. A {@link org.skang.squeal.internal.schema.TableDefinition}, which adds indexes,
 * constraint names and exact types, and the user's {@link org.skang.squeal.internal.schema.Rights} each cost a few more
 * queries, and are read on demand. Everything here is immutable and may be shared between threads.
 */
@NullMarked
package org.skang.squeal.internal.schema;

import org.jspecify.annotations.NullMarked;
