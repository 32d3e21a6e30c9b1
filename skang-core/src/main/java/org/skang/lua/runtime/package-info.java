/**
 * Lua 5.2 on LuaJ, with LuaJ's faults corrected. {@link org.skang.lua.runtime.LuaRuntime} is the way in.
 *
 * <p>LuaJ supplies the compiler, the interpreter loop and the values. {@code CorrectedPrototype} redirects the
 * instructions it gets wrong, {@code FrameTracker} follows the running functions, {@code ErrorConverter} turns whatever was
 * thrown into a Lua error, and the classes named {@code ...Library} replace its standard library.
 */
@NullMarked
package org.skang.lua.runtime;

import org.jspecify.annotations.NullMarked;
