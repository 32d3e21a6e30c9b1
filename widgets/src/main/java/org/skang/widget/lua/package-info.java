/** Widgets and form tests for Lua, and the entry points that run scripts. */
@NullMarked
package org.skang.widget.lua;

import org.jspecify.annotations.NullMarked;
