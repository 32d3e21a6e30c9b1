package org.skang.squeal.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.transfer.TransferOptions;

class ReadingTest {
    private static final List<String> CLEAN = List.of("[id, name]", "[1, Zoë]", "[2, a, b; c]");

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,name\n1,Zoë\n2,\"a, b; c\"\n",
                "\uFEFFid,name\r\n1,Zoë\r\n2,\"a, b; c\"",
                "id;name\r1;Zoë\r2;\"a, b; c\"\r",
                "id\tname\n1\tZoë\r\n2\ta, b; c\n\n\n",
                "sep=|\nid|name\n1|Zoë\n2|a, b; c\n",
                "sep=;\r\nid;name\n1;Zoë\n2;\"a, b; c\"\n",
                "People, as of May\n\nid,name\n1,Zoë\n2,\"a, b; c\"\n",
                "All people,,\nid,name,\n1,Zoë,\n,,\n   \n2,\"a, b; c\",\n,,\n",
                "id, name \n1, Zoë\n2, \"a, b; c\"\n",
                "\"id\",\"name\"\n\"1\",\"Zoë\"\n\"\",\"\"\n\"2\",\"a, b; c\"\n"
            })
    void separatedTextAsPeopleSaveIt(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), text);
        assertThat(read(file, Set.of("id", "name"))).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void encodings(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"), "id,name\n1,Zoë\n2,\"a, b; c\"\n", Charset.forName(encoding));
        assertThat(read(file, Set.of())).isEqualTo(CLEAN);
        assertThat(notes).hasSize(encoding.equals("windows-1252") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Привет мир", "GBK,北京市朝阳区", "Shift_JIS,カタカナの名前", "windows-1250,Wałęsa", "IBM850,Müller"})
    void otherCodePagesMustBeNamed(String encoding, String word) throws IOException {
        Charset charset = Charset.forName(encoding);
        Path file = Files.writeString(folder.resolve("a.csv"), "name\n" + word + "\n", charset);
        assertThatThrownBy(() -> read(file, Set.of())).hasMessageContainingAll("line 2", "--encoding");
        try (InputFile input =
                InputFile.open(file, new TransferOptions().encoding(encoding).notes(notes::add), name -> false)) {
            assertThat(input.source().records().head(1).get(0).cells()).containsExactly(word);
        }
    }

    @Test
    void aStrayByteInUnicodeIsLocated() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "name\nZoë\n");
        Files.write(file, new byte[] {'J', 'o', 's', (byte) 0xE9}, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> read(file, Set.of())).hasMessageContainingAll("line 3", "not UTF-8");
    }

    @Test
    void aTitleIsFoundWithNoKnownNames() throws IOException {
        assertThat(read("a.csv", "Stock list\nExported:,today\n\ncode,name,price,unit\nA,Nut,1,kg\n"))
                .containsExactly("[code, name, price, unit]", "[A, Nut, 1, kg]");
        assertThat(notes).singleElement().asString().contains("line 4");
    }

    @Test
    void decimalCommasAreNotSeparators() throws IOException {
        assertThat(read("a.csv", "a;b\n1,5;2,5\n")).containsExactly("[a, b]", "[1,5, 2,5]");
        assertThat(read("a.csv", "price\n1,5\n2,25\n")).containsExactly("[price]", "[1,5]", "[2,25]");
    }

    @Test
    void anEmptyCellIsNotTheEmptyString() throws IOException {
        assertThat(read("a.csv", "a,b,c\n,\"\",\" x \"\n")).containsExactly("[a, b, c]", "[null, ,  x ]");
    }

    @Test
    void aLongLineIsFlawedAndAShortOneIsFilled() throws IOException {
        assertThat(read("a.csv", "a,b\n1,2\n3\n4,5,6\n7,8\n"))
                .containsExactly("[a, b]", "[1, 2]", "[3, null]", "4: it has 3 cells, and the header has 2", "[7, 8]");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ", "})
    void brokenQuotesAreLocated(String separator) {
        assertThatThrownBy(() -> read("a.csv", "a,b\n1,x\n2,\"open\n3,y\n".replace(",", separator)))
                .hasMessageContainingAll("line 3", "never closed");
        assertThatThrownBy(() -> read("a.csv", "a,b\n1,x\n2,\"Big\" Joe\n".replace(",", separator)))
                .hasMessageContainingAll("line 3", "closing quote");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{\"id\": 1, \"name\": \"Zo\\u00eb\"}, {\"name\": \"a, b; c\", \"id\": 2},]",
                "// people\n{\"count\": 2, \"tags\": [1], \"rows\": [{\"id\": 1, \"name\": \"Zoë\"},\n{\"id\": 2, \"name\": \"a, b; c\"}], \"next\": {}}",
                "{\"id\": 1, \"name\": \"Zoë\"}\r\n\r\n{\"id\": 2, \"name\": \"a, b; c\"}"
            })
    void jsonInItsUsualShapes(String text) throws IOException {
        assertThat(read("a.json", text)).isEqualTo(CLEAN);
    }

    @Test
    void jsonKeepsDigitsNestingAndMissingKeys() throws IOException {
        assertThat(read(
                        "a.jsonl",
                        "{\"a\": 2147483647.2147483647}\nnonsense\n{\"b\": {\"x\": [1.10, null]}, \"a\": null}\n"))
                .satisfiesExactly(
                        header -> assertThat(header).isEqualTo("[a, b]"),
                        first -> assertThat(first).isEqualTo("[2147483647.2147483647, ABSENT]"),
                        second -> assertThat(second).startsWith("2: this is not a JSON object"),
                        third -> assertThat(third).isEqualTo("[null, {\"x\":[1.10,null]}]"));
    }

    @Test
    void brokenJsonIsLocated() {
        assertThatThrownBy(() -> read("a.json", "[{\"a\": 1},\n{\"a\": 2}"))
                .hasMessageContainingAll("a.json, line 2", "end-of-input");
        assertThatThrownBy(() -> read("a.json", "[{\"a\": 1, \"a\": 2}]")).hasMessageContaining("Duplicate");
        assertThatThrownBy(() -> read("a.json", "[[1, 2]]")).hasMessageContaining("must be an object");
    }

    @Test
    void limits() {
        assertThatThrownBy(() -> read("a.json", "[{\"a\":" + "[".repeat(100_000)))
                .hasMessageContaining("200 levels");
        assertThatThrownBy(() -> read("a.csv", "sep=,\n" + "a,".repeat(20_000))).hasMessageContaining("16,384 columns");
        assertThatThrownBy(() -> read("a.csv", " \n")).hasMessage("a.csv is empty");
        assertThatThrownBy(() -> read(folder.resolve("none.csv"), Set.of())).hasMessageContaining("no such file");
    }

    private List<String> read(String name, String text) throws IOException {
        return read(Files.writeString(folder.resolve(name), text), Set.of());
    }

    private List<String> read(Path file, Set<String> known) {
        try (InputFile input = InputFile.open(file, new TransferOptions().notes(notes::add), known::contains)) {
            RecordSource source = input.source();
            List<String> rows = new ArrayList<>(List.of(source.headers().toString()));
            source.records()
                    .scan(entry -> rows.add(
                            entry.flaw() != null
                                    ? entry.line() + ": " + entry.flaw()
                                    : entry.cells()
                                            .subList(0, source.headers().size())
                                            .toString()));
            return rows;
        }
    }
}
