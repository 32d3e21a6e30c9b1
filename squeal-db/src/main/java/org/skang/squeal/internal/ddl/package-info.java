/**
 * All DDL. It turns a table definition, or the difference between two sets of them, into statements for one engine.
 *
 * <p>{@link org.skang.squeal.internal.ddl.Ddl} is the entry point, and its subclasses spell single statements. For a
 * migration, {@code SchemaChange} compares the definitions, with a {@code TableChange} for each table and a
 * {@code ColumnChange} for each column. {@code AlterPlan} then orders the statements, or {@code SqliteRebuildPlan} does
 * on SQLite. {@link org.skang.squeal.internal.ddl.Alterations} has renames, and the lock that a change runs under.
 *
 * <p>{@link org.skang.squeal.internal.ddl.TableTranslator} turns one engine's definition into another's, in the words that
 * each engine's {@code Idioms} give. {@link org.skang.squeal.internal.ddl.TableMaker} makes tables as nearly as the
 * engine allows, by trying the statements. Both report what they gave up as a {@code Compromise}.
 *
 * <p>Building statements needs no connection and may be done on any thread. Running them belongs on a background
 * thread.
 */
@NullMarked
package org.skang.squeal.internal.ddl;

import org.jspecify.annotations.NullMarked;
