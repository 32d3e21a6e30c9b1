package org.skang.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.lua.ScriptHost;

class ReportScriptTest {
    private static final String BOOKS = """
            local skang, report, shop = require 'skang', require 'skang.report', {}
            skang.thingasm{shop, 'books', types = 'Keyed'}
            local books = shop.books
            books{'title'}
            books{'copies', types = 'integer'}
            books.a = {title = 'Emma', copies = 1200}
            books.b = {title = '{copies}', copies = 3}
            """;

    @TempDir
    Path folder;

    @Test
    void everyPartAndOptionReachesThePage() throws IOException {
        run(BOOKS + """
            report{'Stock', rows = books, paper = {width = 150, height = 200}, landscape = false, margins = {left = 30},
              header = {left = '{title}', right = function() return '{page}' end}, footer = false,
              report.heading{'All', level = 2, align = 'center', style = 'danger'}, report.rule(), report.space(3),
              report.table{columns = {{'title', label = 'Book', width = 40}, {'copies', format = '#,##0', align = 'right'},
                {label = 'Twice', text = function(book) return book.copies * 2 end, style = 'muted'}},
                groups = '-copies', totals = {'copies'}, style = function(book) return book.copies < 5 and 'strong' end},
              report.pageBreak(), false,
              report.each{rows = books, newPage = false, report.row{report.column{'{title}', width = 30}, report.fields{'copies'}},
                report.image(function() end)},
            }:save(arg[1])""");

        assertThat(PdfText.pages(folder.resolve("out.pdf")))
                .containsExactly(
                        List.of(
                                "Stock {page}",
                                "All",
                                "Book Copies Twice",
                                "Copies: 1200",
                                "Emma 1,200 2400",
                                "Total for 1200 1,200",
                                "Copies: 3",
                                "{copies} 3 6",
                                "Total for 3 3",
                                "Grand total 1,203"),
                        List.of("Stock {page}", "Emma Copies 1200", "{copies} Copies 3"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            report.table{colums = {}}             | no option 'colums'
            report.table{columns = {'titel'}}     | no field 'titel'
            report.table{totals = {'title'}}      | has no sum
            report.table{groups = {'title:year'}} | has no periods
            report.table 'title'                  | needs a row
            report.each{report.table 'title'}     | 'title' is not one
            report.text '{copies}'                | {copies} needs a row
            report.text{'a', size = 'big'}        | must be a number
            report.image 'none.png'               | there is no such file
            report.space(-1)                      | from 0 to 5000 mm
            report.rule                           | not a function
            paper = 'B9'                          | not 'B9'
            margins = 200                         | leave no room
            """)
    void aMistakeIsNamedAndLeavesNoFile(String item, String message) {
        assertThatThrownBy(() -> run(BOOKS + "report{'Stock', rows = books, " + item + "}:save(arg[1])"))
                .hasMessageContainingAll("main.lua:8", message);
        assertThat(folder.toFile().list()).containsExactly("main.lua");
    }

    @Test
    void aScriptsOwnModuleOfThatNameComesFirst() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("skang")).resolve("report.lua"), "return 'mine'");
        assertThat(run("return (require 'skang.report')")).isEqualTo("mine");
    }

    private String run(String source) throws IOException {
        PrintStream printed = new PrintStream(OutputStream.nullOutputStream());
        try (ScriptHost host = new ScriptHost(
                printed, printed, List.of(folder.resolve("out.pdf").toString()))) {
            return host.run(Files.writeString(folder.resolve("main.lua"), source))
                    .arg1()
                    .tojstring();
        }
    }
}
