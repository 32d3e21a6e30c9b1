/** Adapts Things, rows and modules to Lua, and runs scripts. The other modules' {@code lua} packages build on it. */
@NullMarked
package org.skang.lua;

import org.jspecify.annotations.NullMarked;
