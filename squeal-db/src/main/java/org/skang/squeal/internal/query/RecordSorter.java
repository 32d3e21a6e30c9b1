package org.skang.squeal.internal.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** Sorts any number of byte arrays in bounded memory: a few megabytes at a time into a file, and then by merging. */
final class RecordSorter implements AutoCloseable {
    /** Small, since the collector stops the window while it copies these. */
    private static final int RUN_BYTES = 2 << 20;

    private static final int ARRAY_OVERHEAD = 24;

    private final RecordFile file = new RecordFile();
    private final List<byte[]> held = new ArrayList<>();
    private final List<SortedRun> runs = new ArrayList<>();
    private long heldBytes;

    private static final class SortedRun {
        final RecordFile.RecordReader reader;
        int left;
        byte[] head = {};

        SortedRun(RecordFile.RecordReader reader, int length) {
            this.reader = reader;
            left = length;
        }

        boolean advance() {
            if (left == 0) {
                return false;
            }
            left--;
            head = reader.next();
            return true;
        }
    }

    void add(byte[] content) {
        held.add(content);
        heldBytes += content.length + ARRAY_OVERHEAD;
        if (heldBytes > RUN_BYTES) {
            spill();
        }
    }

    /** Hands over all the arrays, in the order of their unsigned bytes. */
    void drain(Consumer<byte[]> visitor) {
        spill();
        PriorityQueue<SortedRun> queue =
                new PriorityQueue<>((one, other) -> Arrays.compareUnsigned(one.head, other.head));
        for (SortedRun run : runs) {
            if (run.advance()) {
                queue.add(run);
            }
        }
        while (!queue.isEmpty()) {
            SortedRun least = queue.remove();
            visitor.accept(least.head);
            if (least.advance()) {
                queue.add(least);
            }
        }
    }

    @Override
    public void close() {
        file.close();
    }

    private void spill() {
        held.sort(Arrays::compareUnsigned);
        runs.add(new SortedRun(file.from(file.end()), held.size()));
        held.forEach(file::add);
        held.clear();
        heldBytes = 0;
    }
}
