package org.skang.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Records that can be read any number of times, in the same order, without holding them in memory. */
@FunctionalInterface
public interface RecordScanner {
    /** Records that are already in memory. */
    static RecordScanner of(List<DataRecord> records) {
        return visitor -> {
            for (DataRecord record : records) {
                if (!visitor.test(record)) {
                    return;
                }
            }
        };
    }

    /** Passes each record to the visitor until that returns false. A failure to read is an unchecked exception. */
    void scan(Predicate<DataRecord> visitor);

    /** Passes every record to an action that may fail to write it. */
    default void forEach(RecordAction action) throws IOException {
        try {
            scan(record -> {
                try {
                    action.accept(record);
                    return true;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    /** The first records. */
    default List<DataRecord> head(int count) {
        List<DataRecord> head = new ArrayList<>();
        scan(record -> head.add(record) && head.size() < count);
        return head;
    }

    /** What {@link #forEach} does with a record. */
    @FunctionalInterface
    interface RecordAction {
        /** Handles one record. */
        void accept(DataRecord record) throws IOException;
    }
}
