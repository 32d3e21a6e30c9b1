package org.skang.internal.pattern;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Decides what the classes {@code %a}, {@code %d} and so on contain. */
enum Alphabet {
    /** As in the C locale: no byte above 127 belongs to any class. */
    ASCII,
    /** Letters, spaces and punctuation of every script. Digits stay ASCII, since only those parse as numbers. */
    UNICODE;

    /** The class that {@code %letter} names, or null if the letter stands for itself. */
    @Nullable
    IntPredicate classNamed(int letter) {
        boolean isComplement = letter >= 'A' && letter <= 'Z';
        IntPredicate members = members(isComplement ? letter - 'A' + 'a' : letter);
        if (members == null) {
            return null;
        }
        IntPredicate known = this == ASCII ? c -> c < 128 && members.test(c) : members;
        return isComplement ? known.negate() : known;
    }

    private static @Nullable IntPredicate members(int letter) {
        return switch (letter) {
            case 'a' -> Alphabet::isLetter;
            case 'c' -> Character::isISOControl;
            case 'd' -> Alphabet::isDigit;
            case 'g' -> Alphabet::isVisible;
            case 'l' -> Character::isLowerCase;
            case 'p' -> c -> isVisible(c) && !isLetter(c) && !Character.isDigit(c);
            case 's' -> Alphabet::isSpace;
            case 'u' -> Character::isUpperCase;
            case 'w' -> c -> isLetter(c) || isDigit(c);
            case 'x' -> c -> c < 128 && Character.digit(c, 16) >= 0;
            case 'z' -> c -> c == 0;
            default -> null;
        };
    }

    // Marks count as letters: an accent may be a code point of its own, and Indic vowels always are.
    private static boolean isLetter(int c) {
        int type = Character.getType(c);
        return Character.isLetter(c) || type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isSpace(int c) {
        return (c >= '\t' && c <= '\r') || Character.isSpaceChar(c);
    }

    private static boolean isVisible(int c) {
        return !isSpace(c) && !Character.isISOControl(c);
    }
}
