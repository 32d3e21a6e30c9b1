package org.skang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command does around its subcommands: usage, version, progress, completion and closed output. */
class CommandLineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            imprt                            | did you mean 'import'
            shop.sqlite                      | use skang open DB
            schema.sql                       | use skang sql DB --file schema.sql
            --locale xx-nowhere demo         | xx-nowhere
            --watch --screenshot a.png a.lua | give one of them
            sql a.sqlite                     | either SQL or --file
            sql a.sqlite schema.sql          | give --file schema.sql
            import a.sqlite t a.csv --column a | HEADER=FIELD
            """)
    void wrongUsageSaysWhatToDo(String words, String advice) {
        Run run = Run.skang((Object[]) words.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(advice, "--help");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aStackTraceIsShownOnlyWhenAskedFor() {
        Path missing = folder.resolve("none.lua");
        assertThat(Run.skang("--watch", missing))
                .isEqualTo(new Run(1, "", "skang: cannot watch " + missing + ": there is no such file\n"));
        assertThat(Run.skang("--debug", "--watch", missing).err()).contains("\tat org.skang.cli.");
    }

    @Test
    void theVersionAndCompletionAreThere() throws IOException {
        assertThat(Run.skang("--version").out()).startsWith("Skang ");
        Path script = folder.resolve("completion/skang.bash");
        Completion.main(new String[] {script.toString()});
        assertThat(script).content().contains("import", "--skip-bad", "\"xlsx\"");
    }

    @Test
    void theDemoCanBeDrawnWithNoDisplay() {
        Path picture = folder.resolve("demo.png");
        System.setProperty("skang.home", "..");
        try {
            assertThat(Run.skang("demo", "--screenshot", picture)).isEqualTo(new Run(0, "", ""));
        } finally {
            System.clearProperty("skang.home");
        }
        assertThat(picture).isNotEmptyFile();
    }

    @Test
    void progressIsWipedBeforeANoteAndOnlyShownOnATerminal() {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ProgressLine unseen = new ProgressLine(new PrintStream(file, true, UTF_8), false);
                ProgressLine shown = new ProgressLine(new PrintStream(terminal, true, UTF_8), true)) {
            while (terminal.size() == 0) {
                shown.reachedBeside("part", 12_000);
            }
            unseen.reached("part", 12_000);
            shown.options().notes().accept("A note");
        }
        assertThat(terminal.toString(UTF_8)).isEqualTo("\rpart: 12,000 rows\r" + " ".repeat(17) + "\rA note\n");
        assertThat(file.size()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"export, n", "sql, select * from n"})
    void aReaderThatHasGoneStopsTheOutputQuietly(String command, String what) {
        String db = folder.resolve("a.mv.db").toString();
        Run.skang("sql", db, "--create", "create table n (id int primary key) as select x from system_range(1, 20000)");
        long[] offered = {0};
        PrintStream closed = new PrintStream(
                new OutputStream() {
                    @Override
                    public void write(int b) throws IOException {
                        write(new byte[1], 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        offered[0] += length;
                        throw new IOException("Broken pipe");
                    }
                },
                false,
                UTF_8);
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(closed, new PrintStream(err, true, UTF_8), command, db, what))
                .isEqualTo(1);
        assertThat(err.toString(UTF_8)).isEmpty();
        assertThat(offered[0]).as("bytes, of more than 100,000").isLessThan(50_000);
    }
}
