/**
 * All DDL. It turns a table definition, or the difference between two sets of them, into statements for one engine.
 *
 * <p>{@link org.skang.squeal.internal.ddl.Ddl} is the entry point, and its subclasses spell single statements. For a
 * migration, {@code SchemaChange} compares the definitions, with a {@code TableChange} for each table and a
 * {@code ColumnChange} for each column. {@code AlterPlan} then orders the statements, or {@code SqliteRebuildPlan} does
 * on SQLite.
 *
 * <p>Building statements needs no connection and may be done on any thread. Running them belongs on a background
 * thread.
 */
@NullMarked
package org.skang.squeal.internal.ddl;

import org.jspecify.annotations.NullMarked;
