package org.skang.lua.runtime;

import java.util.Arrays;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;

/** Builds a Lua string piece by piece. */
final class ByteBuilder {
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    private byte[] bytes = new byte[64];
    private int length;

    static int checkedLength(long length) {
        if (length > MAX_LENGTH) {
            throw new LuaError("resulting string too large");
        }
        return (int) length;
    }

    void append(int singleByte) {
        reserve(1);
        bytes[length++] = (byte) singleByte;
    }

    void append(LuaString string) {
        append(string, 0, string.m_length);
    }

    void append(LuaString string, int start, int end) {
        append(string.m_bytes, string.m_offset + start, end - start);
    }

    void append(byte[] source, int offset, int count) {
        reserve(count);
        System.arraycopy(source, offset, bytes, length, count);
        length += count;
    }

    int length() {
        return length;
    }

    LuaString build() {
        return LuaString.valueUsing(Arrays.copyOf(bytes, length));
    }

    private void reserve(int more) {
        int needed = checkedLength((long) length + more);
        if (needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(Math.max(needed, 2L * bytes.length), MAX_LENGTH));
        }
    }
}
