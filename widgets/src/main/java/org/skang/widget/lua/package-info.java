/**
 * Widgets and form tests for Lua, and the entry points that run scripts. A table in a script becomes a widget through
 * the public Java API, and a widget becomes a table with a metatable. The entry points are called off the event thread,
 * run the script on it, and block until it is over. Everything else here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.lua;

import org.jspecify.annotations.NullMarked;
