package org.skang.cli;

import java.nio.file.Path;
import org.skang.squeal.Address;
import org.skang.squeal.Database;
import picocli.CommandLine;

/** {@code skang backup}. */
@CommandLine.Command(name = "backup", description = "Makes a whole, consistent copy of an H2 or SQLite database.")
final class BackupCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DB", description = DATABASE_HELP)
    String place = "";

    @CommandLine.Parameters(index = "1", paramLabel = "FILE", description = "The copy. For H2 it ends in .mv.db.")
    Path file = Path.of("");

    @CommandLine.Option(names = "--replace", description = "Replace FILE if it exists.")
    boolean replaces;

    @Override
    public Integer call() {
        Path copy = withLogin(Address.parse(place), address -> Database.backup(address, file, replaces));
        skang().err.println("Backed up to " + copy);
        return CommandLine.ExitCode.OK;
    }
}
