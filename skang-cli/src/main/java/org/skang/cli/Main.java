package org.skang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.skang.squeal.Address;
import picocli.CommandLine;

/** The {@code skang} command. Its exit status is 0 when done, 1 when something failed and 2 for wrong usage. */
public final class Main {
    private Main() {}

    /** Runs the command and exits. */
    public static void main(String[] arguments) {
        // A class that configures nothing, so that drivers which log this way print nothing.
        System.setProperty("java.util.logging.config.class", Object.class.getName());
        // Libraries that log through Log4j would otherwise complain that it has no provider.
        System.getProperties().putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
        System.getProperties().putIfAbsent("log4j2.simplelogLevel", "OFF");
        PrintStream out =
                new PrintStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)), true, UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        System.setOut(out);
        System.setErr(err);
        ClassArchive.discardIfRefused();
        int status = run(out, err, arguments);
        out.flush();
        System.exit(status);
    }

    /** Runs the command and returns its exit status. */
    public static int run(PrintStream out, PrintStream err, String... arguments) {
        Skang skang = new Skang(out, err);
        skang.hidesPasswords = message -> withoutPasswords(message, arguments);
        if (arguments.length == 0 || !isScript(arguments[0])) {
            return parseAndRun(skang, arguments);
        }
        // The rest is the script's, so there is nothing to parse, and starting picocli takes time.
        try {
            List<String> rest = List.of(arguments).subList(1, arguments.length);
            return skang.runScript(Path.of(arguments[0]), rest);
        } catch (RuntimeException e) {
            return skang.report(e);
        }
    }

    private static boolean isScript(String word) {
        return !word.startsWith("-") && (word.endsWith(".lua") || word.endsWith(".skang"));
    }

    private static int parseAndRun(Skang skang, String... arguments) {
        PrintStream out = skang.out;
        PrintStream err = skang.err;
        CommandLine line = new CommandLine(skang)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(out, true, UTF_8))
                .setErr(new PrintWriter(err, true, UTF_8))
                .setParameterExceptionHandler((wrong, all) -> {
                    String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
                    err.println(command + ": " + withoutPasswords(String.valueOf(wrong.getMessage()), arguments)
                            + "\nSee '" + command + " --help'.");
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> skang.report(failure));
        // What follows a script's name is the script's, which is not so for the other commands.
        line.getCommandSpec().parser().stopAtPositional(true);
        return line.execute(arguments);
    }

    /** A message may quote any argument, such as a URL that was given in the wrong place. */
    static String withoutPasswords(String message, String... arguments) {
        String hidden = message;
        for (String argument : arguments) {
            if (Address.hasPassword(argument)) {
                // As a path, a URL has lost its double slash.
                String shown = Address.hidePasswords(argument);
                hidden = hidden.replace(argument, shown).replace(argument.replaceAll("/+", "/"), shown);
            }
        }
        return hidden;
    }
}
