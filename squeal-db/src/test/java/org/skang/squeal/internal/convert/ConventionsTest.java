package org.skang.squeal.internal.convert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

class ConventionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DECIMAL  |       | 1,234 ~ 2,5                    | 1.234 ~ 2.5
            DECIMAL  |       | 1,234 ~ 2.5                    | 1234 ~ 2.5
            DECIMAL  |       | 1.234 ~ 1.234,50               | 1234 ~ 1234.50
            DECIMAL  |       | 1.234 ~ 0.500                  | 1.234 ~ 0.500
            DECIMAL  |       | 1.234                          | 1.234
            DECIMAL  |       | 1\u00A0234,5 ~ −7 ~ 1’000 ~ ,5 | 1234.5 ~ -7 ~ 1000 ~ 0.5
            DECIMAL  |       | 12,34,567.5 ~ 1.5e3 ~ １２      | 1234567.5 ~ 1500 ~ 12
            DECIMAL  | de-DE | 1.234                          | 1234
            DECIMAL  | en-US | 1,234                          | 1234
            DECIMAL  | en-US | 1,234 ~ 2,5                    | 1.234 ~ 2.5
            INTEGER  |       | 1,234 ~ 1,234,567 ~ 12.0       | 1234 ~ 1234567 ~ 12
            DATE     |       | 03/04/2024 ~ 13/04/2024        | 2024-04-03 ~ 2024-04-13
            DATE     |       | 3/4/2024 ~ 4/13/2024           | 2024-03-04 ~ 2024-04-13
            DATE     | en-GB | 03.04.2024                     | 2024-04-03
            DATE     | de-DE | 03/04/2024                     | 2024-04-03
            DATE     | en-US | 03.04.2024                     | 2024-03-04
            DATE     | de-DE | 3. März 2024                   | 2024-03-03
            DATE     |       | 31 Jan 2024 ~ Feb 1, 2024 ~ 2024/3/4 ~ 20240305 | 2024-01-31 ~ 2024-02-01 ~ 2024-03-04 ~ 2024-03-05
            DATE     |       | 2024-01-31T00:00:00 ~ 05/05/2024 | 2024-01-31 ~ 2024-05-05
            DATETIME |       | 1/31/2024 1:05 PM ~ 2/1/2024   | 2024-01-31 13:05:00 ~ 2024-02-01 00:00:00
            BOOLEAN  |       | Yes ~ n ~ TRUE ~ 0 ~ ja        | true ~ false ~ true ~ false ~ true
            BYTES    |       | 00ff ~ 0x0A                    | 00ff ~ 0a
            """)
    void aColumnIsReadByAllItsValues(Type type, String locale, String cells, String values) {
        List<Object> read = read(type, locale, RecordSource.Origin.COMMAS, cells);
        assertThat(read).doesNotHaveAnyElementsOfTypes(Unparsed.class);
        assertThat(read).map(IsoText::of).containsExactly(values.split(" ~ ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DECIMAL | COMMAS     | 1,234 ~ 12              | --locale
            DECIMAL | SEMICOLONS | 1.234 ~ 12              | --locale
            INTEGER | COMMAS     | 1.000                   | --locale
            DECIMAL | COMMAS     | 2,5 ~ 2.5               | has both 2.5 (line 2) and 2,5 (line 1)
            DATE    | COMMAS     | 03/04/2024 ~ 2024-04-13 | --locale
            DATE    | COMMAS     | 13/04/2024 ~ 04/13/2024 | has both
            DATE    | COMMAS     | 31/01/24                | four digits
            DATE    | COMMAS     | 30/02/2024              | must be a date
            DATE    | COMMAS     | 2024-01-31 10:00        | no time of day
            INTEGER | COMMAS     | 1.23457E+17             | cut off
            DECIMAL | COMMAS     | 1,23,4                  | must be a number
            BOOLEAN | COMMAS     | maybe                   | yes or no
            """)
    void nothingIsGuessed(Type type, RecordSource.Origin origin, String cells, String reason) {
        assertThat(read(type, null, origin, cells).get(0))
                .isInstanceOfSatisfying(
                        Unparsed.class,
                        unparsed -> assertThat(unparsed.reason()).contains(reason));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 ~ -20 ~ 0                          | INTEGER
            1,234 ~ 1,234,567                    | INTEGER
            1 ~ 2,50                             | DECIMAL
            1.5 ~ 2,5                            | STRING
            1e-300 ~ 2                           | NUMBER
            123 ~ 00123                          | STRING
            12345678901234567890                 | STRING
            +4712345678                          | STRING
            555 123 456                          | STRING
            192.168.100.200                      | STRING
            yes ~ No                             | BOOLEAN
            2024-01-31 ~ 13/02/2024              | DATE
            2024-01-31 ~ 2024-01-31 10:00        | DATETIME
            2024-01-31 10:00Z ~ 2024-01-31 10:00 | STRING
            10:00 ~ 23:59:59                     | TIME
            1 ~ x                                | STRING
            """)
    void aNewColumnKeepsEveryValue(String cells, Type type) {
        TypeGuesser guess = new TypeGuesser(null);
        Stream.of(cells.split(" ~ ")).forEach(guess::add);
        assertThat(guess.column("a").type).isEqualTo(type);
    }

    @Test
    void headersMatchByNameSpacingAndCaption() {
        Stuff own = new Stuff("t", Type.KEYED);
        Stream.of("unit_price", "cafe", "a", "A", "qty,n").forEach(names -> own.declare(names, Type.STRING));
        own.declare("dob", Type.DATE).set("label", "Born on");
        List<String> headers = List.of("Unit  Price", "CAFÉ", "A", "a", "born on", "n", "other");
        assertThat(HeaderMatcher.match(headers, own, Map.of()))
                .map(field -> field == null ? "-" : field.name())
                .containsExactly("unit_price", "cafe", "A", "a", "dob", "qty", "-");
        assertThat(HeaderMatcher.match(headers, own, Map.of("other", "qty", "#1", "")))
                .map(field -> field == null ? "-" : field.name())
                .containsExactly("-", "cafe", "A", "a", "dob", "-", "qty");
    }

    private static List<Object> read(Type type, String locale, RecordSource.Origin origin, String cells) {
        List<String> texts = List.of(cells.split(" ~ ", -1));
        RecordScanner records = RecordScanner.of(IntStream.range(0, texts.size())
                .mapToObj(i -> DataRecord.of(i + 1, new Object[] {texts.get(i)}))
                .toList());
        RecordSource source = new RecordSource("a.csv", List.of("a"), records, "place.line", origin);
        ColumnReader reader = new ColumnReader(
                source,
                new ConventionDetector(source, List.of(type)),
                0,
                type,
                locale == null ? null : Locale.forLanguageTag(locale),
                false);
        return texts.stream().map(reader::read).toList();
    }
}
