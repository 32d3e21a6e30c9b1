package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.MathLib;
import org.luaj.vm2.lib.jse.JseMathLib;

/** The {@code math} library. */
final class MathLibrary {
    private static final int SUBNORMAL_SHIFT = 54;

    private MathLibrary() {}

    static LuaTable create() {
        // The ^ operator falls back on a rough approximation unless this is set.
        MathLib.MATHLIB = new JseMathLib();

        LuaTable library = new LuaTable();
        library.rawset("pi", LuaValue.valueOf(Math.PI));
        library.rawset("huge", LuaValue.valueOf(Double.POSITIVE_INFINITY));
        define(library, "abs", args -> LuaValue.valueOf(Math.abs(args.number(1))));
        define(library, "ceil", args -> LuaValue.valueOf(Math.ceil(args.number(1))));
        define(library, "floor", args -> LuaValue.valueOf(Math.floor(args.number(1))));
        define(library, "sqrt", args -> LuaValue.valueOf(Math.sqrt(args.number(1))));
        define(library, "exp", args -> LuaValue.valueOf(Math.exp(args.number(1))));
        define(library, "log10", args -> LuaValue.valueOf(Math.log10(args.number(1))));
        define(library, "sin", args -> LuaValue.valueOf(Math.sin(args.number(1))));
        define(library, "cos", args -> LuaValue.valueOf(Math.cos(args.number(1))));
        define(library, "tan", args -> LuaValue.valueOf(Math.tan(args.number(1))));
        define(library, "asin", args -> LuaValue.valueOf(Math.asin(args.number(1))));
        define(library, "acos", args -> LuaValue.valueOf(Math.acos(args.number(1))));
        define(library, "atan", args -> LuaValue.valueOf(Math.atan(args.number(1))));
        define(library, "sinh", args -> LuaValue.valueOf(Math.sinh(args.number(1))));
        define(library, "cosh", args -> LuaValue.valueOf(Math.cosh(args.number(1))));
        define(library, "tanh", args -> LuaValue.valueOf(Math.tanh(args.number(1))));
        define(library, "deg", args -> LuaValue.valueOf(Math.toDegrees(args.number(1))));
        define(library, "rad", args -> LuaValue.valueOf(Math.toRadians(args.number(1))));
        define(library, "atan2", args -> LuaValue.valueOf(Math.atan2(args.number(1), args.number(2))));
        define(library, "pow", args -> LuaValue.valueOf(Math.pow(args.number(1), args.number(2))));
        define(library, "fmod", args -> LuaValue.valueOf(args.number(1) % args.number(2)));
        define(library, "ldexp", args -> LuaValue.valueOf(Math.scalb(args.number(1), args.integer(2))));
        define(library, "max", args -> fold(args, (best, next) -> next > best ? next : best));
        define(library, "min", args -> fold(args, (best, next) -> next < best ? next : best));
        define(library, "log", MathLibrary::log);
        define(library, "modf", args -> modf(args.number(1)));
        define(library, "frexp", args -> frexp(args.number(1)));

        Random random = new Random();
        define(library, "random", args -> random(random, args));
        define(library, "randomseed", args -> {
            random.setSeed((long) args.number(1));
            // Nearby seeds give nearly the same first number.
            random.nextLong();
            return LuaValue.NONE;
        });
        return library;
    }

    private static Varargs fold(Arguments args, DoubleBinaryOperator pick) {
        double best = args.number(1);
        for (int i = 2; i <= args.count(); i++) {
            best = pick.applyAsDouble(best, args.number(i));
        }
        return LuaValue.valueOf(best);
    }

    private static Varargs log(Arguments args) {
        double number = args.number(1);
        if (!args.has(2)) {
            return LuaValue.valueOf(Math.log(number));
        }
        double base = args.number(2);
        return LuaValue.valueOf(base == 10 ? Math.log10(number) : Math.log(number) / Math.log(base));
    }

    private static Varargs modf(double number) {
        double whole = number < 0 ? Math.ceil(number) : Math.floor(number);
        return LuaValue.varargsOf(
                LuaValue.valueOf(whole), LuaValue.valueOf(Double.isInfinite(number) ? 0 : number - whole));
    }

    private static Varargs frexp(double number) {
        int exponent = 0;
        if (number != 0 && Double.isFinite(number)) {
            int shift = Math.abs(number) < Double.MIN_NORMAL ? SUBNORMAL_SHIFT : 0;
            exponent = Math.getExponent(Math.scalb(number, shift)) - shift + 1;
        }
        return LuaValue.varargsOf(LuaValue.valueOf(Math.scalb(number, -exponent)), LuaValue.valueOf(exponent));
    }

    private static Varargs random(Random random, Arguments args) {
        int count = args.count();
        if (count == 0) {
            return LuaValue.valueOf(random.nextDouble());
        }
        if (count > 2) {
            throw new LuaError("wrong number of arguments");
        }
        double low = count == 1 ? 1 : args.number(1);
        double high = args.number(count);
        args.check(low <= high, count, "interval is empty");
        return LuaValue.valueOf(low + Math.floor(random.nextDouble() * (high - low + 1)));
    }
}
