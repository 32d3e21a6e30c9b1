package org.skang.internal.pattern;

/**
 * A Lua pattern over bytes, as the {@code string} library of Lua 5.2 reads it in the C locale. As there, a malformed
 * pattern is an error only once a search reaches the fault. Immutable.
 */
public final class BytePattern {
    private final ParsedPattern program;

    private BytePattern(ParsedPattern program) {
        this.program = program;
    }

    /** With {@code caretAnchors} false a leading {@code ^} is an ordinary character, as {@code gmatch} needs. */
    public static BytePattern compile(byte[] bytes, int offset, int length, boolean caretAnchors) {
        return new BytePattern(
                PatternParser.parse(new Subject.Bytes(bytes, offset, length), Alphabet.ASCII, caretAnchors));
    }

    /** The checkpoint runs now and then during a long search, and may end it by throwing. */
    public PatternMatcher matcher(byte[] bytes, int offset, int length, Runnable checkpoint) {
        return new PatternMatcher(program, new Subject.Bytes(bytes, offset, length), checkpoint);
    }
}
