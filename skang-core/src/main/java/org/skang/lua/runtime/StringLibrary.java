package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The {@code string} library, which works on bytes. */
final class StringLibrary {
    private StringLibrary() {}

    /** The checkpoint runs now and then during a long pattern search. */
    static LuaTable create(Runnable checkpoint) {
        LuaTable library = new LuaTable();
        define(library, "len", args -> LuaValue.valueOf(args.string(1).m_length));
        define(library, "sub", StringLibrary::sub);
        define(library, "byte", StringLibrary::bytes);
        define(library, "char", StringLibrary::fromBytes);
        define(library, "rep", StringLibrary::rep);
        define(library, "reverse", StringLibrary::reverse);
        define(library, "upper", args -> shiftLetters(args.string(1), 'a', 'A'));
        define(library, "lower", args -> shiftLetters(args.string(1), 'A', 'a'));
        define(library, "format", StringFormat::format);
        new PatternLibrary(checkpoint).install(library);
        return library;
    }

    /** The offset of a first position, which counts from 1, or from the end if negative. May lie past the end. */
    static int startOffset(int position, LuaString string) {
        return position < 0 ? Math.max(string.m_length + position, 0) : Math.max(position - 1, 0);
    }

    private static int endOffset(int position, LuaString string) {
        return position < 0 ? Math.max(string.m_length + position + 1, 0) : Math.min(position, string.m_length);
    }

    private static Varargs sub(Arguments args) {
        LuaString string = args.string(1);
        int start = startOffset(args.integer(2), string);
        int end = endOffset(args.integer(3, -1), string);
        return start < end ? string.substring(start, end) : LuaValue.EMPTYSTRING;
    }

    private static Varargs bytes(Arguments args) {
        LuaString string = args.string(1);
        int first = args.integer(2, 1);
        int start = startOffset(first, string);
        LuaValue[] codes = new LuaValue[Math.max(endOffset(args.integer(3, first), string) - start, 0)];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = LuaValue.valueOf(string.luaByte(start + i));
        }
        return LuaValue.varargsOf(codes);
    }

    private static Varargs fromBytes(Arguments args) {
        byte[] bytes = new byte[args.count()];
        for (int i = 1; i <= bytes.length; i++) {
            int code = args.integer(i);
            args.check(code >= 0 && code <= 0xff, i, "value out of range");
            bytes[i - 1] = (byte) code;
        }
        return LuaString.valueUsing(bytes);
    }

    private static Varargs rep(Arguments args) {
        LuaString string = args.string(1);
        int count = args.integer(2);
        LuaString separator = args.optionalString(3);
        if (count <= 0) {
            return LuaValue.EMPTYSTRING;
        }
        long period = (long) string.m_length + separator.m_length;
        byte[] bytes = new byte[ByteBuilder.checkedLength(period * count - separator.m_length)];
        int end = 0;
        while (end < bytes.length) {
            string.copyInto(0, bytes, end, string.m_length);
            end += string.m_length;
            if (end < bytes.length) {
                separator.copyInto(0, bytes, end, separator.m_length);
                end += separator.m_length;
            }
        }
        return LuaString.valueUsing(bytes);
    }

    private static Varargs reverse(Arguments args) {
        LuaString string = args.string(1);
        byte[] bytes = new byte[string.m_length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) string.luaByte(bytes.length - 1 - i);
        }
        return LuaString.valueUsing(bytes);
    }

    private static LuaString shiftLetters(LuaString string, char fromA, char toA) {
        byte[] bytes = new byte[string.m_length];
        for (int i = 0; i < bytes.length; i++) {
            int c = string.luaByte(i);
            bytes[i] = (byte) (c >= fromA && c <= fromA + ('z' - 'a') ? c - fromA + toA : c);
        }
        return LuaString.valueUsing(bytes);
    }
}
