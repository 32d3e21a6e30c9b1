package org.skang.lua.runtime;

import org.luaj.vm2.Lua;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * The stand-in operand that {@link CorrectedPrototype} redirects instructions to. Each method carries out the running
 * instruction as it was written. Scripts never see this value.
 */
final class Operators extends LuaValue {
    private final FrameTracker tracker;

    Operators(FrameTracker tracker) {
        this.tracker = tracker;
    }

    @Override
    public int type() {
        return TUSERDATA;
    }

    @Override
    public String typename() {
        return "userdata";
    }

    /** Stands for {@code ..}. */
    @Override
    public LuaValue len() {
        return Concatenation.run(tracker.running());
    }

    /** Whether the tail call about to be made goes to a Lua function. */
    @Override
    public boolean toboolean() {
        Frame frame = tracker.running();
        return frame.registers[Lua.GETARG_A(frame.instruction())].isclosure();
    }

    @Override
    public boolean lt_b(LuaValue right) {
        return Comparisons.isLess(left(), right);
    }

    @Override
    public boolean lteq_b(LuaValue right) {
        return Comparisons.isLessOrEqual(left(), right);
    }

    @Override
    public LuaValue add(LuaValue right) {
        LuaValue left = left();
        return hasString(left, right) ? coerced(ADD, left, right) : left.add(right);
    }

    @Override
    public LuaValue sub(LuaValue right) {
        LuaValue left = left();
        return hasString(left, right) ? coerced(SUB, left, right) : left.sub(right);
    }

    @Override
    public LuaValue mul(LuaValue right) {
        LuaValue left = left();
        return hasString(left, right) ? coerced(MUL, left, right) : left.mul(right);
    }

    @Override
    public LuaValue div(LuaValue right) {
        LuaValue left = left();
        if (left instanceof LuaNumber && right instanceof LuaNumber) {
            // LuaJ makes NaN / 0 an infinity.
            return valueOf(left.todouble() / right.todouble());
        }
        return hasString(left, right) ? coerced(DIV, left, right) : left.div(right);
    }

    @Override
    public LuaValue mod(LuaValue right) {
        LuaValue left = left();
        return hasString(left, right) ? coerced(MOD, left, right) : left.mod(right);
    }

    @Override
    public LuaValue pow(LuaValue right) {
        LuaValue left = left();
        return hasString(left, right) ? coerced(POW, left, right) : left.pow(right);
    }

    @Override
    public LuaValue neg() {
        LuaValue operand = left();
        return operand instanceof LuaString ? coerced(UNM, operand, operand) : operand.neg();
    }

    private LuaValue left() {
        Frame frame = tracker.running();
        return frame.operand(Lua.GETARG_B(frame.instruction()));
    }

    private static boolean hasString(LuaValue left, LuaValue right) {
        return left instanceof LuaString || right instanceof LuaString;
    }

    // LuaJ's own coercion reads "-" as 0 and wraps long digit strings, which is how big decimals reach scripts.
    private static LuaValue coerced(LuaString event, LuaValue left, LuaValue right) {
        LuaValue x = LuaNumbers.toNumber(left);
        LuaValue y = LuaNumbers.toNumber(right);
        if (x.isnil() || y.isnil()) {
            LuaValue handler = handler(event, left, right);
            return handler.isnil()
                    ? error("attempt to perform arithmetic on a string value")
                    : handler.call(left, right);
        }
        return switch (event.tojstring()) {
            case "__add" -> x.add(y);
            case "__sub" -> x.sub(y);
            case "__mul" -> x.mul(y);
            case "__div" -> x.div(y);
            case "__mod" -> x.mod(y);
            case "__pow" -> x.pow(y);
            default -> x.neg();
        };
    }

    /** The metamethod for a binary operator, or nil. */
    static LuaValue handler(LuaString event, LuaValue left, LuaValue right) {
        LuaValue handler = left.metatag(event);
        return handler.isnil() ? right.metatag(event) : handler;
    }
}
