package org.skang.lua.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.Prototype;
import org.skang.internal.TextFiles;

/** Script files that an editor did not save as UTF-8. */
final class SourceEncoding {
    private SourceEncoding() {}

    /** A UTF-16 file as UTF-8; any other file as it is. */
    static byte[] toUtf8(byte[] source, String shownName) {
        Charset charset = TextFiles.charset(source);
        if (charset.equals(UTF_8)) {
            return source;
        }
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(source))
                    .toString()
                    .getBytes(UTF_8);
        } catch (CharacterCodingException e) {
            throw ScriptException.of(shownName + ": this is not " + charset + " text; save the file as UTF-8");
        }
    }

    /** A legacy code page does no harm in comments, but in a string it would garble captions and stored values. */
    static void checkStrings(byte[] source, Prototype compiled, String shownName) {
        int at = firstBadByte(source, 0, source.length);
        if (at >= 0 && hasBadString(compiled)) {
            long line = (new String(source, 0, at, UTF_8) + ".").lines().count();
            throw ScriptException.of(shownName + ":" + line + ": this is not UTF-8 text; save the file as UTF-8");
        }
    }

    private static boolean hasBadString(Prototype function) {
        return Arrays.stream(function.k)
                        .anyMatch(constant -> constant instanceof LuaString text
                                && firstBadByte(text.m_bytes, text.m_offset, text.m_length) >= 0)
                || Arrays.stream(function.p).anyMatch(SourceEncoding::hasBadString);
    }

    private static int firstBadByte(byte[] bytes, int offset, int length) {
        ByteBuffer input = ByteBuffer.wrap(bytes, offset, length);
        return UTF_8.newDecoder()
                        .decode(input, CharBuffer.allocate(length), true)
                        .isError()
                ? input.position()
                : -1;
    }
}
