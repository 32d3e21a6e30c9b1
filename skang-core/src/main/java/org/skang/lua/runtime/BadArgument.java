package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;

/** The error of a library function that got a wrong argument. */
final class BadArgument extends LuaError {
    private final String function;
    private final int index;
    private final String problem;

    BadArgument(String function, int index, String problem) {
        super(message(function, index, problem));
        this.function = function;
        this.index = index;
        this.problem = problem;
    }

    /** Counts arguments as the script wrote them: in {@code s:rep(n)}, {@code n} is the first. */
    String describe(@Nullable Frame caller) {
        Variable callee = caller == null ? null : caller.calleeName();
        if (!new Variable(Variable.METHOD, function).equals(callee)) {
            return message(function, index, problem);
        }
        return index == 1 ? "calling '" + function + "' on bad self" : message(function, index - 1, problem);
    }

    private static String message(String function, int index, String problem) {
        return "bad argument #" + index + " to '" + function + "' (" + problem + ")";
    }
}
