package org.skang.lua.runtime;

import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A library function's arguments, counted from 1, with Lua's coercions and error messages. */
record Arguments(String functionName, Varargs all) {
    /** A copy that can be kept. LuaJ passes arguments as a view of the caller's registers, which change as it runs on. */
    static Varargs copy(Varargs values) {
        LuaValue[] copied = new LuaValue[values.narg()];
        for (int i = 0; i < copied.length; i++) {
            copied[i] = values.arg(i + 1);
        }
        return LuaValue.varargsOf(copied);
    }

    int count() {
        return all.narg();
    }

    LuaValue get(int index) {
        return all.arg(index);
    }

    boolean has(int index) {
        return !get(index).isnil();
    }

    Varargs from(int index) {
        return all.subargs(index);
    }

    /** Any value, nil too, as long as it was passed. */
    LuaValue any(int index) {
        check(index <= count(), index, "value expected");
        return get(index);
    }

    LuaString string(int index) {
        LuaValue value = get(index);
        if (!value.isstring()) {
            throw expected(index, "string");
        }
        return LuaText.coerce(value);
    }

    LuaString optionalString(int index) {
        return has(index) ? string(index) : LuaValue.EMPTYSTRING;
    }

    String text(int index) {
        return LuaText.toJava(string(index));
    }

    String text(int index, String otherwise) {
        return has(index) ? text(index) : otherwise;
    }

    double number(int index) {
        LuaValue number = LuaNumbers.toNumber(get(index));
        if (number.isnil()) {
            throw expected(index, "number");
        }
        return number.todouble();
    }

    /** Truncated, and clamped to the range of an int. */
    int integer(int index) {
        return (int) number(index);
    }

    int integer(int index, int otherwise) {
        return has(index) ? integer(index) : otherwise;
    }

    LuaTable table(int index) {
        if (get(index) instanceof LuaTable table) {
            return table;
        }
        throw expected(index, "table");
    }

    LuaValue function(int index) {
        if (!get(index).isfunction()) {
            throw expected(index, "function");
        }
        return get(index);
    }

    void check(boolean condition, int index, String problem) {
        if (!condition) {
            throw bad(index, problem);
        }
    }

    LuaError expected(int index, String type) {
        return bad(
                index,
                type + " expected, got "
                        + (index > count() ? "no value" : get(index).typename()));
    }

    LuaError bad(int index, String problem) {
        return new BadArgument(functionName, index, problem);
    }
}
