/** The instruments for scripts, and stock LuaJ as a baseline. */
@NullMarked
package org.skang.benchmarks.lua;

import org.jspecify.annotations.NullMarked;
