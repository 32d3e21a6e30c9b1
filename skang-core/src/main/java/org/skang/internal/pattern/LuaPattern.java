package org.skang.internal.pattern;

import java.util.Optional;

/**
 * A Lua pattern that a whole text must match. It works on code points, so {@code .} is one character, and the letter,
 * space and punctuation classes know Unicode; {@code %d} and {@code %x} are ASCII. Immutable and thread-safe.
 */
public final class LuaPattern {
    private static final long BASE_STEPS = 20_000_000;
    private static final long STEPS_PER_CHARACTER = 20;

    private final String source;
    private final ParsedPattern program;

    private LuaPattern(String source, ParsedPattern program) {
        this.source = source;
        this.program = program;
    }

    /**
     * Compiles a pattern. A leading {@code ^} and a final {@code $} are accepted and change nothing.
     *
     * @throws IllegalArgumentException if the pattern is malformed
     */
    public static LuaPattern compile(String pattern) {
        ParsedPattern program = PatternParser.parse(new Subject.CodePoints(pattern), Alphabet.UNICODE, true);
        Optional<String> problem = program.problem();
        if (problem.isPresent()) {
            throw new IllegalArgumentException("bad pattern '" + pattern + "': " + problem.get());
        }
        return new LuaPattern(pattern, program.anchoredAtBothEnds());
    }

    /**
     * Whether the pattern matches from the first character to the last.
     *
     * @throws IllegalStateException if the answer needs so much backtracking that a form would seem to hang
     */
    public boolean matchesWhole(String text) {
        return new PatternMatcher(program, new Subject.CodePoints(text), new StepLimit(text.length())).find(0);
    }

    /** The pattern as it was written. */
    @Override
    public String toString() {
        return source;
    }

    private final class StepLimit implements Runnable {
        private long remaining;

        StepLimit(int textLength) {
            remaining = BASE_STEPS + STEPS_PER_CHARACTER * textLength;
        }

        @Override
        public void run() {
            remaining -= PatternMatcher.STEPS_PER_CHECKPOINT;
            if (remaining < 0) {
                throw new IllegalStateException("pattern '" + source + "' is too complex to check against this text");
            }
        }
    }
}
