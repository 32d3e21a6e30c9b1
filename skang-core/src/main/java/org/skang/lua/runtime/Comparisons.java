package org.skang.lua.runtime;

import java.util.Arrays;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Lua's {@code <} and {@code <=}. LuaJ compares bytes as signed, which puts every accented letter before "a". */
final class Comparisons {
    private Comparisons() {}

    static boolean isLess(LuaValue left, LuaValue right) {
        if (left instanceof LuaNumber && right instanceof LuaNumber) {
            return left.todouble() < right.todouble();
        }
        if (left instanceof LuaString first && right instanceof LuaString second) {
            return compare(first, second) < 0;
        }
        LuaValue less = Operators.handler(LuaValue.LT, left, right);
        if (less.isnil()) {
            throw incomparable(left, right);
        }
        return less.call(left, right).toboolean();
    }

    static boolean isLessOrEqual(LuaValue left, LuaValue right) {
        if (left instanceof LuaNumber && right instanceof LuaNumber) {
            return left.todouble() <= right.todouble();
        }
        if (left instanceof LuaString first && right instanceof LuaString second) {
            return compare(first, second) <= 0;
        }
        LuaValue lessOrEqual = Operators.handler(LuaValue.LE, left, right);
        if (!lessOrEqual.isnil()) {
            return lessOrEqual.call(left, right).toboolean();
        }
        if (Operators.handler(LuaValue.LT, left, right).isnil()) {
            throw incomparable(left, right);
        }
        return !isGreater(left, right);
    }

    private static boolean isGreater(LuaValue first, LuaValue second) {
        return isLess(second, first);
    }

    private static int compare(LuaString a, LuaString b) {
        return Arrays.compareUnsigned(
                a.m_bytes, a.m_offset, a.m_offset + a.m_length, b.m_bytes, b.m_offset, b.m_offset + b.m_length);
    }

    private static LuaError incomparable(LuaValue left, LuaValue right) {
        return new LuaError(
                left.type() == right.type()
                        ? "attempt to compare two " + left.typename() + " values"
                        : "attempt to compare " + left.typename() + " with " + right.typename());
    }
}
