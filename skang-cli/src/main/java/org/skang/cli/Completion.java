package org.skang.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;

/** Writes the completion script for bash and zsh. The build runs it. */
public final class Completion {
    private Completion() {}

    /** Writes the file that the one argument names. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.writeString(file, picocli.AutoComplete.bash("skang", new CommandLine(new Skang(System.out, System.err))));
    }
}
