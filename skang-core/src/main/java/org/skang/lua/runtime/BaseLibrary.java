package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.io.PrintStream;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The global functions for values, metatables and printing. */
final class BaseLibrary {
    private BaseLibrary() {}

    static void install(Globals globals) {
        globals.rawset("_G", globals);
        globals.rawset("_VERSION", "Lua 5.2");
        define(globals, "print", args -> print(globals.STDOUT, args));
        define(globals, "tostring", args -> LuaText.tostring(args.any(1)));
        define(globals, "tonumber", BaseLibrary::tonumber);
        define(globals, "select", BaseLibrary::select);
        define(globals, "getmetatable", BaseLibrary::getmetatable);
        define(globals, "setmetatable", BaseLibrary::setmetatable);
        define(globals, "rawequal", args -> LuaValue.valueOf(args.any(1).raweq(args.any(2))));
        define(globals, "rawget", args -> args.table(1).rawget(args.any(2)));
        define(globals, "rawset", BaseLibrary::rawset);
        define(globals, "rawlen", BaseLibrary::rawlen);
        define(globals, "collectgarbage", BaseLibrary::collectgarbage);

        LuaValue[] typeNames = new LuaValue[LuaValue.TYPE_NAMES.length];
        for (int type = 0; type < typeNames.length; type++) {
            typeNames[type] = LuaText.of(LuaValue.TYPE_NAMES[type]);
        }
        define(globals, "type", args -> typeNames[args.any(1).type()]);
    }

    private static Varargs print(PrintStream out, Arguments args) {
        ByteBuilder line = new ByteBuilder();
        for (int i = 1; i <= args.count(); i++) {
            if (i > 1) {
                line.append('\t');
            }
            line.append(LuaText.display(args.get(i)));
        }
        line.append('\n');
        LuaString bytes = line.build();
        out.write(bytes.m_bytes, bytes.m_offset, bytes.m_length);
        return LuaValue.NONE;
    }

    private static Varargs tonumber(Arguments args) {
        if (!args.has(2)) {
            return LuaNumbers.toNumber(args.any(1));
        }
        int base = args.integer(2);
        args.check(base >= Character.MIN_RADIX && base <= Character.MAX_RADIX, 2, "base out of range");
        return LuaNumbers.toNumber(args.string(1), base);
    }

    private static Varargs select(Arguments args) {
        int count = args.count() - 1;
        if (args.get(1) instanceof LuaString selector && selector.m_length > 0 && selector.luaByte(0) == '#') {
            return LuaValue.valueOf(count);
        }
        int index = args.integer(1);
        int first = index < 0 ? count + index + 1 : index;
        args.check(first >= 1, 1, "index out of range");
        return first > count ? LuaValue.NONE : args.from(first + 1);
    }

    private static Varargs getmetatable(Arguments args) {
        LuaValue metatable = args.any(1).getmetatable();
        return metatable == null
                ? LuaValue.NIL
                : metatable.rawget(LuaValue.METATABLE).optvalue(metatable);
    }

    private static Varargs setmetatable(Arguments args) {
        LuaTable table = args.table(1);
        LuaValue metatable = args.get(2);
        args.check(args.count() >= 2 && (metatable.isnil() || metatable.istable()), 2, "nil or table expected");
        if (!table.metatag(LuaValue.METATABLE).isnil()) {
            throw new LuaError("cannot change a protected metatable");
        }
        return table.setmetatable(metatable.isnil() ? null : metatable);
    }

    private static Varargs rawset(Arguments args) {
        LuaTable table = args.table(1);
        LuaValue key = args.any(2);
        if (!key.isvalidkey()) {
            throw new LuaError(OperandErrors.invalidKey(key));
        }
        table.rawset(key, args.any(3));
        return table;
    }

    private static Varargs rawlen(Arguments args) {
        LuaValue value = args.get(1);
        args.check(value.istable() || value instanceof LuaString, 1, "table or string expected");
        return LuaValue.valueOf(value.rawlen());
    }

    private static Varargs collectgarbage(Arguments args) {
        String option = args.text(1, "collect");
        return switch (option) {
            case "collect" -> {
                System.gc();
                yield LuaValue.ZERO;
            }
            case "count" -> {
                long used = Runtime.getRuntime().totalMemory()
                        - Runtime.getRuntime().freeMemory();
                yield LuaValue.varargsOf(LuaValue.valueOf(used / 1024.0), LuaValue.valueOf((int) (used % 1024)));
            }
            case "step", "isrunning" -> LuaValue.TRUE;
            // The JVM's collector cannot be tuned from a script.
            case "stop", "restart", "setpause", "setstepmul", "setmajorinc", "generational", "incremental" ->
                LuaValue.ZERO;
            default -> throw args.bad(1, "invalid option '" + option + "'");
        };
    }
}
