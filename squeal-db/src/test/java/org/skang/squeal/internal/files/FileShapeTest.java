package org.skang.squeal.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.live.Cancellation;
import org.skang.transfer.TransferOptions;

/** In these tables a slash ends a line. In the results a bar parts the cells, and a bad row is its line and '!'. */
class FileShapeTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final TransferOptions options = new TransferOptions().notes(notes::add);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        Shop:,North/Till:,7//Day,Sum/2024-05-01,3/ => Day|Sum/2024-05-01|3 => header is on line 4
        Shop:,North/Till:,7/Day,Sum/2024-05-01,3/ => Day|Sum/2024-05-01|3 => header is on line 3
        Shop,North/Till,7//Day,Sum/2024-05-01,3/ => Day|Sum/2024-05-01|3 => header is on line 4
        Till,7/Day,Sum/2024-05-01,3/ => Day|Sum/2024-05-01|3 => header is on line 2
        Shop:,North//who,town/Ann,Oslo/ => who|town/Ann|Oslo => header is on line 3
        a,b,c/,kg,(EUR)/x,1,2/ => a|b|c/x|1|2 => units of the columns: line 2
        Shop,North/Owner,Ann/Till,7/Unit,EUR//Day,Sum/2024-05-01,3/2024-05-02,4/ => Day|Sum/2024-05-01|3/2024-05-02|4 => header is on line 6
        `# by till, v1/# May/a,b/x,1/` => a|b/x|1 => header is on line 3
        a,b/x,1.25/y,2.50/Total,3.75/Average,1.88/ => a|b/x|1.25/y|2.50 => totals: line 4, line 5
        a,b/x,1/y,2//All figures are provisional./ => a|b/x|1/y|2 => under the table: line 5
        a,b/x,1/a,b/y,2/A,B/ => a|b/x|1/y|2 => repeated header: line 3, line 5
        Stock list/a,b,c/x,1,2/Stock list/a,b,c/y,3,4/ => a|b|c/x|1|2/y|3|4 => repeated header: line 4, line 5
        a,b/x,1.25/y,2.50/Total,3.75/ => a|b/x|1.25/y|2.50 => totals: line 4
        a;b/x;1.000,25/y;2,50/Summe;1.002,75/ => a|b/x|1.000,25/y|2,50 => totals: line 4
        a,b/x,1.25/y,2.50/,3.75/ => a|b/x|1.25/y|2.50 => totals: line 4
        id,a,b/1,x,5/2,y,5/Total,,10/ => id|a|b/1|x|5/2|y|5 => totals: line 4
        a,b/x,4/y,3/East total,7/z,5/West total,5/Grand total,12/ => a|b/x|4/y|3/z|5 => totals: line 4, line 6, line 7
        a,b/x,1.25/y,2.50/Total,3.75/Prices in euros/ => a|b/x|1.25/y|2.50 => under the table: line 5
        a,b/x,1/y,2//Source: the till, May/ => a|b/x|1/y|2 => under the table: line 5
        id,b/1,x/2,y/(2 rows)/ => id|b/1|x/2|y => under the table: line 4
        a,b/x,1,,ask Ann/y,2/,,,and Bob/ => a|b/x|1/y|2 => beside the table
        a,b,,All prices are net/x,1,,/y,2,,/ => a|b/x|1/y|2 => beside the table
        a,b,c/x,1,k/y,2/z/ => a|b|c/x|1|k/y|2|/z|| => 2 lines have fewer cells
        Who,Sold,/,Qty,Sum/x,1,2/ => Who|Sold Qty|Sold Sum/x|1|2 => two rows
        ,May,,June,/Who,Qty,Sum,Qty,Sum/x,1,2,3,4/ => Who|May Qty|May Sum|June Qty|June Sum/x|1|2|3|4 => two rows
        """)
    void whatIsPassedOverGetsANote(String text, String rows, String note) throws IOException {
        assertThat(read("a.csv", text)).isEqualTo(rows);
        assertThat(notes).anyMatch(said -> said.contains(note));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        a,b/Shell,1.25/Esso,2.50/Total,9.10/ => a|b/Shell|1.25/Esso|2.50/Total|9.10
        a,town,b/Shell,Delft,1.25/Esso,Rome,2.50/Total,Paris,3.75/ => a|town|b/Shell|Delft|1.25/Esso|Rome|2.50/Total|Paris|3.75
        id,a,b/1,Shell,1.25/2,Esso,2.50/3,Total,3.75/ => id|a|b/1|Shell|1.25/2|Esso|2.50/3|Total|3.75
        a,b/Shell,5/Esso,5/Total,10/Aral,3/ => a|b/Shell|5/Esso|5/Total|10/Aral|3
        a,b/x,1//Printed circuit,/ => a|b/x|1/Printed circuit|
        a,b/x,1//y,2//z,lots/w,3/ => a|b/x|1/y|2/z|lots/w|3
        land,2019,2020/Peru,5,6/ => land|2019|2020/Peru|5|6
        who,1,2,3/Ann,5,9,4/ => who|1|2|3/Ann|5|9|4
        name/Ann/name/ => name/Ann/name
        ,a,b/0,x,y/1,z,w/ => |a|b/0|x|y/1|z|w
        a,,,d/x,y,z,w/p,q,r,s/ => a|||d/x|y|z|w/p|q|r|s
        a,b,c/x,1.25,EUR/y,2.50,EUR/Total,3.75,EUR/ => a|b|c/x|1.25|EUR/y|2.50|EUR/4!
        a,,c,/x,1,y,2/ => a||c|/x|1|y|2
        Part;Price, net/Nut;4,5/Pin;2,25/ => Part|Price, net/Nut|4,5/Pin|2,25
        part,price, net,unit/Nut,4,kg/ => part|price, net|unit/Nut|4|kg
        part,size (w,h)/Nut,4/ => part|size (w,h)/Nut|4
        Name, in full/Ann/Bob/ => Name, in full/Ann/Bob
        a,b/Shell,100/Esso,200/Total,300/ => a|b/Shell|100/Esso|200/4!
        a,b/x,1/y,2//Prices exclude tax/ => a|b/x|1/y|2/5!
        a,b,c/x,1,k/y,2 => a|b|c/x|1|k/3!
        id,b,c/1,x,k/rest of it/2,y,k/ => id|b|c/1|x|k/3!/2|y|k
        a,b,c/x,1,k/y;2;k/z,3,k/ => a|b|c/x|1|k/3!/z|3|k
        """)
    void dataIsKeptOrIsABadRow(String text, String rows) throws IOException {
        assertThat(read("a.csv", text)).isEqualTo(rows);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        2024-05-01,Baker,4.50/2024-05-02,Smith,3/ => --no-header
        1,2,3/4,5,6/ => --no-header
        Ann,ann@example.com/Bob,bob@example.com/ => --no-header
        Shop,North/Day,Sum/2024-05-01,3/2024-05-02,4/ => --header 1 or --header 2
        a,b/x,1/y,2/z,3//town,size/Oslo,7/ => --header 1 or --header 6
        """)
    void whatIsOpenIsRefusedWithItsOption(String text, String advice) {
        assertThatThrownBy(() -> read("a.csv", text)).hasMessageContaining(advice);
    }

    @Test
    void theOptionsSettleIt() throws IOException {
        String two = "a,b/x,1/y,2/z,3//town,size/Oslo,7/";
        options.header(6);
        assertThat(read("a.csv", two)).isEqualTo("town|size/Oslo|7");
        options.header(5);
        assertThatThrownBy(() -> read("a.csv", two)).hasMessageContaining("nothing on line 5");
        options.header(1);
        assertThat(read("a.csv", two)).isEqualTo("a|b/x|1/y|2/z|3");
        assertThat(notes).last().asString().contains("Another table starts on line 6");
        options.set(TransferOptions.Flag.RAW, true);
        assertThat(read("a.csv", "a,b/x,1.25/y,2.50/Total,3.75/")).endsWith("Total|3.75");
        options.set(TransferOptions.Flag.NO_HEADER, true);
        assertThat(read("a.csv", "1,2/3,4/")).isEqualTo("|/1|2/3|4");
    }

    @Test
    void jsonRowsAreWhereTheFieldsAre() throws IOException {
        String two = "{'towns': [{'town': 'Oslo'}], 'staff': {'all': [{'who': 'Ann'}]}}".replace('\'', '"');
        assertThat(read("a.json", two, "who")).isEqualTo("who/Ann");
        assertThat(notes).singleElement().asString().contains("staff.all");
        assertThatThrownBy(() -> read("a.json", two)).hasMessageContainingAll("towns, staff.all", "--sheet");
        String one = "{'name': 'Nut', 'size': 4, 'tags': [{'name': 'zinc'}]}".replace('\'', '"');
        assertThat(read("a.json", one, "name", "size")).startsWith("name|size|tags/Nut|4|");
        assertThatThrownBy(() -> read("a.json", one)).hasMessageContaining("--sheet .");
        options.sheet(".");
        assertThat(read("a.json", one)).startsWith("name|size|tags/Nut|4|");
        options.sheet("towns");
        assertThat(read("a.json", two)).isEqualTo("town/Oslo");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250,Jiří Kučera",
        "windows-1250,Zdeněk",
        "windows-1250,Petrović Čačak",
        "windows-1250,Győr",
        "windows-1250,Gdańsk",
        "windows-1250,Paweł",
        "windows-1250,Timişoara",
        "windows-1254,Yılmaz",
        "windows-1254,Ayşe Doğan",
        "windows-1257,Šiauliai Kėdainiai"
    })
    void anotherLatinCodePageIsNamedAndNotGuessed(String page, String words) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "name\n" + words + "\n", Charset.forName(page));
        assertThatThrownBy(() -> read(file)).hasMessageContaining("--encoding " + page);
    }

    @ParameterizedTest
    @CsvSource({
        "Crème brûlée à Genève",
        "Søren Kjær Bjørn Tromsø",
        "São João Camões",
        "Niccolò Forlì caffè più",
        "Muñoz Peña 1º",
        "Müller Straße",
        "Þór Guðrún",
        "Hélène bière Loïc sœur",
        "£5 for 3 m³",
        "Høyer",
        "Citroën forêt",
        "Åsa Mäkelä"
    })
    void westernTextIsRead(String words) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "name\n" + words + "\n", Encoding.WESTERN);
        assertThat(read(file)).isEqualTo("name/" + words);
    }

    @Test
    void openingALongFileShowsProgressAndCanBeCancelled() throws IOException {
        Path file = Files.writeString(folder.resolve("long.csv"), "name,n\n" + "Ada,1\n".repeat(50_000));
        List<Long> reported = new ArrayList<>();
        options.progress((name, rows) -> reported.add(rows));
        read(file, "name");
        assertThat(reported).containsExactly(0L, 0L);

        Cancellation cancellation = new Cancellation();
        options.progress((name, rows) -> cancellation.cancel());
        assertThatThrownBy(() -> InputFile.open(file, options, "name"::equals, cancellation))
                .isInstanceOf(CancellationException.class);
    }

    private String read(String name, String text, String... fields) throws IOException {
        return read(Files.writeString(folder.resolve(name), text.replace('/', '\n')), fields);
    }

    private String read(Path file, String... fields) {
        try (InputFile input = InputFile.open(file, options, Set.of(fields)::contains)) {
            List<String> headers = input.source().headers();
            List<String> rows = new ArrayList<>(List.of(String.join("|", headers)));
            input.source()
                    .records()
                    .scan(row -> rows.add(
                            row.flaw() != null
                                    ? row.line() + "!"
                                    : IntStream.range(0, headers.size())
                                            .mapToObj(row::text)
                                            .collect(Collectors.joining("|"))));
            return String.join("/", rows);
        }
    }
}
