package org.skang.squeal.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Records that can be read any number of times, in the same order, without holding them in memory. */
@FunctionalInterface
public interface Scanner {
    /** Records that are in memory anyway. */
    static Scanner of(List<Entry> entries) {
        return visitor -> {
            for (Entry entry : entries) {
                if (!visitor.test(entry)) {
                    return;
                }
            }
        };
    }

    /** Hands over each record until the visitor returns false. */
    void scan(Predicate<Entry> visitor);

    /** The first records. */
    default List<Entry> head(int count) {
        List<Entry> head = new ArrayList<>();
        scan(entry -> head.add(entry) && head.size() < count);
        return head;
    }
}
