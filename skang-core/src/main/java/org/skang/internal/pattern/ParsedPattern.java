package org.skang.internal.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A parsed pattern. Immutable. */
final class ParsedPattern {
    static final String UNFINISHED_CAPTURE = "unfinished capture";

    final Node[] nodes;
    final List<Capture> captures;
    final boolean isAnchored;

    ParsedPattern(List<Node> nodes, List<Capture> captures, boolean isAnchored) {
        this.nodes = nodes.toArray(new Node[0]);
        this.captures = List.copyOf(captures);
        this.isAnchored = isAnchored;
    }

    Optional<String> problem() {
        if (nodes.length > 0 && nodes[nodes.length - 1] instanceof Node.Malformed malformed) {
            return Optional.of(malformed.problem());
        }
        boolean isUnfinished = captures.stream().anyMatch(capture -> capture.kind() == Capture.Kind.UNFINISHED);
        return isUnfinished ? Optional.of(UNFINISHED_CAPTURE) : Optional.empty();
    }

    ParsedPattern anchoredAtBothEnds() {
        List<Node> extended = new ArrayList<>(Arrays.asList(nodes));
        extended.add(new Node.End());
        return new ParsedPattern(extended, captures, true);
    }
}
