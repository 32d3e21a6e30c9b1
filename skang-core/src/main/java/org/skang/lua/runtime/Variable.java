package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Lua;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** What a script called a value, such as global 'x', recovered from the instructions that fetched it. */
record Variable(String kind, String name) {
    static final String METHOD = "method";

    private static final int UNKNOWN = -1;

    @Override
    public String toString() {
        return kind + " '" + name + "'";
    }

    static Variable upvalue(CorrectedPrototype function, int slot) {
        return new Variable("upvalue", LuaText.toJava(function.upvalues[slot].name));
    }

    /** The variable whose value an operand holds just before {@code pc} runs, if that is certain. */
    static @Nullable Variable inRegister(CorrectedPrototype function, int pc, int register) {
        if (Lua.ISK(register)) {
            return null;
        }
        LuaString local = function.getlocalname(register + 1, pc);
        if (local != null) {
            // The compiler's own locals have names like "(for generator)".
            return local.luaByte(0) == '(' ? null : new Variable("local", LuaText.toJava(local));
        }
        int writer = writerOf(function.written, pc, register);
        if (writer == UNKNOWN) {
            return null;
        }
        int b = Lua.GETARG_B(function.written[writer]);
        return switch (Lua.GET_OPCODE(function.written[writer])) {
            case Lua.OP_MOVE -> inRegister(function, writer, b);
            case Lua.OP_GETUPVAL -> upvalue(function, b);
            case Lua.OP_GETTABUP -> keyed(kindOfEntry(upvalue(function, b)), function, writer);
            case Lua.OP_GETTABLE -> keyed(kindOfEntry(inRegister(function, writer, b)), function, writer);
            case Lua.OP_SELF -> keyed(METHOD, function, writer);
            default -> null;
        };
    }

    private static String kindOfEntry(@Nullable Variable table) {
        return table != null && table.name.equals("_ENV") ? "global" : "field";
    }

    private static Variable keyed(String kind, CorrectedPrototype function, int pc) {
        LuaValue key = constant(function, pc, Lua.GETARG_C(function.written[pc]));
        return new Variable(kind, key instanceof LuaString ? LuaText.toJava(key) : "?");
    }

    // Only the first 256 constants fit in an operand; later ones go through a register.
    private static LuaValue constant(CorrectedPrototype function, int pc, int operand) {
        if (Lua.ISK(operand)) {
            return function.k[Lua.INDEXK(operand)];
        }
        int writer = function.getlocalname(operand + 1, pc) == null ? writerOf(function.written, pc, operand) : UNKNOWN;
        boolean isLoaded = writer != UNKNOWN && Lua.GET_OPCODE(function.written[writer]) == Lua.OP_LOADK;
        return isLoaded ? function.k[Lua.GETARG_Bx(function.written[writer])] : LuaValue.NIL;
    }

    /** The last instruction before {@code pc} that sets the register, unless a jump may have passed it by. */
    private static int writerOf(int[] code, int pc, int register) {
        int writer = pc - 1;
        while (writer >= 0 && !writes(code[writer], register)) {
            writer--;
        }
        for (int i = 0; i < writer; i++) {
            int target = i + 1 + Lua.GETARG_sBx(code[i]);
            if (Lua.GET_OPCODE(code[i]) == Lua.OP_JMP && target > writer && target <= pc) {
                return UNKNOWN;
            }
        }
        return writer;
    }

    private static boolean writes(int instruction, int register) {
        int opcode = Lua.GET_OPCODE(instruction);
        int a = Lua.GETARG_A(instruction);
        return switch (opcode) {
            case Lua.OP_CALL, Lua.OP_TAILCALL, Lua.OP_TFORCALL, Lua.OP_VARARG -> register >= a;
            case Lua.OP_LOADNIL -> register >= a && register <= a + Lua.GETARG_B(instruction);
            default -> register == a && Lua.testAMode(opcode);
        };
    }
}
