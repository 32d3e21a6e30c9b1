package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Lua;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Explains a failed instruction from its operands, naming the variable. LuaJ says only "attempt to index ?". */
final class OperandErrors {
    private OperandErrors() {}

    /** Null if the operands are sound, in which case the error came from something the instruction called. */
    static @Nullable String of(Frame frame) {
        int instruction = frame.instruction();
        int a = Lua.GETARG_A(instruction);
        int b = Lua.GETARG_B(instruction);
        int c = Lua.GETARG_C(instruction);
        return switch (Lua.GET_OPCODE(instruction)) {
            case Lua.OP_GETTABLE, Lua.OP_SELF -> read(frame.registers[b], frame.variableIn(b));
            case Lua.OP_GETTABUP -> read(upvalue(frame, b), Variable.upvalue(frame.prototype, b));
            case Lua.OP_SETTABLE -> write(frame.registers[a], frame.variableIn(a), frame.operand(b));
            case Lua.OP_SETTABUP -> write(upvalue(frame, a), Variable.upvalue(frame.prototype, a), frame.operand(b));
            case Lua.OP_CALL, Lua.OP_TAILCALL, Lua.OP_TFORCALL -> call(frame, a);
            case Lua.OP_ADD -> arithmetic(frame, LuaValue.ADD, b, c);
            case Lua.OP_SUB -> arithmetic(frame, LuaValue.SUB, b, c);
            case Lua.OP_MUL -> arithmetic(frame, LuaValue.MUL, b, c);
            case Lua.OP_DIV -> arithmetic(frame, LuaValue.DIV, b, c);
            case Lua.OP_MOD -> arithmetic(frame, LuaValue.MOD, b, c);
            case Lua.OP_POW -> arithmetic(frame, LuaValue.POW, b, c);
            case Lua.OP_UNM -> arithmetic(frame, LuaValue.UNM, b, b);
            case Lua.OP_LEN -> length(frame, b);
            default -> null;
        };
    }

    static String misuse(String action, Frame frame, int operand) {
        return misuse(action, frame.operand(operand), frame.variableIn(operand));
    }

    private static String misuse(String action, LuaValue value, @Nullable Variable variable) {
        return "attempt to " + action + " a " + value.typename() + " value"
                + (variable == null ? "" : " (" + variable + ")");
    }

    private static LuaValue upvalue(Frame frame, int slot) {
        return frame.function.upValues[slot].getValue();
    }

    private static @Nullable String read(LuaValue target, @Nullable Variable variable) {
        return target.istable() || has(target, LuaValue.INDEX) ? null : misuse("index", target, variable);
    }

    private static @Nullable String write(LuaValue target, @Nullable Variable variable, LuaValue key) {
        if (!target.istable()) {
            return has(target, LuaValue.NEWINDEX) ? null : misuse("index", target, variable);
        }
        return key.isvalidkey() || target.metatag(LuaValue.NEWINDEX).isfunction() ? null : invalidKey(key);
    }

    static String invalidKey(LuaValue key) {
        return key.isnil() ? "table index is nil" : "table index is NaN";
    }

    private static @Nullable String call(Frame frame, int register) {
        LuaValue callee = frame.registers[register];
        if (isCallable(callee)) {
            return null;
        }
        Variable variable = frame.variableIn(register);
        return variable == null
                ? notCallable(callee)
                : "attempt to call " + variable + " (a " + callee.typename() + " value)";
    }

    static boolean isCallable(LuaValue value) {
        return value.isfunction() || has(value, LuaValue.CALL);
    }

    static String notCallable(LuaValue value) {
        return misuse("call", value, null);
    }

    private static @Nullable String arithmetic(Frame frame, LuaString event, int left, int right) {
        int culprit = LuaNumbers.toNumber(frame.operand(left)).isnil() ? left : right;
        boolean isSound = !LuaNumbers.toNumber(frame.operand(culprit)).isnil()
                || !Operators.handler(event, frame.operand(left), frame.operand(right))
                        .isnil();
        return isSound ? null : misuse("perform arithmetic on", frame, culprit);
    }

    private static @Nullable String length(Frame frame, int register) {
        LuaValue value = frame.registers[register];
        boolean isSound = value.istable() || value instanceof LuaString || has(value, LuaValue.LEN);
        return isSound ? null : misuse("get length of", frame, register);
    }

    private static boolean has(LuaValue value, LuaString event) {
        return !value.metatag(event).isnil();
    }
}
