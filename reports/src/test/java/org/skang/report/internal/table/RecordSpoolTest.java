package org.skang.report.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.style.TextStyle;

class RecordSpoolTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 20_000, Long.MAX_VALUE})
    void linesComeBackInOrderHoweverLittleMemoryThereIs(long memory) {
        Random random = new Random(7);
        Map<Long, List<RecordSpool.Line>> expected = new TreeMap<>();
        List<RecordSpool.Line> lines = new ArrayList<>();
        BigDecimal[] total = {BigDecimal.ZERO};
        try (RecordSpool spool = new RecordSpool(Comparator.comparing(keys -> keys.get(0)), memory)) {
            for (int i = 0; i < 500; i++) {
                long group = random.nextInt(30) - 10L;
                RecordSpool.Line line = new RecordSpool.Line(
                        List.of(i + "ż".repeat(random.nextInt(200))),
                        i % 3 == 0 ? List.of(TextStyle.from("danger")) : List.of());
                expected.computeIfAbsent(group, any -> new ArrayList<>()).add(line);
                spool.add(List.of(GroupKey.of(group, "", null)), new BigDecimal[] {new BigDecimal("0.01")}, line);
            }
            spool.visit(new RecordSpool.Visitor() {
                @Override
                public void group(List<GroupKey> keys, BigDecimal[] sums) {
                    RecordSpool.addTo(total, sums);
                }

                @Override
                public void line(RecordSpool.Line line) {
                    lines.add(line);
                }
            });
        }

        assertThat(lines)
                .isEqualTo(expected.values().stream().flatMap(List::stream).toList());
        assertThat(total[0]).isEqualTo("5.00");
    }
}
