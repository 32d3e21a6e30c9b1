package org.skang.squeal.internal.convert;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.format.SheetNumber;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.transfer.TransferOptions;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Cells that are not text, as workbooks and JSON have them. */
class TypedCellsTest {
    @ParameterizedTest
    @CsvSource({
        "NUMBER, 0.30000000000000004, 0, 0.30000000000000004",
        "DECIMAL, 0.30000000000000004, 0, 0.3",
        "STRING, 123, 5, 00123",
        "INTEGER, 123, 5, 123",
        "DATE, 45351, 0, 2024-02-29",
        "DATETIME, 45351.5, 0, 2024-02-29 12:00:00",
        "TIME, 0.75, 0, 18:00:00",
        "DATE, 20240229, 0, 2024-02-29",
        "BOOLEAN, 1, 0, true"
    })
    void aSheetsNumberTakesItsFieldsType(Type type, BigDecimal stored, int digits, String value) {
        Object read = read(type, new SheetNumber(stored, digits, false));
        assertThat(Type.of(read)).isEqualTo(type);
        assertThat(IsoText.of(read)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({
        "STRING, 4111111111111110000, digits cut off",
        "DATE, 2024, must be a date",
        "DATE, 45351.5, no time of day",
        "INTEGER, 1.5, whole number"
    })
    void aNumberThatWouldBeMisreadIsAProblem(Type type, BigDecimal stored, String reason) {
        assertThat(read(type, new SheetNumber(stored, 0, false)))
                .isInstanceOfSatisfying(
                        Unparsed.class, problem -> assertThat(problem.reason()).contains(reason));
    }

    @Test
    void otherValuesConvertOnlyWithoutLoss() {
        assertThat(read(Type.INTEGER, true)).isEqualTo(1L);
        assertThat(read(Type.STRING, LocalDate.of(2024, 2, 29))).isEqualTo("2024-02-29");
        assertThat(read(Type.ANY, new BigDecimal("7"))).isEqualTo(7L);
        assertThat(read(Type.ANY, new BigDecimal("7.0"))).isEqualTo(new BigDecimal("7.0"));
        assertThat(read(Type.NUMBER, new BigDecimal("1e400"))).isInstanceOf(Unparsed.class);
        assertThat(read(Type.STRING, List.of(1))).isInstanceOf(Unparsed.class);
        assertThat(read(Type.BYTES, 12L)).isInstanceOf(Unparsed.class);
    }

    private static Object read(Type type, Object cell) {
        RecordSource source =
                new RecordSource("a.xlsx", List.of("a"), visitor -> {}, "place.row", RecordSource.Origin.DOCUMENT);
        return new ColumnReader(
                        source,
                        new ConventionDetector(source, List.of(type), null),
                        0,
                        new ColumnReader.Wanted(type, -1, false, false),
                        new TransferOptions())
                .read(cell);
    }
}
