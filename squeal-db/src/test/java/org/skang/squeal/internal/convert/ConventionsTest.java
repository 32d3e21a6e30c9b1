package org.skang.squeal.internal.convert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;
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
            DECIMAL  |       | $4.50 ~ -$1,200 ~ ($3.00) ~ $(2) ~ $ - ~ 7 | 4.50 ~ -1200 ~ -3.00 ~ -2 ~ 0 ~ 7
            DECIMAL  |       | 4,50 € ~ EUR 1.200 ~ 12,- € ~ 3,10- € | 4.50 ~ 1200 ~ 12.00 ~ -3.10
            DECIMAL  |       | 12.5% ~ -3 % ~ (1%) ~ +2%      | 0.125 ~ -0.03 ~ -0.01 ~ 0.02
            INTEGER  |       | 12% ~ 100%                     | 12 ~ 100
            INTEGER  |       | +15000000 ~ -3                 | 15000000 ~ -3
            DECIMAL  |       | N/A ~ - ~ null ~ 12.00-        | ' ~  ~  ~ -12.00'
            BOOLEAN  |       | -1 ~ n/a ~ 0                   | true ~  ~ false
            DATE     |       | 3/30/24 ~ 4/2/99 ~ 5-Mar-24    | 2024-03-30 ~ 1999-04-02 ~ 2024-03-05
            DATE     |       | 02.03.2024 ~ 1. 2. 24          | 2024-03-02 ~ 2024-02-01
            DATE     | ja-JP | 24/03/15                       | 2024-03-15
            DATETIME |       | 3/30/24 1:05 PM                | 2024-03-30 13:05:00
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
            DATE    | COMMAS     | 24-03-15                | four digits
            DECIMAL | COMMAS     | $4 ~ 5 €                | two currencies
            DECIMAL | COMMAS     | 1.200 €                 | --locale
            DECIMAL | COMMAS     | 12% ~ 15                | no percent sign
            DATE    | COMMAS     | 24/03/15 ~ 24/03/16     | where its year is
            DECIMAL | COMMAS     | (-4)                    | must be a number
            INTEGER | COMMAS     | +4712345678             | phone number
            DECIMAL | TABLE      | N/A                     | must be a number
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
            NO ~ NO                              | STRING
            NO ~ YES                             | BOOLEAN
            true ~ NO                            | STRING
            NA ~ NA                              | STRING
            1 ~ N/A                              | INTEGER
            1.1 ~ 1.10                           | STRING
            $4.50 ~ ($1,200.00)                  | DECIMAL
            $4 ~ £4                              | STRING
            5% ~ 10%                             | DECIMAL
            5% ~ 10                              | STRING
            +5 ~ -3                              | INTEGER
            +47 ~ +1                             | STRING
            (1) ~ (2)                            | STRING
            1990- ~ 1985                         | STRING
            3 ~ 1 200                            | INTEGER
            CAD101                               | STRING
            3/30/24 ~ 5-Mar-24                   | DATE
            1.2.10                               | STRING
            20-11-12                             | STRING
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
        return read(List.of(type), locale, origin, cells, note -> {});
    }

    /** The values of the first column. */
    private static List<Object> read(
            List<Type> types, String locale, RecordSource.Origin origin, String cells, Consumer<String> notes) {
        List<String[]> rows =
                Stream.of(cells.split(" ~ ", -1)).map(row -> row.split(" & ")).toList();
        RecordScanner records = RecordScanner.of(IntStream.range(0, rows.size())
                .mapToObj(i -> DataRecord.of(i + 1, rows.get(i)))
                .toList());
        RecordSource source = new RecordSource("a.csv", List.of("a", "b"), records, "place.line", origin);
        TransferOptions options = new TransferOptions()
                .locale(locale == null ? null : Locale.forLanguageTag(locale))
                .notes(notes);
        ColumnReader reader = new ColumnReader(
                source,
                new ConventionDetector(source, types, options.locale()),
                0,
                new ColumnReader.Wanted(types.get(0), -1, false, false),
                options);
        return rows.stream().map(row -> reader.read(row[0])).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DECIMAL | DATE    | SEMICOLONS | 1.200 & 02.03.2024   | 1200
            DECIMAL | ANY     | SEMICOLONS | 1.200 & 22.03.2024   | 1200
            DECIMAL | DECIMAL | SEMICOLONS | 1.200 & 4,50         | 1200
            INTEGER | DATE    | COMMAS     | 1,200 & 3/30/2024    | 1200
            DATE    | DATE    | COMMAS     | 3/4/2024 & 3/30/2024 | 2024-03-04
            DATE    | DECIMAL | SEMICOLONS | 3/4/2024 & 4,50      | 2024-04-03
            """)
    void aFileHasOneConvention(Type type, Type other, RecordSource.Origin origin, String cells, String value) {
        List<String> notes = new ArrayList<>();
        assertThat(read(List.of(type, other), null, origin, cells, notes::add))
                .map(IsoText::of)
                .containsExactly(value);
        assertThat(notes).singleElement().asString().contains("'a'", "is read as " + value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DECIMAL | DATE    | 1.200 & 02.03.2024 | such as --locale en-GB or --locale de-DE
            DECIMAL | DATE    | 1,200 & 30/3/2024  | such as --locale en-GB or --locale de-DE
            DATE    | DECIMAL | 3/4/2024 & 1.200   | de-DE (1.234,5 and 31.12), for both numbers and dates
            """)
    void aHintSuitsTheOtherColumns(Type type, Type other, String cells, String hint) {
        assertThat(read(List.of(type, other), null, RecordSource.Origin.COMMAS, cells, note -> {})
                        .get(0))
                .isInstanceOfSatisfying(
                        Unparsed.class,
                        unparsed -> assertThat(unparsed.reason()).endsWith(hint));
    }
}
