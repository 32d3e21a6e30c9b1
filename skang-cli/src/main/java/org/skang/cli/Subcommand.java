package org.skang.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.Address;
import org.skang.squeal.Database;
import org.skang.thing.WriteException;
import org.skang.transfer.Outcome;
import picocli.CommandLine;

/** A command that follows {@code skang}. */
abstract class Subcommand implements Callable<Integer> {
    static final String DATABASE_HELP = "A JDBC URL, a properties file, or an H2 or SQLite file.";

    @CommandLine.ParentCommand
    @Nullable
    Skang parent;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    final Skang skang() {
        return requireNonNull(parent);
    }

    final CommandLine.ParameterException wrongUsage(String message) {
        return new CommandLine.ParameterException(requireNonNull(spec).commandLine(), message);
    }

    /** Opens what a command line names. A password that is needed and missing is asked for on a terminal. */
    static Database open(String place, boolean mayCreate) {
        return withLogin(Address.parse(place).creating(mayCreate), Database::open);
    }

    /** Does work that begins by logging in, and again with a password from the terminal if it lacks one. */
    static <T> T withLogin(Address address, Function<Address, T> work) {
        try {
            return work.apply(address);
        } catch (WriteException refused) {

            boolean lacksPassword = refused.getCause() instanceof SQLInvalidAuthorizationSpecException
                    && address.password() == null
                    && !Address.hasPassword(address.url());
            char[] password = Optional.ofNullable(lacksPassword ? System.console() : null)
                    .map(console -> console.readPassword("Password for %s: ", address))
                    .orElseThrow(() -> refused);
            return work.apply(address.as(address.user(), new String(password)));
        }
    }

    /**
     * Writes to a database. A file that was made for the work is removed if that fails. For a dry run, an empty database in
     * memory stands in for it.
     */
    static <T> T withTarget(String place, boolean mayCreate, boolean isTrial, Function<Database, T> work) {
        Address address = Address.parse(place);
        boolean isNew = mayCreate && address.isMissingFile();
        boolean isUnused = false;
        try (Database database = open(isNew && isTrial ? "jdbc:h2:mem:" : place, mayCreate)) {
            try {
                return work.apply(database);
            } catch (RuntimeException failure) {
                isUnused = isNew && !isTrial && hasNoTables(database, failure);
                throw failure;
            }
        } finally {
            if (isUnused) {
                discard(requireNonNull(address.file()));
            }
        }
    }

    /** Another program may have begun to use the file. */
    private static boolean hasNoTables(Database database, RuntimeException failure) {
        try {
            return database.tables().isEmpty();
        } catch (WriteException alsoFailed) {
            failure.addSuppressed(alsoFailed);
            return false;
        }
    }

    /** Prints a table's counts. They are a dry run's result, and so go to standard output; otherwise they are a message. */
    final void report(String table, Outcome outcome, boolean isDry) {
        (isDry ? skang().out : skang().err).println(table + ": " + outcome + (isDry ? " (dry run)" : ""));
    }

    private static void discard(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            // The failure of the work is the one to report.
            file.toFile().deleteOnExit();
        }
    }
}
