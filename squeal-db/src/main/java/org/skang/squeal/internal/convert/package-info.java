/**
 * Turns the cells of a file into typed values.
 *
 * <p>{@code HeaderMatcher} assigns columns to fields, on the thread that owns the Things. The rest runs in the background.
 * A {@code ColumnReader} converts one column. At its first ambiguous value, such as 1,234 or 03/04/2024, {@code
 * ConventionDetector} scans the whole file once for values that settle it; a file in ISO form never needs that scan.
 * {@code Amount} takes currency signs and the like off a number, and {@code ColumnNotes} says what was dropped or assumed.
 * {@code TypeGuesser} finds the column types for a new table.
 */
@NullMarked
package org.skang.squeal.internal.convert;

import org.jspecify.annotations.NullMarked;
