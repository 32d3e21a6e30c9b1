/**
 * Adapts Things, rows and modules to Lua, and runs scripts. The other modules' {@code lua} packages build on it.
 *
 * <p>{@link org.skang.lua.ScriptHost} is one Lua state, and {@link org.skang.lua.Bridge} converts values. A parent, rows or
 * Stuff appears in Lua as a proxy: a table whose metatable holds the Java object. A proxy is made on first use and kept by
 * its object. Libraries are {@link org.skang.lua.LuaModule} services, which are opened when a script requires them.
 *
 * <p>A host belongs to the thread that owns its Things. Coroutines have threads of their own, so their calls into the model
 * are passed to that thread.
 */
@NullMarked
package org.skang.lua;

import org.jspecify.annotations.NullMarked;
