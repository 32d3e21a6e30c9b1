package org.skang.internal.pattern;

/**
 * Searches one subject for one pattern, and holds the latest match. Positions start at 0 and ends are exclusive.
 *
 * <p>The whole state of a search is where each node starts. Backtracking moves the end of the latest run that can still
 * give or take a character, and captures are read off the same array, so nothing recurses and memory does not grow with
 * the subject.
 */
public final class PatternMatcher {
    /** Roughly how many characters are looked at between two calls of the checkpoint. */
    static final int STEPS_PER_CHECKPOINT = 100_000;

    private static final int NO_MATCH = -1;

    private final ParsedPattern program;
    private final Node[] nodes;
    private final Subject subject;
    private final Runnable checkpoint;
    private final int[] starts;
    private int steps;

    PatternMatcher(ParsedPattern program, Subject subject, Runnable checkpoint) {
        this.program = program;
        this.nodes = program.nodes;
        this.subject = subject;
        this.checkpoint = checkpoint;
        this.starts = new int[nodes.length + 1];
    }

    /**
     * Finds the first match at or after {@code from}; for a pattern that starts with {@code ^}, only at it.
     *
     * @throws IllegalArgumentException if the search reaches a malformed part of the pattern
     */
    public boolean find(int from) {
        int last = program.isAnchored ? Math.min(from, subject.length()) : subject.length();
        for (int start = from; start <= last; start++) {
            if (matchesAt(start)) {
                return true;
            }
        }
        return false;
    }

    public boolean isAnchored() {
        return program.isAnchored;
    }

    public int start() {
        return starts[0];
    }

    public int end() {
        return starts[nodes.length];
    }

    public int captureCount() {
        return program.captures.size();
    }

    /** Whether a capture, counted from 0, is {@code ()}, which stands for its position. */
    public boolean isPosition(int capture) {
        return finished(capture).kind() == Capture.Kind.POSITION;
    }

    public int start(int capture) {
        return starts[finished(capture).firstNode()];
    }

    public int end(int capture) {
        return starts[finished(capture).endNode()];
    }

    private Capture finished(int index) {
        Capture capture = program.captures.get(index);
        if (capture.kind() == Capture.Kind.UNFINISHED) {
            throw new IllegalArgumentException(ParsedPattern.UNFINISHED_CAPTURE);
        }
        return capture;
    }

    private boolean matchesAt(int start) {
        starts[0] = start;
        int index = 0;
        while (index < nodes.length) {
            if (++steps >= STEPS_PER_CHECKPOINT) {
                checkpoints();
            }
            int end = firstEnd(nodes[index], starts[index]);
            while (end == NO_MATCH) {
                if (--index < 0) {
                    return false;
                }
                end = nodes[index] instanceof Node.Run run ? nextEnd(run, starts[index], starts[index + 1]) : NO_MATCH;
            }
            starts[++index] = end;
        }
        return true;
    }

    private void checkpoints() {
        for (; steps >= STEPS_PER_CHECKPOINT; steps -= STEPS_PER_CHECKPOINT) {
            checkpoint.run();
        }
    }

    private int firstEnd(Node node, int at) {
        if (node instanceof Node.Run run) {
            return runEnd(run, at);
        } else if (node instanceof Node.Literal literal) {
            return at < subject.length() && subject.at(at) == literal.character() ? at + 1 : NO_MATCH;
        } else if (node instanceof Node.End) {
            return at == subject.length() ? at : NO_MATCH;
        } else if (node instanceof Node.Frontier frontier) {
            return !frontier.set().contains(atOrZero(at - 1)) && frontier.set().contains(atOrZero(at)) ? at : NO_MATCH;
        } else if (node instanceof Node.Balanced balanced) {
            return balancedEnd(balanced, at);
        } else if (node instanceof Node.BackReference reference) {
            return repetitionEnd(reference.capture(), at);
        }
        throw new IllegalArgumentException(((Node.Malformed) node).problem());
    }

    private int runEnd(Node.Run run, int start) {
        int limit = start + Math.min(run.isGreedy() ? run.max() : run.min(), subject.length() - start);
        int end = start;
        while (end < limit && run.set().contains(subject.at(end))) {
            end++;
        }
        steps += end - start;
        return end - start >= run.min() ? end : NO_MATCH;
    }

    private int nextEnd(Node.Run run, int start, int failedEnd) {
        if (run.isGreedy()) {
            return failedEnd - start > run.min() ? failedEnd - 1 : NO_MATCH;
        }
        return failedEnd < subject.length() && run.set().contains(subject.at(failedEnd)) ? failedEnd + 1 : NO_MATCH;
    }

    private int balancedEnd(Node.Balanced pair, int start) {
        if (start >= subject.length() || subject.at(start) != pair.open()) {
            return NO_MATCH;
        }
        int depth = 1;
        int end = start + 1;
        while (depth > 0 && end < subject.length()) {
            int c = subject.at(end++);
            if (c == pair.close()) {
                depth--;
            } else if (c == pair.open()) {
                depth++;
            }
        }
        steps += end - start;
        return depth == 0 ? end : NO_MATCH;
    }

    private int repetitionEnd(Capture capture, int start) {
        int original = starts[capture.firstNode()];
        int length = starts[capture.endNode()] - original;
        if (capture.kind() == Capture.Kind.POSITION || length > subject.length() - start) {
            return NO_MATCH;
        }
        int same = 0;
        while (same < length && subject.at(original + same) == subject.at(start + same)) {
            same++;
        }
        steps += same;
        return same == length ? start + length : NO_MATCH;
    }

    private int atOrZero(int index) {
        return index >= 0 && index < subject.length() ? subject.at(index) : 0;
    }
}
