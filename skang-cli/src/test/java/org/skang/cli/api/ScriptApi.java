package org.skang.cli.api;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Lists what Lua and shell scripts can use, as {@link Promises} entries. */
final class ScriptApi {
    private ScriptApi() {}

    /** The fields of each class in the annotation files, which {@code LuaTypesTest} compares with the libraries. */
    static List<String> lua(Path annotations) throws IOException {
        List<String> entries = new ArrayList<>();
        try (Stream<Path> files = Files.walk(annotations)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String type = "";
                for (String line : Files.readAllLines(file)) {
                    if (line.startsWith("---@class ")) {
                        type = line.replaceFirst("---@class ([\\w.]+).*", "$1");
                    } else if (line.matches("---@field \\w.*")) {
                        entries.add("lua:" + type + " has " + line.replaceFirst("---@field (\\w+).*", "$1"));
                    }
                }
            }
        }
        return entries;
    }

    /** Each command and its options. */
    static List<String> commands() throws ReflectiveOperationException {
        Constructor<?> top =
                Class.forName("org.skang.cli.Skang").getDeclaredConstructor(PrintStream.class, PrintStream.class);
        top.setAccessible(true);
        CommandLine skang = new CommandLine(top.newInstance(System.out, System.err));
        return Stream.concat(Stream.of(skang), skang.getSubcommands().values().stream())
                .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream()
                        .map(option -> "command:" + command.getCommandName() + " has " + option))
                .toList();
    }
}
