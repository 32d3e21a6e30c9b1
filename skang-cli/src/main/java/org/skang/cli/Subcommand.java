package org.skang.cli;

import static java.util.Objects.requireNonNull;

import java.sql.SQLInvalidAuthorizationSpecException;
import java.util.Optional;
import java.util.concurrent.Callable;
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
        Address address = Address.parse(place).creating(mayCreate);
        try {
            return Database.open(address);
        } catch (WriteException refused) {

            boolean lacksPassword = refused.getCause() instanceof SQLInvalidAuthorizationSpecException
                    && address.password() == null
                    && !Address.hasPassword(address.url());
            char[] password = Optional.ofNullable(lacksPassword ? System.console() : null)
                    .map(console -> console.readPassword("Password for %s: ", address))
                    .orElseThrow(() -> refused);
            return Database.open(address.as(address.user(), new String(password)));
        }
    }

    /** Opens a database to write to. For a dry run, an empty one in memory stands in for a file that would be made. */
    static Database openTarget(String place, boolean mayCreate, boolean isTrial) {
        boolean standsIn = mayCreate && isTrial && Address.parse(place).isMissingFile();
        return open(standsIn ? "jdbc:h2:mem:" : place, mayCreate);
    }

    /** Prints a table's counts. They are a dry run's result, and so go to standard output; otherwise they are a message. */
    final void report(String table, Outcome outcome, boolean isDry) {
        (isDry ? skang().out : skang().err).println(table + ": " + outcome + (isDry ? " (dry run)" : ""));
    }
}
