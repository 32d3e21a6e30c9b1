package org.skang.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.module.UsageException;
import org.skang.transfer.TransferOptions;
import org.skang.value.LocaleText;
import org.skang.widget.lua.Application;
import org.skang.widget.lua.WatchedScript;
import picocli.CommandLine;

/** {@code skang FILE}, and the options and streams that every command has. */
@CommandLine.Command(
        name = "skang",
        sortOptions = false,
        versionProvider = Skang.Version.class,
        customSynopsis = {"skang [--watch] [--screenshot F] FILE [script options]", "       skang COMMAND ..."},
        description = "Runs a .lua or .skang script, or one of the commands below.",
        subcommands = {
            DemoCommand.class,
            OpenCommand.class,
            NewCommand.class,
            TestCommand.class,
            SqlCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            SyncCommand.class,
            MigrateCommand.class,
            BackupCommand.class
        })
final class Skang implements Callable<Integer> {
    static final String SCREENSHOT_HELP = "Save the window as a PNG and exit. Needs no display.";

    final PrintStream out;
    final PrintStream err;
    UnaryOperator<String> hidesPasswords = UnaryOperator.identity();

    @CommandLine.Option(
            names = "--watch",
            description = "Run the script again whenever it or a module is saved, keeping unsaved edits.")
    boolean watches;

    @CommandLine.Option(names = "--screenshot", paramLabel = "F", description = SCREENSHOT_HELP)
    @Nullable
    Path screenshot;

    @CommandLine.Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show Java stack traces.")
    boolean debug;

    @CommandLine.Option(
            names = {"-h", "--help"},
            scope = CommandLine.ScopeType.INHERIT,
            usageHelp = true,
            description = "Show this help.")
    boolean wantsHelp;

    @CommandLine.Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean wantsVersion;

    @CommandLine.Parameters(hidden = true)
    List<String> words = new ArrayList<>();

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    Skang(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    @CommandLine.Option(
            names = "--locale",
            paramLabel = "TAG",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Read and show numbers and dates as in this locale, such as de-DE.")
    void setLocale(String tag) {
        Locale locale;
        try {
            locale = LocaleText.localeNamed(tag);
        } catch (IllegalArgumentException unknown) {
            throw wrongUsage(String.valueOf(unknown.getMessage()));
        }
        Locale.setDefault(locale);
        System.setProperty(TransferOptions.LOCALE_PROPERTY, locale.toLanguageTag());
    }

    @Override
    public Integer call() {
        CommandLine line = requireNonNull(spec).commandLine();
        if (words.isEmpty()) {
            line.usage(line.getErr());
            return CommandLine.ExitCode.USAGE;
        }
        Path script = Path.of(words.get(0));
        if (!Files.exists(script) && Files.exists(Path.of(script + ".lua"))) {
            throw wrongUsage("there is no command or file '" + script + "'; did you mean '" + script + ".lua'?");
        }
        if (words.get(0).matches("(?i)jdbc:.*|.*\\.(db|sqlite3?|properties)")) {
            throw wrongUsage("that is a database and not a script; use skang open DB");
        }
        if (words.get(0).matches("(?i).*\\.sql")) {
            throw wrongUsage("that is SQL and not a script; use skang sql DB --file " + script);
        }
        if (!Files.exists(script) && words.get(0).matches("[\\w-]+")) {
            throw wrongUsage("there is no command or file '" + script + "'"
                    + Names.suggestion(words.get(0), line.getSubcommands().keySet()));
        }
        List<String> arguments = words.subList(1, words.size());
        return watches ? watch(script, arguments) : runScript(script, arguments);
    }

    private int watch(Path script, List<String> arguments) {
        if (screenshot != null) {
            throw wrongUsage("--watch keeps a window open, and --screenshot opens none; give one of them");
        }
        if (!Files.isRegularFile(script)) {
            throw new IllegalArgumentException("cannot watch " + script + ": there is no such file");
        }
        if (!Application.hasDisplay()) {
            throw new IllegalStateException("--watch needs a display to keep a window on");
        }
        return WatchedScript.run(script, arguments, debug, out, err);
    }

    int runScript(Path script, List<String> arguments) {
        return Application.run(script, arguments, screenshot, debug, out, err);
    }

    CommandLine.ParameterException wrongUsage(String message) {
        return new CommandLine.ParameterException(requireNonNull(spec).commandLine(), message);
    }

    int report(Exception failure) {
        err.println("skang: " + hidesPasswords.apply(Reports.describe(failure)));
        if (debug) {
            failure.printStackTrace(err);
        }
        return failure instanceof UsageException ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Skang " + requireNonNullElse(Skang.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
