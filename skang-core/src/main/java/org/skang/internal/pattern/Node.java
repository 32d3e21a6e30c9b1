package org.skang.internal.pattern;

/** One step of a compiled pattern. Lua patterns neither nest nor branch, so a pattern is a flat list of these. */
sealed interface Node {
    /** One given character. */
    record Literal(int character) implements Node {}

    /** From {@code min} to {@code max} characters of a set, trying the longest run first if greedy. */
    record Run(CharSet set, int min, int max, boolean isGreedy) implements Node {}

    /** {@code %bxy}. */
    record Balanced(int open, int close) implements Node {}

    /** {@code %f[set]}. */
    record Frontier(CharSet set) implements Node {}

    /** {@code %1} to {@code %9}. */
    record BackReference(Capture capture) implements Node {}

    /** A final {@code $}. */
    record End() implements Node {}

    /** The unreadable rest of a pattern. Lua complains about it only if a match gets this far. */
    record Malformed(String problem) implements Node {}
}
