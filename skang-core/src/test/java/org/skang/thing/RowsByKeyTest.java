package org.skang.thing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RowsByKeyTest {
    @Test
    void rowsAreFoundAfterOthersWithTheSameHashHaveGone() {
        Keyed table = new Keyed("items");
        Map<Long, Row> expected = new HashMap<>();
        Random random = new Random(1);
        for (int step = 0; step < 20_000; step++) {
            // A long's hash is its two halves combined, so these keys have only 16 hashes among them.
            long key = (long) random.nextInt(16) << 32 | random.nextInt(16);
            assertThat(table.find((double) key)).isSameAs(expected.get(key));
            if (random.nextBoolean()) {
                expected.put(key, table.put(key, Map.of()));
            } else {
                expected.remove(key);
                table.remove(key);
            }
            assertThat(table.count()).isEqualTo(expected.size());
        }
    }
}
