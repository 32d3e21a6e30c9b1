package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.thing.Parent;
import org.skang.value.IsoText;
import org.skang.value.Type;

class FilterTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decimal  | >= 1.5                 | AT_LEAST 1.5
            integer  | -5..-1                 | AT_LEAST -5, AT_MOST -1
            integer  | ..9                    | AT_MOST 9
            integer  | Not Empty              | 'NOT_EMPTY '
            boolean  | yes                    | EQUAL true
            string   | wait..                 | CONTAINS wait..
            string   | <b>                    | CONTAINS <b>
            string   | <>x                    | NOT_EQUAL x
            string   | =empty                 | EQUAL empty
            date     | 2024-01-01..2024-01-31 | AT_LEAST 2024-01-01, AT_MOST 2024-01-31
            datetime | 2024-02-29             | AT_LEAST 2024-02-29 00:00:00, LESS 2024-03-01 00:00:00
            datetime | >2024-02-29            | AT_LEAST 2024-03-01 00:00:00
            datetime | >2024-02-29 08:00      | GREATER 2024-02-29 08:00:00
            """)
    void reads(String type, String text, String conditions) {
        assertThat(filter(type).parse(text).stream()
                        .map(filter -> filter.test() + " " + IsoText.of(filter.value()))
                        .collect(Collectors.joining(", ")))
                .isEqualTo(conditions);
    }

    @ParameterizedTest
    @CsvSource({"integer, >=5", "integer, <>0", "integer, empty", "integer, not empty", "string, oslo", "string, =oslo"
    })
    void showsAScriptsFilterAsItWouldBeTyped(String type, String text) {
        FilterText filter = filter(type);

        assertThat(filter.describe(filter.parse(text))).isEqualTo(text);
    }

    @Test
    void saysWhatIsWrong() {
        assertThatThrownBy(() -> filter("integer").parse(">"))
                .hasMessage("The filter for Size needs a value after the sign");
        assertThatThrownBy(() -> filter("date").parse("soon"))
                .hasMessageStartingWith("The filter for Size must be a date");
    }

    private static FilterText filter(String type) {
        return new FilterText(new Parent().declare("size", Type.named(type)));
    }
}
