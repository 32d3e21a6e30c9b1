/**
 * Reads an engine's schema into the model, and chooses the codec that moves each column's values across JDBC.
 *
 * <p>A {@link org.skang.squeal.internal.dialect.catalog.Catalog} reads what opening a table needs. Its
 * {@link org.skang.squeal.internal.dialect.catalog.DefinitionReader} adds indexes, constraint names and rights. Both base
 * classes use JDBC's metadata, and serve the engines of plugins. Each built-in engine has a subclass of each.
 *
 * <p>Every call queries the database on the caller's connection, so it belongs on a background thread. Nothing is cached
 * here; {@code connect.Schema} does that.
 */
@NullMarked
package org.skang.squeal.internal.dialect.catalog;

import org.jspecify.annotations.NullMarked;
