package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TsvTest {
    @Test
    void readsWhatSpreadsheetsCopy() {
        assertThat(Tsv.read("a\t\"b\tc\nd\"\r\n\t\"say \"\"hi\"\"\"\r\n"))
                .containsExactly(List.of("a", "b\tc\nd"), List.of("", "say \"hi\""));
        assertThat(Tsv.read("a\t")).containsExactly(List.of("a", ""));
        assertThat(Tsv.read("")).isEmpty();
    }

    @Test
    void keepsQuotesThatEncloseNoCell() {
        assertThat(Tsv.read("\"5\" disk\t\"open\nnext"))
                .containsExactly(List.of("\"5\" disk", "\"open"), List.of("next"));
    }

    @Test
    void anyCellsComeBackAsTheyWere() {
        Random random = new Random(1);
        Supplier<String> cell = () -> random.ints(random.nextInt(5), 0, 6)
                .mapToObj(i -> "a \"\t\r\n".substring(i, i + 1))
                .collect(Collectors.joining());
        for (int i = 0; i < 2000; i++) {
            List<List<String>> rows = Stream.generate(() ->
                            Stream.generate(cell).limit(1 + random.nextInt(3)).toList())
                    .limit(3)
                    .toList();

            assertThat(Tsv.read(Tsv.write(rows))).isEqualTo(rows);
        }
    }
}
