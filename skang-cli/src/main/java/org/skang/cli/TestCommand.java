package org.skang.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.skang.widget.lua.FormTests;
import picocli.CommandLine;

/** {@code skang test}. */
@CommandLine.Command(name = "test", description = "Runs form tests. Needs no display.")
final class TestCommand extends Subcommand {
    @CommandLine.Parameters(arity = "1..*", paramLabel = "FILE", description = "Lua files that use skang.test.")
    List<Path> files = new ArrayList<>();

    @Override
    public Integer call() {
        return FormTests.run(files, skang().debug, skang().out, skang().err);
    }
}
