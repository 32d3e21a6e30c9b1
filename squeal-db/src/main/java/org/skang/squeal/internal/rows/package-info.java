/**
 * A table's rows as Things. {@code RowsFactory} opens them, and a {@code DbRows} is one list. It joins the unsaved
 * changes, which the core keeps, to the parts in these packages, each of which uses only those before it:
 *
 * <ol>
 *   <li>{@code load} runs queries, in the background if a widget is asking;
 *   <li>{@code mapping} pairs columns with fields;
 *   <li>{@code criteria} holds what is to be listed, and makes the SQL;
 *   <li>{@code identity} has the row objects and finds them;
 *   <li>{@code page} gives rows by position;
 *   <li>{@code loop}, {@code refresh} and {@code save} go through them, read them again and write them.
 * </ol>
 *
 * <p>When a table's columns change, {@code Reshaper} moves the mappings of the {@code OpenRows} over to a new layout.
 *
 * <p>A list holds about 5,000 rows, besides those that are unsaved or that a script holds. All of it belongs to the
 * thread that owns the Things; only the queries run elsewhere.
 */
@NullMarked
package org.skang.squeal.internal.rows;

import org.jspecify.annotations.NullMarked;
