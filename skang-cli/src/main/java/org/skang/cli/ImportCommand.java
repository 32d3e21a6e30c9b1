package org.skang.cli;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.format.FileFormats;
import org.skang.internal.Names;
import org.skang.squeal.Transfer;
import org.skang.transfer.BadValue;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;
import picocli.CommandLine;

/** {@code skang import}. */
@CommandLine.Command(
        name = "import",
        sortOptions = false,
        description =
                "Reads a file into a table. Rows whose key exists are updated and the others inserted, all or none.")
final class ImportCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DB", description = DATABASE_HELP)
    String place = "";

    @CommandLine.Parameters(index = "1", paramLabel = "TABLE", description = "The table to fill.")
    String table = "";

    @CommandLine.Parameters(index = "2", paramLabel = "FILE", description = "The file to read; - for standard input.")
    String file = "";

    @CommandLine.Option(
            names = "--key",
            paramLabel = "COLS",
            description = "Match rows by this comma list of columns, and not by the primary key.")
    String key = "";

    @CommandLine.Option(names = "--create", description = "Make the database file and the table if they are missing.")
    boolean mayCreate;

    @CommandLine.Option(names = "--skip-bad", description = "Write the good rows, and save the others to a file.")
    boolean skipsBad;

    @CommandLine.Option(names = "--dry-run", description = "Check and count, and change nothing.")
    boolean isDry;

    @CommandLine.Option(
            names = "--column",
            paramLabel = "HEADER=FIELD",
            description = "Put a column into this field. With no field, leave it out.")
    List<String> columns = new ArrayList<>();

    @CommandLine.Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The file's encoding, such as windows-1250.")
    @Nullable
    String encoding;

    @CommandLine.Option(
            names = "--format",
            paramLabel = "NAME",
            completionCandidates = ReadFormats.class,
            description = "One of ${COMPLETION-CANDIDATES}. Without it, the file's content and name decide.")
    @Nullable
    String format;

    @CommandLine.Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @CommandLine.Option(names = "--header", paramLabel = "N", description = "The line or row that has the header.")
    @Nullable
    Integer header;

    @CommandLine.Option(names = "--no-header", description = "The first row is data. Columns fill the fields in order.")
    boolean hasNoHeader;

    @CommandLine.Option(
            names = "--null",
            paramLabel = "TEXT",
            description = "A cell with this text is NULL. May be repeated.")
    List<String> nulls = new ArrayList<>();

    @CommandLine.Option(
            names = "--round",
            description = "Round numbers that have more decimal places than their column.")
    boolean rounds;

    @CommandLine.Option(
            names = "--raw",
            description = "Keep spaces, apostrophes before formulas, and rows of totals or notes.")
    boolean isRaw;

    @Override
    public Integer call() {
        Path input = Path.of(file.equals("-") ? "/dev/stdin" : file);
        Outcome outcome;
        try (ProgressLine progress = ProgressLine.on(skang().err)) {
            TransferOptions options = configure(progress.options());
            // A file that is not there is no reason to make a database.
            outcome = withTarget(
                    place,
                    mayCreate,
                    isDry || !Files.exists(input),
                    database -> new Transfer().importFile(database, table, input, options));
        }
        PrintStream err = skang().err;
        if (outcome.rejected() > 0) {
            err.println("Skipped:\n" + BadValue.list(outcome.problems()));
        }
        if (outcome.rejectedFile() != null) {
            err.println("The rejected rows are in " + outcome.rejectedFile());
        }
        report(table, outcome, isDry);
        return CommandLine.ExitCode.OK;
    }

    private TransferOptions configure(TransferOptions options) {
        Map<String, String> fields = new HashMap<>();
        for (String column : columns) {
            int sign = column.lastIndexOf('=');
            if (sign < 0) {
                throw wrongUsage("--column takes HEADER=FIELD, not '" + column + "'");
            }
            fields.put(column.substring(0, sign), column.substring(sign + 1));
        }
        try {
            options.encoding(encoding);
        } catch (IllegalArgumentException unknown) {
            throw wrongUsage(String.valueOf(unknown.getMessage()));
        }
        if (header != null && (header < 1 || hasNoHeader)) {
            throw wrongUsage(
                    hasNoHeader ? "Give --header or --no-header, not both" : "--header takes a line, counted from 1");
        }
        return options.key(Names.split(key))
                .header(header == null ? 0 : header)
                .nulls(nulls)
                .set(TransferOptions.Flag.NO_HEADER, hasNoHeader)
                .set(TransferOptions.Flag.ROUND, rounds)
                .columns(fields)
                .sheet(sheet)
                .format(format)
                .set(TransferOptions.Flag.CREATE, mayCreate)
                .set(TransferOptions.Flag.SKIP_BAD, skipsBad)
                .set(TransferOptions.Flag.DRY_RUN, isDry)
                .set(TransferOptions.Flag.RAW, isRaw);
    }

    /** Picocli iterates this only for help and completion, so other commands load no format. */
    static final class ReadFormats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return FileFormats.readable().stream()
                    .map(format -> format.extensions().get(0))
                    .distinct()
                    .iterator();
        }
    }
}
