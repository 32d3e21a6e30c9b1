package org.skang.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Reads a pattern into nodes and captures. */
final class PatternParser {
    private static final int MAX_CAPTURES = 32;

    private final Subject source;
    private final Alphabet alphabet;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Capture> captures = new ArrayList<>();
    private int next;

    private PatternParser(Subject source, Alphabet alphabet) {
        this.source = source;
        this.alphabet = alphabet;
    }

    /** Never throws: a fault becomes a last node of type {@link Node.Malformed}. */
    static ParsedPattern parse(Subject source, Alphabet alphabet, boolean caretAnchors) {
        PatternParser parser = new PatternParser(source, alphabet);
        boolean isAnchored = caretAnchors && parser.accept('^');
        try {
            while (!parser.atEnd()) {
                parser.item();
            }
        } catch (IllegalArgumentException e) {
            parser.nodes.add(new Node.Malformed(String.valueOf(e.getMessage())));
        }
        return new ParsedPattern(parser.nodes, parser.captures, isAnchored);
    }

    private void item() {
        int c = source.at(next++);
        switch (c) {
            case '(' -> openCapture();
            case ')' -> closeCapture();
            case '%' -> escape();
            case '[' -> repeated(bracketSet());
            case '.' -> repeated(CharSet.ANY);
            default -> {
                if (c == '$' && atEnd()) {
                    nodes.add(new Node.End());
                } else {
                    literal(c);
                }
            }
        }
    }

    private void openCapture() {
        require(captures.size() < MAX_CAPTURES, "too many captures");
        Capture.Kind kind = accept(')') ? Capture.Kind.POSITION : Capture.Kind.UNFINISHED;
        captures.add(new Capture(nodes.size(), nodes.size(), kind));
    }

    private void closeCapture() {
        int innermost = captures.size() - 1;
        while (innermost >= 0 && captures.get(innermost).kind() != Capture.Kind.UNFINISHED) {
            innermost--;
        }
        require(innermost >= 0, "invalid pattern capture");
        captures.set(innermost, new Capture(captures.get(innermost).firstNode(), nodes.size(), Capture.Kind.TEXT));
    }

    private void escape() {
        require(!atEnd(), "malformed pattern (ends with '%')");
        int c = source.at(next++);
        IntPredicate named = alphabet.classNamed(c);
        if (named != null) {
            repeated(new CharSet(named));
        } else if (c == 'b') {
            require(next + 2 <= source.length(), "malformed pattern (missing arguments to '%b')");
            nodes.add(new Node.Balanced(source.at(next), source.at(next + 1)));
            next += 2;
        } else if (c == 'f') {
            require(accept('['), "missing '[' after '%f' in pattern");
            nodes.add(new Node.Frontier(bracketSet()));
        } else if (c >= '0' && c <= '9') {
            backReference(c - '0');
        } else {
            literal(c);
        }
    }

    private void backReference(int number) {
        boolean isComplete = number >= 1
                && number <= captures.size()
                && captures.get(number - 1).kind() != Capture.Kind.UNFINISHED;
        require(isComplete, "invalid capture index %" + number);
        nodes.add(new Node.BackReference(captures.get(number - 1)));
    }

    private void literal(int character) {
        if (!atEnd() && "*+-?".indexOf(source.at(next)) >= 0) {
            repeated(new CharSet(c -> c == character));
        } else {
            nodes.add(new Node.Literal(character));
        }
    }

    private void repeated(CharSet set) {
        if (accept('*')) {
            nodes.add(new Node.Run(set, 0, Integer.MAX_VALUE, true));
        } else if (accept('+')) {
            nodes.add(new Node.Run(set, 1, Integer.MAX_VALUE, true));
        } else if (accept('-')) {
            nodes.add(new Node.Run(set, 0, Integer.MAX_VALUE, false));
        } else {
            nodes.add(new Node.Run(set, accept('?') ? 0 : 1, 1, true));
        }
    }

    private CharSet bracketSet() {
        boolean isComplement = accept('^');
        int close = closingBracket();
        List<IntPredicate> parts = new ArrayList<>();
        while (next < close) {
            parts.add(setPart(close));
        }
        next = close + 1;
        return new CharSet(c -> anyContains(parts, c) != isComplement);
    }

    private static boolean anyContains(List<IntPredicate> parts, int c) {
        for (IntPredicate part : parts) {
            if (part.test(c)) {
                return true;
            }
        }
        return false;
    }

    // A set is never empty, so a bracket in first place is a member.
    private int closingBracket() {
        for (int i = next; i < source.length(); i += source.at(i) == '%' ? 2 : 1) {
            if (i > next && source.at(i) == ']') {
                return i;
            }
        }
        throw new IllegalArgumentException("malformed pattern (missing ']')");
    }

    private IntPredicate setPart(int close) {
        int first = source.at(next++);
        if (first == '%') {
            int escaped = source.at(next++);
            IntPredicate named = alphabet.classNamed(escaped);
            return named != null ? named : c -> c == escaped;
        }
        int last = next + 1 < close && accept('-') ? source.at(next++) : first;
        return c -> c >= first && c <= last;
    }

    private boolean accept(int character) {
        boolean isNext = !atEnd() && source.at(next) == character;
        if (isNext) {
            next++;
        }
        return isNext;
    }

    private boolean atEnd() {
        return next >= source.length();
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
