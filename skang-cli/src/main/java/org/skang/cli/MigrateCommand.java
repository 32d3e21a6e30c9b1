package org.skang.cli;

import java.nio.file.Path;
import picocli.CommandLine;

/** {@code skang migrate}. */
@CommandLine.Command(
        name = "migrate",
        description = "Applies the files V1__name.sql, V2__name.sql... that have not been applied.")
final class MigrateCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DB", description = DATABASE_HELP)
    String place = "";

    @CommandLine.Parameters(index = "1", paramLabel = "FOLDER", description = "The folder that holds the files.")
    Path folder = Path.of("");

    @CommandLine.Option(names = "--create", description = "Make the database file if it is missing.")
    boolean mayCreate;

    @Override
    public Integer call() {
        int count = withTarget(place, mayCreate, false, database -> database.migrate(folder));
        skang().err.println(count + (count == 1 ? " migration" : " migrations") + " applied");
        return CommandLine.ExitCode.OK;
    }
}
