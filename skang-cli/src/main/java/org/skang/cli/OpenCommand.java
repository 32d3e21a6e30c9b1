package org.skang.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skang.cli.lua.OpenModule;
import org.skang.internal.UserFiles;
import org.skang.value.Command;
import org.skang.widget.lua.Application;
import picocli.CommandLine;

/** {@code skang open}. */
@CommandLine.Command(
        name = "open",
        description = "Opens any database as an application: every table with its grid, form and details.",
        footer = "%nCtrl+T finds a table, Ctrl+G follows a link, Ctrl+B goes back, and F6 goes to the next pane.")
final class OpenCommand extends Subcommand {
    @CommandLine.Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "DB",
            description = DATABASE_HELP + " Without it, a window asks.")
    @Nullable
    String place;

    @CommandLine.Parameters(index = "1", arity = "0..1", paramLabel = "TABLE", description = "The table to start in.")
    @Nullable
    String table;

    @CommandLine.Option(names = "--read-only", description = "Have the database refuse every change.")
    boolean isReadOnly;

    @CommandLine.Option(names = "--screenshot", paramLabel = "F", description = Skang.SCREENSHOT_HELP)
    @Nullable
    Path screenshot;

    @Override
    public Integer call() {
        Skang skang = skang();
        Path picture = screenshot != null ? screenshot : skang.screenshot;
        if (picture == null && !Application.hasDisplay()) {
            throw new IllegalStateException("there is no display to open a window on; --screenshot F needs none");
        }
        Map<String, Object> request = new HashMap<>(Map.of("readOnly", isReadOnly));
        if (place != null) {
            request.put("place", place);
        }
        Optional.ofNullable(table).ifPresent(name -> request.put("table", name));
        if (picture != null) {
            request.put("askPassword", askingOnTerminal());
        } else {
            request.put(
                    "recentFile", UserFiles.settings().resolve("recent.json").toString());
        }
        return Application.run(
                host -> OpenModule.run(host, "open", request), picture, skang.debug, skang.out, skang.err);
    }

    /** For a run with no window to ask in. It answers null if there is no terminal either. */
    static Command askingOnTerminal() {
        return none -> Optional.ofNullable(System.console())
                .map(console -> console.readPassword("Password: "))
                .map(String::new)
                .orElse(null);
    }
}
