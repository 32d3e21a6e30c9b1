/** A Skang form inside a plain Swing program, with no Lua. */
@NullMarked
package org.skang.samples.embedded;

import org.jspecify.annotations.NullMarked;
