package org.skang.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.internal.UserFiles;
import org.skang.widget.lua.Application;
import picocli.CommandLine;

/** {@code skang demo}. */
@CommandLine.Command(
        name = "demo",
        description = "Opens the orders sample. With no display, drives it off screen and tells what happened.")
final class DemoCommand extends Subcommand {
    @CommandLine.Option(names = "--screenshot", paramLabel = "F", description = Skang.SCREENSHOT_HELP)
    @Nullable
    Path screenshot;

    @Override
    public Integer call() throws IOException {
        Skang skang = skang();
        Path sample = Path.of(System.getProperty("skang.home", ""), "samples", "orders");
        Path picture = screenshot != null ? screenshot : skang.screenshot;
        if (picture != null || Application.hasDisplay()) {
            return Application.run(sample.resolve("orders.lua"), List.of(), picture, skang.debug, skang.out, skang.err);
        }
        skang.err.println("There is no display, so the demo drives its form off screen.");
        String file =
                Files.createDirectories(UserFiles.data()).resolve("demo.png").toString();
        return Application.run(sample.resolve("tour.lua"), List.of(file), null, skang.debug, skang.out, skang.err);
    }
}
