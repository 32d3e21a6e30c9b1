/**
 * How each engine spells the parts of a query or a row change. The classes only build text: they have no state, use no
 * connection and may be called on any thread.
 */
@NullMarked
package org.skang.squeal.internal.dialect.syntax;

import org.jspecify.annotations.NullMarked;
