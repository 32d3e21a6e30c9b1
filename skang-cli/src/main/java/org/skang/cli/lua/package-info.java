/** The commands that are written in Lua. Their sources are resources of this package. */
@NullMarked
package org.skang.cli.lua;

import org.jspecify.annotations.NullMarked;
