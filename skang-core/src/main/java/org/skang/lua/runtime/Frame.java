package org.skang.lua.runtime;

import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Lua;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaValue;

/**
 * One call of a Lua function. Frames link to their callers and are never reused, so holding the innermost one keeps a
 * whole stack readable after an error has unwound it. Java functions have no frames.
 */
final class Frame {
    final LuaClosure function;
    final CorrectedPrototype prototype;
    final LuaValue[] registers;
    final @Nullable Frame caller;
    final int depth;
    int pc;

    Frame(LuaClosure function, LuaValue[] registers, @Nullable Frame caller) {
        this.function = function;
        this.prototype = (CorrectedPrototype) function.p;
        this.registers = registers;
        this.caller = caller;
        this.depth = caller == null ? 1 : caller.depth + 1;
    }

    /** "file:line: ", or nothing without a frame. */
    static String prefix(@Nullable Frame frame) {
        return frame == null ? "" : frame.position() + ": ";
    }

    /** The frame at a level, where {@code innermost} is level 1; null beyond either end. */
    static @Nullable Frame atLevel(@Nullable Frame innermost, int level) {
        Frame frame = level < 1 ? null : innermost;
        for (int i = 1; i < level && frame != null; i++) {
            frame = frame.caller;
        }
        return frame;
    }

    String position() {
        return prototype.chunk.shownName() + ":" + line();
    }

    int line() {
        return prototype.lineinfo[pc];
    }

    /** The running instruction as the compiler wrote it. */
    int instruction() {
        return prototype.written[pc];
    }

    /** The value of an operand that is either a register or a constant. */
    LuaValue operand(int operand) {
        return Lua.ISK(operand) ? prototype.k[Lua.INDEXK(operand)] : registers[operand];
    }

    /** What the running instruction calls, or null if it is not a call. */
    @Nullable
    LuaValue callee() {
        return isCalling() ? registers[Lua.GETARG_A(instruction())] : null;
    }

    @Nullable
    Variable calleeName() {
        return isCalling() ? variableIn(Lua.GETARG_A(instruction())) : null;
    }

    /** The name its caller knew this function by, unless a tail call or a Java function came between. */
    @Nullable
    Variable name() {
        return caller != null && function.equals(caller.callee()) ? caller.calleeName() : null;
    }

    @Nullable
    Variable variableIn(int operand) {
        return Variable.inRegister(prototype, prototype.writtenPc(pc), operand);
    }

    private boolean isCalling() {
        int opcode = Lua.GET_OPCODE(instruction());
        return opcode == Lua.OP_CALL || opcode == Lua.OP_TAILCALL || opcode == Lua.OP_TFORCALL;
    }
}
