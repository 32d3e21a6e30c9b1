package org.skang.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a=b=c                  | b=c
            a = C:\\new\\table     | C:\\new\\table
            a = pass#word          | pass#word
            a = os.exit(1)         | os.exit(1)
            a = ' it\\'s ' -- note | ` it's `
            a = "C:\\\\new" # note | C:\\new
            """)
    void readsAValueAsWritten(String line, String value) throws IOException {
        assertThat(read("# comment\n\n" + line, "UTF-8")).containsExactly("a:" + value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            secret          | expected name = value
            a = "secret     | the closing quote is missing
            a = "secret" x  | there is text after the closing quote
            a = "\\secret"  | unknown escape
            a = "C:\\temp"  | in quotes, double each backslash
            a = “secret”    | the value is in curly quotes
            """)
    void namesTheLineAndNeverShowsIt(String line, String reason) {
        assertThatThrownBy(() -> read("ok = 1\n" + line, "UTF-8"))
                .hasMessageContaining("x.properties:2: " + reason)
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatWindowsEditorsSave(String charset) throws IOException {
        assertThat(read("\uFEFFtown\u00A0= Århus \r\nn = 1\r\n", charset)).containsExactly("town:Århus", "n:1");
    }

    @Test
    void refusesToGuessACodePage() {
        assertThatThrownBy(() -> read("n = 1\ntown = Århus", "windows-1252"))
                .hasMessageEndingWith(":2: this is not UTF-8 text; save the file as UTF-8");
    }

    private List<String> read(String text, String charset) throws IOException {
        Path file = Files.writeString(folder.resolve("x.properties"), text, Charset.forName(charset));
        return PropertiesFile.read(file).stream()
                .map(property -> property.name() + ":" + property.value())
                .toList();
    }
}
