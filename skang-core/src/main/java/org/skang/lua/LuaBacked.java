package org.skang.lua;

import org.luaj.vm2.LuaValue;

/** A Java wrapper of a Lua value, which converts back to the same value. */
interface LuaBacked {
    LuaValue lua();
}
