/**
 * The extension point for database engines. Implement {@link org.skang.squeal.engine.DatabaseEngine} and register it
 * for {@link java.util.ServiceLoader}. This package depends on nothing but JDBC.
 */
@NullMarked
package org.skang.squeal.engine;

import org.jspecify.annotations.NullMarked;
