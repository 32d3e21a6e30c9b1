package org.skang.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Records that can be read any number of times, in the same order, without holding them in memory. */
@FunctionalInterface
public interface RecordScanner {
    /** Records that are in memory anyway. */
    static RecordScanner of(List<DataRecord> entries) {
        return visitor -> {
            for (DataRecord entry : entries) {
                if (!visitor.test(entry)) {
                    return;
                }
            }
        };
    }

    /** Hands over each record until the visitor returns false. */
    void scan(Predicate<DataRecord> visitor);

    /** The first records. */
    default List<DataRecord> head(int count) {
        List<DataRecord> head = new ArrayList<>();
        scan(entry -> head.add(entry) && head.size() < count);
        return head;
    }
}
