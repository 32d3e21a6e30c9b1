package org.skang.squeal.internal.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.value.IsoText;
import org.skang.value.Unparsed;

class CellFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [h]:mm                     | 1.5625             | 37:30:00
            [mm]:ss                    | 0.0625             | 01:30:00
            [h]:mm;-[h]:mm             | -0.0625            | -01:30:00
            [ss].00                    | 1.00000579         | 24:00:00.500
            h:mm                       | 1                  | 24:00:00
            h:mm AM/PM                 | 45351.5            | 2024-02-29 12:00:00
            [$-F400]h:mm:ss\\ AM/PM    | 0.75               | 18:00:00
            [$-411]ggge"x"m"x"d"x"     | 45351              | 2024-02-29
            mmm-yy                     | 45351              | 2024-02-29
            d/m/yyyy                   | 45351.25           | 2024-02-29 06:00:00
            d/m/yyyy                   | 61                 | 1900-03-01
            d/m/yyyy                   | -1                 | 1899-12-29
            00000\\-0000               | 21341234           | 02134-1234
            "INV-"0000                 | 42                 | INV-0042
            000                        | 12345              | 12345
            000\\.000\\-00             | 1234567            | 012.345-67
            0#" "##" "##               | 12345              | 01 23 45
            [<=9999]##-##;(##) ##-##   | 1234               | 12-34
            [<=9999]##-##;(##) ##-##   | 561234             | (56) 12-34
            00000                      | 1.5                | 1.5
            `#\\ ###\\ ##0`            | 1234567            | 1234567
            `#,##0 DM`                 | 1200               | 1200
            0" days"                   | 3                  | 3
            0.00E+00                   | 1200               | 1200
            General" h"                | 7                  | 7
            """)
    void aNumberIsWhatItsFormatMakesOfIt(String format, BigDecimal stored, String shown) {
        assertThat(IsoText.of(CellFormat.of(164, format).value(stored, false))).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "31,45351,2024-02-29",
        "32,0.5,12:00:00",
        "55,0.5,12:00:00",
        "55,45351,2024-02-29",
        "71,45351,2024-02-29",
        "46,2,48:00:00",
        "44,2,2"
    })
    void builtInFormatsHaveNoText(int id, BigDecimal stored, String shown) {
        assertThat(IsoText.of(CellFormat.of(id, null).value(stored, false))).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "14,2024-02-29T00:00:00Z,2024-02-29",
        "22,2024-02-29T13:04:59.99999999999987,2024-02-29 13:05:00",
        "20,13:05:00,13:05:00",
        "20,1899-12-30T13:05:00,13:05:00",
        "46,1900-01-01T13:30:00,37:30:00",
        "46,PT37H30M,37:30:00",
        "14,2024-02-30,2024-02-30"
    })
    void datesMayBeStoredAsText(int id, String stored, String shown) {
        assertThat(IsoText.of(CellFormat.of(id, null).value(stored, LocalDate.of(1899, 12, 31))))
                .isEqualTo(shown);
    }

    @Test
    void daysThatNeverWereAreProblems() {
        CellFormat date = CellFormat.of(14, null);
        assertThat(date.value(BigDecimal.valueOf(60), false))
                .isInstanceOf(Unparsed.class)
                .hasToString("1900-02-29");
        assertThat(date.value(BigDecimal.ZERO, false)).isInstanceOf(Unparsed.class);
        assertThat(date.value(BigDecimal.valueOf(60), true)).isEqualTo(LocalDate.of(1904, 3, 1));
    }
}
