/**
 * All DDL. It turns a table definition, or the difference between two sets of them, into statements for one engine.
 * Building statements needs no connection and may be done on any thread; running them belongs on a background thread.
 */
@NullMarked
package org.skang.squeal.internal.ddl;

import org.jspecify.annotations.NullMarked;
