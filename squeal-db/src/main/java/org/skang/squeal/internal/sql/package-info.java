/**
 * The thin layer over JDBC that the rest of the module uses. It depends on no particular engine.
 *
 * <ul>
 *   <li>{@link org.skang.squeal.internal.sql.Sql} builds a statement and keeps its values as bound parameters.
 *   <li>{@link org.skang.squeal.internal.sql.Session} runs statements on one borrowed connection.
 *   <li>{@link org.skang.squeal.internal.sql.Codec} reads and binds one kind of value.
 *   <li>{@link org.skang.squeal.internal.sql.Lexer} and {@link org.skang.squeal.internal.sql.SqlScript} split SQL text
 *       into tokens and statements.
 * </ul>
 *
 * <p>A statement builder or a session belongs to one background thread, though another may cancel the session. The rest
 * is immutable.
 */
@NullMarked
package org.skang.squeal.internal.sql;

import org.jspecify.annotations.NullMarked;
