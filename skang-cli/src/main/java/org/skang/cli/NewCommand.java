package org.skang.cli;

import java.util.Map;
import org.skang.cli.lua.OpenModule;
import org.skang.cli.lua.OpenSupport;
import org.skang.widget.lua.Application;
import picocli.CommandLine;

/** {@code skang new}. */
@CommandLine.Command(
        name = "new",
        description = "Prints the script behind a table's screen, to edit. It holds no password.")
final class NewCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DB", description = DATABASE_HELP)
    String place = "";

    @CommandLine.Parameters(index = "1", paramLabel = "TABLE", description = "A table or a view.")
    String table = "";

    @Override
    public Integer call() {
        Skang skang = skang();
        // The script may be saved in any folder, and would look for a relative path beside itself.
        String shown = OpenSupport.locate(place);
        Map<String, Object> request =
                Map.of("place", place, "shown", shown, "table", table, "askPassword", OpenCommand.askingOnTerminal());
        return Application.run(host -> OpenModule.run(host, "new", request), null, skang.debug, skang.out, skang.err);
    }
}
