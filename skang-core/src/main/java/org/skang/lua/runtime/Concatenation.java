package org.skang.lua.runtime;

import org.luaj.vm2.Lua;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@code ..} operator, with numbers written in full. */
final class Concatenation {
    private Concatenation() {}

    /** Folds the running instruction's operands from the right. They are temporaries, so it may overwrite them. */
    static LuaValue run(Frame frame) {
        LuaValue[] registers = frame.registers;
        int first = Lua.GETARG_B(frame.instruction());
        int last = Lua.GETARG_C(frame.instruction());
        while (last > first) {
            int start = last + 1;
            while (start > first && registers[start - 1].isstring()) {
                start--;
            }
            if (start < last) {
                registers[start] = join(registers, start, last);
                last = start;
            } else {
                last--;
                registers[last] = byMetamethod(frame, last);
            }
        }
        return registers[first];
    }

    private static LuaString join(LuaValue[] registers, int first, int last) {
        long length = 0;
        for (int i = first; i <= last; i++) {
            LuaString part = LuaText.coerce(registers[i]);
            registers[i] = part;
            length += part.m_length;
        }
        byte[] joined = new byte[ByteBuilder.checkedLength(length)];
        int end = 0;
        for (int i = first; i <= last; i++) {
            LuaString part = (LuaString) registers[i];
            part.copyInto(0, joined, end, part.m_length);
            end += part.m_length;
        }
        return LuaString.valueUsing(joined);
    }

    private static LuaValue byMetamethod(Frame frame, int leftRegister) {
        LuaValue left = frame.registers[leftRegister];
        LuaValue right = frame.registers[leftRegister + 1];
        LuaValue handler = Operators.handler(LuaValue.CONCAT, left, right);
        if (handler.isnil()) {
            throw new LuaError(
                    OperandErrors.misuse("concatenate", frame, left.isstring() ? leftRegister + 1 : leftRegister));
        }
        return handler.call(left, right);
    }
}
