/**
 * The one way to change a schema, which {@code define} and the table designer share.
 *
 * <p>A {@code Planner} turns an edit into {@code Steps}: it edits a {@code TableDraft}, has {@code ddl} write the
 * statements, and has {@code RowSurvey} find the rows that do not fit. Columns are altered under their old names and
 * renamed last. {@code SchemaEditor} plans again under the engine's lock, and runs the statements. {@code Definer}
 * makes an edit of whatever in a definition is new or wider.
 *
 * <p>Planning reads the catalog, and each column whose values must be checked. It runs in the background. The public
 * classes belong to the thread that owns the rows.
 */
@NullMarked
package org.skang.squeal.internal.change;

import org.jspecify.annotations.NullMarked;
