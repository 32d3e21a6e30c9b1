package org.skang.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.skang.squeal.Address;
import org.skang.squeal.Database;
import org.skang.squeal.Transfer;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;
import picocli.CommandLine;

/** {@code skang sync}. */
@CommandLine.Command(
        name = "sync",
        sortOptions = false,
        description = "Makes tables in one database match those in another, all or none.")
final class SyncCommand extends Subcommand {
    @CommandLine.Parameters(
            index = "0",
            paramLabel = "FROM",
            description = DATABASE_HELP + " Or an Access file, or a workbook.")
    String from = "";

    @CommandLine.Parameters(index = "1", paramLabel = "TO", description = "The database to change.")
    String to = "";

    @CommandLine.Parameters(
            index = "2..*",
            paramLabel = "TABLE",
            description = "The tables or sheets; with none, all of them.")
    List<String> tables = new ArrayList<>();

    @CommandLine.Option(
            names = "--schema",
            paramLabel = "NAME",
            description = "Take the tables of this schema, not of the default one. It may be repeated.")
    List<String> schemas = new ArrayList<>();

    @CommandLine.Option(names = "--all-schemas", description = "Take the tables of every schema.")
    boolean takesAllSchemas;

    @CommandLine.Option(names = "--create", description = "Make the database file and the tables that are missing.")
    boolean mayCreate;

    @CommandLine.Option(names = "--delete", description = "Delete the rows that FROM lacks.")
    boolean deletes;

    @CommandLine.Option(names = "--dry-run", description = "Print the counts for each table, and change nothing.")
    boolean isDry;

    @Override
    public Integer call() {
        boolean isFile = Address.isOtherFile(from);
        if (!isFile && Address.parse(from).equals(Address.parse(to))) {
            throw wrongUsage("FROM and TO are the same database");
        }
        if (takesAllSchemas && !schemas.isEmpty()) {
            throw wrongUsage("Give --schema or --all-schemas, not both");
        }
        Map<String, Outcome> outcomes;
        try (Database source = isFile ? null : open(from, false);
                ProgressLine progress = ProgressLine.on(skang().err)) {
            TransferOptions options = progress.options()
                    .schemas(schemas)
                    .set(TransferOptions.Flag.ALL_SCHEMAS, takesAllSchemas)
                    .set(TransferOptions.Flag.CREATE, mayCreate)
                    .set(TransferOptions.Flag.DELETE, deletes)
                    .set(TransferOptions.Flag.DRY_RUN, isDry);
            outcomes = withTarget(
                    to,
                    mayCreate,
                    isDry,
                    target -> source == null
                            ? new Transfer().sync(Path.of(from), target, tables, options)
                            : new Transfer().sync(source, target, tables, options));
        }
        outcomes.forEach((table, outcome) -> report(table, outcome, isDry));
        if (outcomes.values().stream()
                .allMatch(outcome -> outcome.inserted() + outcome.updated() + outcome.deleted() == 0)) {
            skang().err.println("There are no changes");
        }
        return CommandLine.ExitCode.OK;
    }
}
