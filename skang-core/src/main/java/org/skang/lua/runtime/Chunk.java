package org.skang.lua.runtime;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/**
 * Where some Lua code came from.
 *
 * @param source as in {@code debug.getinfo}: "@file", "=name" or the code itself
 * @param shownName its name in messages
 */
record Chunk(LuaString source, String shownName, @Nullable Path file) {
    private static final int MAX_QUOTED_LENGTH = 45;

    static Chunk named(String shownName, @Nullable Path file) {
        return new Chunk(LuaText.of((file == null ? "=" : "@") + shownName), shownName, file);
    }

    /** From the chunk name that {@code load} takes. */
    static Chunk ofSource(LuaString source) {
        String text = LuaText.toJava(source);
        if (text.startsWith("=") || text.startsWith("@")) {
            return new Chunk(source, text.substring(1), null);
        }
        String start = text.lines().findFirst().orElse("");
        start = start.substring(0, Math.min(start.length(), MAX_QUOTED_LENGTH));
        return new Chunk(source, "[string \"" + start + (start.equals(text) ? "" : "...") + "\"]", null);
    }
}
