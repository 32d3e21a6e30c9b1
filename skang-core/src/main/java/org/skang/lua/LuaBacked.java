package org.skang.lua;

import org.luaj.vm2.LuaValue;

/** A Java face on a Lua value. It turns back into that very value. */
interface LuaBacked {
    LuaValue lua();
}
