package org.skang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skang.internal.TextFiles;
import org.skang.squeal.Database;
import picocli.CommandLine;

/** {@code skang sql}. */
@CommandLine.Command(
        name = "sql",
        description =
                "Runs SQL, and prints results as CSV with a header. NULL is an empty cell and empty text is \"\".")
final class SqlCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DB", description = DATABASE_HELP)
    String place = "";

    @CommandLine.Parameters(index = "1", arity = "0..1", paramLabel = "SQL", description = "One statement or several.")
    @Nullable
    String sql;

    @CommandLine.Option(names = "--file", paramLabel = "F", description = "Run the statements in this file.")
    @Nullable
    Path file;

    @CommandLine.Option(names = "--create", description = "Make the database file if it is missing.")
    boolean mayCreate;

    @Override
    public Integer call() throws IOException {
        if ((sql == null) == (file == null)) {
            throw wrongUsage("give either SQL or --file");
        }
        if (sql != null && sql.matches("(?i)\\S+\\.sql")) {
            throw wrongUsage("to run the statements in a file, give --file " + sql);
        }
        String text = file != null ? TextFiles.read(file) : requireNonNull(sql);
        Printer printer = new Printer(skang().out);
        try (Database database = open(place, mayCreate)) {
            database.run(text, file == null ? null : file.toString(), printer);
        } catch (CancellationException readerHasGone) {
            return CommandLine.ExitCode.SOFTWARE;
        } finally {
            printer.flush();
        }
        if (printer.changed > 0) {
            skang().err.println(printer.changed + (printer.changed == 1 ? " row" : " rows") + " changed");
        }
        return skang().out.checkError() ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.OK;
    }

    private static final class Printer implements Database.Results {
        private final PrintStream out;
        private final Writer text;
        private final CsvWriter csv;
        private long printed;
        private long changed;

        Printer(PrintStream out) {
            this.out = out;
            text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            csv = CsvWriter.builder()
                    .lineDelimiter(LineDelimiter.LF)
                    .quoteStrategy(QuoteStrategies.EMPTY)
                    .bufferSize(0)
                    .build(text);
        }

        @Override
        public void columns(List<String> names) {
            if (printed++ > 0) {
                csv.writeRecord(List.of());
            }
            csv.writeRecord(names);
        }

        @Override
        public void row(List<@Nullable String> values) {
            csv.writeRecord(values);
            if (++printed % 1000 == 0 && out.checkError()) {
                throw new CancellationException();
            }
        }

        @Override
        public void changed(long count) {
            changed += count;
        }

        void flush() throws IOException {
            text.flush();
        }
    }
}
