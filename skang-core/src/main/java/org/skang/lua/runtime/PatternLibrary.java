package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.internal.pattern.BytePattern;
import org.skang.internal.pattern.PatternMatcher;

/** {@code string.find}, {@code match}, {@code gmatch} and {@code gsub}. */
final class PatternLibrary {
    private static final int MAX_CACHED = 256;
    private static final LuaString SPECIALS = LuaText.of("^$*+?.([%-");

    private final Runnable checkpoint;
    private final Map<LuaString, BytePattern> cache = new ConcurrentHashMap<>();

    PatternLibrary(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    void install(LuaTable library) {
        define(library, "find", this::find);
        define(library, "match", this::match);
        define(library, "gmatch", this::gmatch);
        define(library, "gsub", this::gsub);
    }

    private Varargs find(Arguments args) {
        LuaString subject = args.string(1);
        LuaString pattern = args.string(2);
        int from = StringLibrary.startOffset(args.integer(3, 1), subject);
        if (args.get(4).toboolean() || pattern.indexOfAny(SPECIALS) < 0) {
            int start = subject.indexOf(pattern, from);
            return start < 0 ? LuaValue.NIL : span(start, start + pattern.m_length, LuaValue.NONE);
        }
        Search search = search(compiled(pattern), subject);
        PatternMatcher matcher = search.matcher();
        if (!matcher.find(from)) {
            return LuaValue.NIL;
        }
        return span(matcher.start(), matcher.end(), matcher.captureCount() == 0 ? LuaValue.NONE : search.captures());
    }

    private static Varargs span(int start, int end, Varargs captures) {
        return LuaValue.varargsOf(LuaValue.valueOf(start + 1), LuaValue.valueOf(end), captures);
    }

    private Varargs match(Arguments args) {
        LuaString subject = args.string(1);
        Search search = search(compiled(args.string(2)), subject);
        return search.matcher().find(StringLibrary.startOffset(args.integer(3, 1), subject))
                ? search.captures()
                : LuaValue.NIL;
    }

    private Varargs gmatch(Arguments args) {
        LuaString subject = args.string(1);
        LuaString pattern = args.string(2);
        boolean startsWithCaret = pattern.m_length > 0 && pattern.luaByte(0) == '^';
        Search search = search(startsWithCaret ? compile(pattern, false) : compiled(pattern), subject);
        int[] from = {0};
        return new LibraryFunction("gmatch", unused -> {
            if (!search.matcher().find(from[0])) {
                return LuaValue.NONE;
            }
            from[0] = search.resumeAt();
            return search.captures();
        });
    }

    private Varargs gsub(Arguments args) {
        LuaString subject = args.string(1);
        Search search = search(compiled(args.string(2)), subject);
        LuaValue replacement = args.get(3).isstring() ? args.string(3) : args.get(3);
        args.check(
                replacement.isstring() || replacement.istable() || replacement.isfunction(),
                3,
                "string/function/table expected");
        PatternMatcher matcher = search.matcher();
        int asked = args.integer(4, -1);
        // Lua 5.2 reads a negative limit as no limit.
        int limit = Math.min(asked < 0 ? Integer.MAX_VALUE : asked, matcher.isAnchored() ? 1 : Integer.MAX_VALUE);
        ByteBuilder result = new ByteBuilder();
        int copied = 0;
        int count = 0;
        for (int from = 0; count < limit && matcher.find(from); from = search.resumeAt()) {
            result.append(subject, copied, matcher.start());
            replace(search, replacement, result);
            copied = matcher.end();
            count++;
        }
        result.append(subject, copied, subject.m_length);
        return LuaValue.varargsOf(result.build(), LuaValue.valueOf(count));
    }

    private static void replace(Search search, LuaValue replacement, ByteBuilder result) {
        if (replacement instanceof LuaString template) {
            expand(search, template, result);
            return;
        }
        LuaValue value = replacement.istable()
                ? replacement.get(search.capture(0))
                : replacement.invoke(search.captures()).arg1();
        if (value.toboolean() && !value.isstring()) {
            throw new LuaError("invalid replacement value (a " + value.typename() + ")");
        }
        result.append(value.toboolean() ? LuaText.coerce(value) : search.whole());
    }

    private static void expand(Search search, LuaString template, ByteBuilder result) {
        int next = 0;
        while (next < template.m_length) {
            int c = template.luaByte(next++);
            if (c != '%') {
                result.append(c);
                continue;
            }
            int escaped = next < template.m_length ? template.luaByte(next++) : 0;
            if (escaped == '%') {
                result.append(escaped);
            } else if (escaped >= '0' && escaped <= '9') {
                result.append(escaped == '0' ? search.whole() : LuaText.coerce(search.capture(escaped - '1')));
            } else {
                throw new LuaError("invalid use of '%' in replacement string");
            }
        }
    }

    private Search search(BytePattern pattern, LuaString subject) {
        return new Search(subject, pattern.matcher(subject.m_bytes, subject.m_offset, subject.m_length, checkpoint));
    }

    private BytePattern compiled(LuaString pattern) {
        BytePattern compiled = cache.get(pattern);
        if (compiled == null) {
            if (cache.size() >= MAX_CACHED) {
                cache.clear();
            }
            compiled = compile(pattern, true);
            cache.put(pattern, compiled);
        }
        return compiled;
    }

    private static BytePattern compile(LuaString pattern, boolean caretAnchors) {
        return BytePattern.compile(pattern.m_bytes, pattern.m_offset, pattern.m_length, caretAnchors);
    }

    /** Reads the matcher's latest match as Lua values. A pattern with no captures captures the whole match. */
    private record Search(LuaString subject, PatternMatcher matcher) {
        LuaString whole() {
            return subject.substring(matcher.start(), matcher.end());
        }

        LuaValue capture(int index) {
            if (index >= Math.max(matcher.captureCount(), 1)) {
                throw new LuaError("invalid capture index");
            }
            if (matcher.captureCount() == 0) {
                return whole();
            }
            int start = matcher.start(index);
            return matcher.isPosition(index)
                    ? LuaValue.valueOf(start + 1)
                    : subject.substring(start, matcher.end(index));
        }

        Varargs captures() {
            LuaValue[] values = new LuaValue[Math.max(matcher.captureCount(), 1)];
            for (int i = 0; i < values.length; i++) {
                values[i] = capture(i);
            }
            return LuaValue.varargsOf(values);
        }

        /** Where to look for the next match: an empty one must not be found again. */
        int resumeAt() {
            return Math.max(matcher.end(), matcher.start() + 1);
        }
    }
}
