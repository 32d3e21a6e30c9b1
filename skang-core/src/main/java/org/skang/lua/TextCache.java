package org.skang.lua;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.skang.lua.runtime.LuaText;

/** Recently converted short strings. A name is then decoded once, and rows with the same word share one copy of it. */
final class TextCache {
    private static final int SLOTS = 512;
    private static final int LONGEST = 40;

    private final @Nullable LuaString[] keys = new LuaString[SLOTS];
    private final String[] texts = new String[SLOTS];
    private final UnaryOperator<String> share;

    /** {@code share} gives the copy of a new text that is to be kept. */
    TextCache(UnaryOperator<String> share) {
        this.share = share;
    }

    /** As {@link LuaText#toJava}. */
    String toJava(LuaString string) {
        int hash = string.hashCode();
        int slot = (hash ^ (hash >>> 9)) & (SLOTS - 1);
        LuaString known = keys[slot];
        return known != null && known.raweq(string) ? texts[slot] : convert(string, slot);
    }

    private String convert(LuaString string, int slot) {
        String text = LuaText.toJava(string);
        // The whole array counts, since a short piece of a long string keeps all of it alive.
        if (string.m_bytes.length > LONGEST) {
            return text;
        }
        keys[slot] = string;
        texts[slot] = share.apply(text);
        return texts[slot];
    }
}
