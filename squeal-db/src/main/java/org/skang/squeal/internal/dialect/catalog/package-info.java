/**
 * Reads an engine's schema into the model, and chooses the codec that moves each column's values across JDBC. Every
 * call queries the database on the caller's connection, so it belongs on a background thread. Nothing is cached here.
 */
@NullMarked
package org.skang.squeal.internal.dialect.catalog;

import org.jspecify.annotations.NullMarked;
