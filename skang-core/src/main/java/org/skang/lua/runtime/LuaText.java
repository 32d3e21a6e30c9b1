package org.skang.lua.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Converts between Java text and Lua strings, which hold UTF-8. Use it for all text that is not known to be ASCII:
 * LuaJ's {@code valueOf(String)} and {@code tojstring()} garble characters above U+FFFF and round numbers to floats.
 * The JDK's codec copies ASCII in bulk, so there is no faster way for that either.
 */
public final class LuaText {
    private LuaText() {}

    public static LuaString of(String javaText) {
        return LuaString.valueUsing(javaText.getBytes(UTF_8));
    }

    /**
     * A string's text, with U+FFFD for bytes that are not UTF-8, or a number as Lua prints it.
     *
     * @throws LuaError for any other type
     */
    public static String toJava(LuaValue stringOrNumber) {
        if (stringOrNumber instanceof LuaString string) {
            return new String(string.m_bytes, string.m_offset, string.m_length, UTF_8);
        }
        if (stringOrNumber instanceof LuaNumber) {
            return LuaNumbers.format(stringOrNumber.todouble());
        }
        throw new LuaError("string expected, got " + stringOrNumber.typename());
    }

    /** A string itself, or a number as the string Lua would coerce it to. */
    static LuaString coerce(LuaValue stringOrNumber) {
        return stringOrNumber instanceof LuaString string ? string : of(toJava(stringOrNumber));
    }

    /** One char for each byte, so that Java's string methods can work on any bytes without loss. */
    static String toByteChars(LuaString string) {
        return new String(string.m_bytes, string.m_offset, string.m_length, ISO_8859_1);
    }

    static LuaString ofByteChars(String byteChars) {
        return LuaString.valueUsing(byteChars.getBytes(ISO_8859_1));
    }

    /** Lua's {@code tostring}. Like it, passes on whatever {@code __tostring} returns. */
    static LuaValue tostring(LuaValue value) {
        LuaValue custom = value.metatag(LuaValue.TOSTRING);
        if (!custom.isnil()) {
            LuaValue result = custom.call(value);
            return result.isstring() ? coerce(result) : result;
        }
        return switch (value.type()) {
            case LuaValue.TSTRING, LuaValue.TNUMBER -> coerce(value);
            case LuaValue.TNIL -> of("nil");
            case LuaValue.TBOOLEAN -> of(String.valueOf(value.toboolean()));
            default -> of(value.typename() + ": " + address(value));
        };
    }

    /** As {@link #tostring}, for callers that cannot go on without a string. */
    static LuaString display(LuaValue value) {
        if (tostring(value) instanceof LuaString string) {
            return string;
        }
        throw new LuaError("'__tostring' must return a string");
    }

    static String address(Object value) {
        String digits = Integer.toHexString(System.identityHashCode(value));
        return "0x" + "0".repeat(8 - digits.length()) + digits;
    }
}
