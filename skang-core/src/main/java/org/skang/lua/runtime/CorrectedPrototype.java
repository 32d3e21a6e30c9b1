package org.skang.lua.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.luaj.vm2.Lua;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Prototype;
import org.luaj.vm2.Upvaldesc;

/**
 * A compiled function, rewritten so that LuaJ's interpreter runs it correctly.
 *
 * <p>It gets one more register, in which the tracker puts {@link Operators}. An instruction that LuaJ gets wrong is
 * replaced, in place, by one that applies an operator to that register, and so calls Java code which looks up the
 * instruction as written. No jump moves. It also gets an {@code _ENV} upvalue if it had none, for {@code setfenv}.
 */
final class CorrectedPrototype extends Prototype {
    private static final int STUB_LENGTH = 4;

    final Chunk chunk;

    /** The instructions before rewriting, followed by the tail call that each place in a stub stands for. */
    final int[] written;

    final int operatorRegister;
    final int environmentSlot;

    private final int writtenLength;
    private final List<Integer> tailCalls = new ArrayList<>();

    CorrectedPrototype(Prototype compiled, Chunk chunk) {
        this(compiled, chunk, 0);
    }

    private CorrectedPrototype(Prototype compiled, Chunk chunk, int enclosingEnvironmentSlot) {
        this.chunk = chunk;
        // Only LuaJ reads this field, and with its own codec.
        source = LuaValue.valueOf(chunk.shownName());
        k = compiled.k;
        locvars = compiled.locvars;
        linedefined = compiled.linedefined;
        lastlinedefined = compiled.lastlinedefined;
        numparams = compiled.numparams;
        is_vararg = compiled.is_vararg;
        operatorRegister = compiled.maxstacksize;
        maxstacksize = operatorRegister + 1;

        upvalues = compiled.upvalues;
        environmentSlot = environmentSlotIn(upvalues);
        if (environmentSlot == upvalues.length) {
            upvalues = Arrays.copyOf(upvalues, environmentSlot + 1);
            upvalues[environmentSlot] = new Upvaldesc(LuaValue.ENV, false, enclosingEnvironmentSlot);
        }
        p = new Prototype[compiled.p.length];
        for (int i = 0; i < p.length; i++) {
            p[i] = new CorrectedPrototype(compiled.p[i], chunk, environmentSlot);
        }

        writtenLength = compiled.code.length;
        code = compiled.code.clone();
        lineinfo = compiled.lineinfo;
        int[] instructions = redirectOperators();
        written = appendTailCallStubs(instructions);
    }

    /** The place in the code as written that a running function's pc stands for. */
    int writtenPc(int pc) {
        return pc < writtenLength ? pc : tailCalls.get((pc - writtenLength) / STUB_LENGTH);
    }

    private static int environmentSlotIn(Upvaldesc[] upvalues) {
        int slot = 0;
        while (slot < upvalues.length && !LuaValue.ENV.equals(upvalues[slot].name)) {
            slot++;
        }
        return slot;
    }

    private int[] redirectOperators() {
        int[] instructions = code.clone();
        for (int pc = 0; pc < writtenLength; pc++) {
            int instruction = code[pc];
            int opcode = Lua.GET_OPCODE(instruction);
            int a = Lua.GETARG_A(instruction);
            int c = Lua.GETARG_C(instruction);
            switch (opcode) {
                case Lua.OP_CONCAT -> code[pc] = encode(Lua.OP_LEN, a, operatorRegister, 0);
                case Lua.OP_LT,
                        Lua.OP_LE,
                        Lua.OP_ADD,
                        Lua.OP_SUB,
                        Lua.OP_MUL,
                        Lua.OP_DIV,
                        Lua.OP_MOD,
                        Lua.OP_POW,
                        Lua.OP_UNM -> code[pc] = encode(opcode, a, operatorRegister, c);
                case Lua.OP_TAILCALL -> tailCalls.add(pc);
                default -> {
                    // The word after this form of SETLIST is data, and may look like any instruction.
                    if (opcode == Lua.OP_SETLIST && c == 0) {
                        instructions[++pc] = Lua.OP_EXTRAARG;
                    }
                }
            }
        }
        return instructions;
    }

    /**
     * LuaJ drops the caller's frame before any tail call, so {@code return error('x')} would blame the wrong line. Each
     * tail call jumps to a stub that makes an ordinary call unless the callee is a Lua function.
     */
    private int[] appendTailCallStubs(int[] instructions) {
        int length = writtenLength + STUB_LENGTH * tailCalls.size();
        int[] extended = Arrays.copyOf(instructions, length);
        code = Arrays.copyOf(code, length);
        lineinfo = Arrays.copyOf(lineinfo, length);
        int stub = writtenLength;
        for (int pc : tailCalls) {
            int tailCall = code[pc];
            int callee = Lua.GETARG_A(tailCall);
            code[stub] = encode(Lua.OP_TEST, operatorRegister, 0, 1);
            code[stub + 1] = tailCall;
            code[stub + 2] = encode(Lua.OP_CALL, callee, Lua.GETARG_B(tailCall), 0);
            code[stub + 3] = encode(Lua.OP_RETURN, callee, 0, 0);
            Arrays.fill(extended, stub, stub + STUB_LENGTH, tailCall);
            Arrays.fill(lineinfo, stub, stub + STUB_LENGTH, lineinfo[pc]);
            int distance = stub - pc - 1;
            if (distance <= Lua.MAXARG_sBx) {
                code[pc] = Lua.OP_JMP | ((distance + Lua.MAXARG_sBx) << Lua.POS_Bx);
            }
            stub += STUB_LENGTH;
        }
        return extended;
    }

    private static int encode(int opcode, int a, int b, int c) {
        return opcode | (a << Lua.POS_A) | (b << Lua.POS_B) | (c << Lua.POS_C);
    }
}
