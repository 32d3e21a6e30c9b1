package org.skang.squeal.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellFormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            #,##0.00         | #,##0.00
            $#,##0;($#,##0)  | "$"#,##0;"($"#,##0")"
            0.0%             | 0.0%
            0' %'            | 0" %"
            %,.2f kg         | #,##0.00" kg"
            %d%%             | 0"%"
            %05d             |
            0.0E0            |
            """)
    void aNumberFormatKeepsItsMeaning(String format, String inSheet) {
        assertThat(CellFormats.ofNumbers(format)).isEqualTo(inSheet);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dd.MM.uuuu | dd\\.mm\\.yyyy
            d-MMM-yy   | d-mmm-yy
            'Q'Q yyyy  |
            """, quoteCharacter = '`')
    void aDateFormatKeepsItsMeaning(String format, String inSheet) {
        assertThat(CellFormats.ofDates(format)).isEqualTo(inSheet);
    }
}
