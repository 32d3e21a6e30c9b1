package org.skang.squeal.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Sorting more than is held in memory. */
class RecordSorterTest {
    @Test
    void runsAreMergedWhateverTheSizeOfARecord() {
        Random random = new Random(1);
        List<byte[]> given = new ArrayList<>();
        List<byte[]> sorted = new ArrayList<>();
        try (RecordSorter sorter = new RecordSorter()) {
            for (int i = 0; i < 100_000; i++) {
                byte[] content = new byte[random.nextInt(i % 5000 == 0 ? 300_000 : 60)];
                random.nextBytes(content);
                given.add(content);
                sorter.add(content);
            }
            sorter.drain(sorted::add);
        }
        given.sort(Arrays::compareUnsigned);
        assertThat(Arrays.deepEquals(sorted.toArray(), given.toArray())).isTrue();
    }
}
