/** Everything that differs between engines, in one class for each. Nothing outside this package names an engine. */
@NullMarked
package org.skang.squeal.internal.dialect;

import org.jspecify.annotations.NullMarked;
