package org.skang.internal.pattern;

import java.util.function.IntPredicate;

/** A set of characters that answers for the first 256 from a table. */
final class CharSet {
    static final CharSet ANY = new CharSet(c -> true);

    private final boolean[] table = new boolean[256];
    private final IntPredicate members;

    CharSet(IntPredicate members) {
        this.members = members;
        for (int c = 0; c < table.length; c++) {
            table[c] = members.test(c);
        }
    }

    boolean contains(int c) {
        return c < table.length ? table[c] : members.test(c);
    }
}
