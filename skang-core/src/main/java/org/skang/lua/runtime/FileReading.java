package org.skang.lua.runtime;

import java.io.IOException;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** The formats of {@code file:read}. */
final class FileReading {
    private FileReading() {}

    /** One value for each format from argument {@code first} on, ending with nil at the first that finds nothing. */
    static Varargs read(OpenFile file, Arguments args, int first) throws IOException {
        if (args.count() < first) {
            return line(file, false);
        }
        LuaValue[] values = new LuaValue[args.count() - first + 1];
        for (int i = 0; i < values.length; i++) {
            values[i] = readOne(file, args, first + i);
            if (values[i].isnil()) {
                return LuaValue.varargsOf(values, 0, i + 1);
            }
        }
        return LuaValue.varargsOf(values);
    }

    private static LuaValue readOne(OpenFile file, Arguments args, int index) throws IOException {
        if (args.get(index) instanceof LuaNumber) {
            return file.peek() == OpenFile.END ? LuaValue.NIL : file.read(args.integer(index));
        }
        // Lua 5.3 made the star optional, and examples on the web leave it out.
        String format = args.text(index);
        String letters = format.startsWith("*") ? format.substring(1) : format;
        return switch (letters.isEmpty() ? ' ' : letters.charAt(0)) {
            case 'l' -> line(file, false);
            case 'L' -> line(file, true);
            case 'a' -> file.read(Integer.MAX_VALUE);
            case 'n' -> number(file);
            default -> throw args.bad(index, "invalid format");
        };
    }

    private static LuaValue line(OpenFile file, boolean keepsNewline) throws IOException {
        if (file.peek() == OpenFile.END) {
            return LuaValue.NIL;
        }
        ByteBuilder line = new ByteBuilder();
        int c = file.read();
        while (c != OpenFile.END && c != '\n') {
            line.append(c);
            c = file.read();
        }
        if (c == '\n' && keepsNewline) {
            line.append(c);
        }
        return line.build();
    }

    private static LuaValue number(OpenFile file) throws IOException {
        while (LuaNumbers.isSpace(file.peek())) {
            file.read();
        }
        ByteBuilder numeral = new ByteBuilder();
        take(file, "+-", numeral);
        boolean isHex = take(file, "0", numeral) && take(file, "xX", numeral);
        String digits = isHex ? "0123456789abcdefABCDEF" : "0123456789";
        takeAll(file, digits, numeral);
        if (take(file, ".", numeral)) {
            takeAll(file, digits, numeral);
        }
        if (take(file, isHex ? "pP" : "eE", numeral)) {
            take(file, "+-", numeral);
            takeAll(file, "0123456789", numeral);
        }
        return LuaNumbers.toNumber(numeral.build());
    }

    private static boolean take(OpenFile file, String allowed, ByteBuilder numeral) throws IOException {
        boolean isAllowed = allowed.indexOf(file.peek()) >= 0;
        if (isAllowed) {
            numeral.append(file.read());
        }
        return isAllowed;
    }

    private static void takeAll(OpenFile file, String allowed, ByteBuilder numeral) throws IOException {
        while (allowed.indexOf(file.peek()) >= 0) {
            numeral.append(file.read());
        }
    }
}
