package org.skang.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.skang.format.FileFormats;
import org.skang.squeal.Database;
import org.skang.squeal.TableRows;
import org.skang.squeal.Transfer;
import org.skang.transfer.TransferOptions;
import picocli.CommandLine;

/** {@code skang export}. */
@CommandLine.Command(
        name = "export",
        description = "Writes a table or view to a file, or to standard output, where the default is CSV.")
final class ExportCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DB", description = DATABASE_HELP)
    String place = "";

    @CommandLine.Parameters(index = "1", paramLabel = "TABLE", description = "The table or view.")
    String table = "";

    @CommandLine.Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "FILE",
            description = "Its ending picks the format: see --format.")
    String file = "-";

    @CommandLine.Option(
            names = "--raw",
            description = "Put no apostrophe before CSV text that a spreadsheet would run as a formula.")
    boolean isRaw;

    @CommandLine.Option(names = "--as-shown", description = "Write captions and link names, as a grid shows them.")
    boolean isAsShown;

    @CommandLine.Option(
            names = "--excel",
            description = "Write CSV as Excel expects it in this locale, or in that of --locale.")
    boolean isForExcel;

    @CommandLine.Option(
            names = "--format",
            paramLabel = "NAME",
            completionCandidates = WriteFormats.class,
            description = "One of ${COMPLETION-CANDIDATES}, whatever the file's ending.")
    @Nullable
    String format;

    @Override
    public Integer call() {
        long count;
        try (Database database = open(place, false);
                ProgressLine progress = ProgressLine.on(skang().err)) {
            TransferOptions options = progress.options()
                    .format(format)
                    .set(TransferOptions.Flag.RAW, isRaw)
                    .set(TransferOptions.Flag.AS_SHOWN, isAsShown)
                    .set(TransferOptions.Flag.EXCEL, isForExcel);
            if (List.of("-", "/dev/stdout").contains(file)) {
                return print(database.table(table), options, progress);
            }
            count = new Transfer().export(database.table(table), Path.of(file), options);
        }
        skang().err.println(count + (count == 1 ? " row" : " rows") + " written to " + file);
        return CommandLine.ExitCode.OK;
    }

    private int print(TableRows rows, TransferOptions options, ProgressLine progress) {
        PrintStream out = skang().out;
        options.progress((name, count) -> {
            if (out.checkError()) {
                throw new CancellationException();
            }
            progress.reachedBeside(name, count);
        });
        try {
            new Transfer().export(rows, out, options);
        } catch (CancellationException readerHasGone) {
            return CommandLine.ExitCode.SOFTWARE;
        }
        return out.checkError() ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.OK;
    }

    /** As {@link ImportCommand.ReadFormats}. */
    static final class WriteFormats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return FileFormats.writableExtensions().iterator();
        }
    }
}
