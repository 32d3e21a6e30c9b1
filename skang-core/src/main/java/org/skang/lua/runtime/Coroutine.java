package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A coroutine as scripts see it. Its thread does not refer to this object, so that a suspended coroutine which no
 * script can reach any more can be noticed and ended.
 */
final class Coroutine extends LuaValue {
    enum Status {
        SUSPENDED,
        RUNNING,
        NORMAL,
        DEAD
    }

    /** Null for the main coroutine, which runs on the thread that entered Lua. */
    final @Nullable Fiber fiber;

    Status status;

    /** While it is not running: its innermost frame, or where it failed. */
    @Nullable
    Frame top;

    /** While it is running or normal. */
    @Nullable
    Coroutine resumer;

    Coroutine(@Nullable Fiber fiber) {
        this.fiber = fiber;
        this.status = fiber == null ? Status.RUNNING : Status.SUSPENDED;
    }

    @Override
    public int type() {
        return TTHREAD;
    }

    @Override
    public String typename() {
        return "thread";
    }

    @Override
    public boolean isthread() {
        return true;
    }
}
