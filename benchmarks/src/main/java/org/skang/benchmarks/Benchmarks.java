package org.skang.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The command. */
@CommandLine.Command(
        name = "benchmarks/run",
        sortOptions = false,
        showDefaultValues = true,
        description = "Runs Skang beside hand-written baselines and prints the ratios. Windows need a display.")
public final class Benchmarks implements Callable<Integer> {
    @CommandLine.Parameters(paramLabel = "CASE", description = "Any of ${COMPLETION-CANDIDATES}. With none, all.")
    List<Case> cases = new ArrayList<>();

    @CommandLine.Option(
            names = "--rows",
            description = "The size of a table. The write, history and listing cases take a tenth.")
    int rows = 1_000_000;

    @CommandLine.Option(names = "--rounds", description = "Runs of each side. The median is shown.")
    int rounds = 5;

    @CommandLine.Option(
            names = "--postgres",
            paramLabel = "URL",
            defaultValue = "${env:SKANG_TEST_POSTGRES}",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description = "A server on which to keep the database skang_benchmarks. Default: SKANG_TEST_POSTGRES.")
    @Nullable
    String postgres;

    @CommandLine.Option(
            names = "--mariadb",
            paramLabel = "URL",
            defaultValue = "${env:SKANG_TEST_MARIADB}",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description = "The same, for the cases that sort. Default: SKANG_TEST_MARIADB.")
    @Nullable
    String mariadb;

    @CommandLine.Option(names = "--engine", description = "Only one of ${COMPLETION-CANDIDATES}.")
    @Nullable
    Engine engine;

    @CommandLine.Option(names = "--data", paramLabel = "FOLDER", description = "Where generated data is kept.")
    Path data = Path.of(System.getProperty("java.io.tmpdir"), "skang-benchmarks-" + System.getProperty("user.name"));

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean wantsHelp;

    /** Runs the command and exits. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, SQLException {
        if (rows < Case.FEW_ROWS || rounds < 1 || (engine != null && !isAvailable(engine))) {
            System.err.println("It takes " + Case.FEW_ROWS + " rows or more, a round or more, and for a server a URL.");
            return CommandLine.ExitCode.USAGE;
        }
        Programs programs = new Programs(Path.of(System.getProperty("skang.home")), data.toAbsolutePath());
        System.out.println(Comparison.HEADING);
        for (Case chosen : cases.isEmpty() ? List.of(Case.values()) : cases) {
            for (Engine each : chosen.usesDatabase() ? engines(chosen) : List.of(Engine.H2)) {
                int size = chosen.size(rows);
                Tables tables = new Tables(each, data.toAbsolutePath(), serverOf(each));
                new Comparison(chosen, chosen.usesDatabase() ? each.title : "", size)
                        .run(chosen.sides(programs, tables, size), rounds)
                        .forEach(System.out::println);
            }
        }
        return CommandLine.ExitCode.OK;
    }

    private List<Engine> engines(Case chosen) {
        return Stream.of(Engine.values())
                .filter(each -> (engine == null || each == engine) && isAvailable(each) && chosen.runsOn(each))
                .toList();
    }

    private boolean isAvailable(Engine wanted) {
        return !wanted.isServer() || serverOf(wanted) != null;
    }

    private @Nullable String serverOf(Engine wanted) {
        return wanted == Engine.MARIADB ? mariadb : postgres;
    }
}
