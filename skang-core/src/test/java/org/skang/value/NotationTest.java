package org.skang.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NotationTest {
    private static final List<String> PIECES =
            List.of("a", ",", " ", "\"", "\\", "{", "}", "[", "]", "null", "NULL", "\n", "\t", "$1", "\u2003");

    @ParameterizedTest
    @EnumSource(names = {"BRACES", "BRACKETS"})
    void anyItemsAreReadBackAsTheyWereWritten(Notation notation) {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            List<@Nullable String> items = new ArrayList<>();
            for (int left = random.nextInt(4); left > 0; left--) {
                items.add(random.nextInt(8) == 0 ? null : item(random));
            }
            String text = notation.join(items);

            assertThat(notation.split(text)).as(text).isEqualTo(items);
        }
    }

    private static String item(Random random) {
        return random.ints(random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }
}
