/**
 * Finds the engine for a URL or a file, and puts its parts together as a {@link org.skang.squeal.internal.dialect.Dialect}.
 * The four built-in engines are here, with their transactions and connection handling; their SQL is in {@code syntax},
 * their schema reading in {@code catalog} and their DDL in {@code internal.ddl}. No other package names an engine.
 * Everything here is thread-safe.
 */
@NullMarked
package org.skang.squeal.internal.dialect;

import org.jspecify.annotations.NullMarked;
