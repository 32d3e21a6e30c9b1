package org.skang.squeal.internal.connect;

import java.net.UnknownHostException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.sql.JdbcUrl;
import org.skang.squeal.internal.sql.Passwords;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/** Turns a driver's errors into ones that name the cause and never a password. */
public record ErrorTranslator(Dialect dialect) {
    /** The error that has the reason: a batch's own says only that the batch failed. */
    public static SQLException root(SQLException error) {
        if (error instanceof BatchUpdateException) {
            return error.getNextException() != null
                    ? error.getNextException()
                    : error.getCause() instanceof SQLException cause ? cause : error;
        }
        return error;
    }

    /** Whether the engine cannot do what a statement asked. */
    public static boolean isUnsupported(SQLException error) {
        return "0A000".equals(root(error).getSQLState());
    }

    /** Whether a database would not open because another process holds its file. */
    public static boolean isInUse(WriteException refusal) {
        return String.valueOf(refusal.getMessage()).contains(SquealMessages.get("open.inUse"));
    }

    /** What an error means. */
    public ErrorKind fault(SQLException error) {
        return dialect.engine().classify(root(error));
    }

    /** The engine's own words. */
    public String message(SQLException error) {
        return Passwords.hide(dialect.engine().message(root(error)));
    }

    /** For a statement that failed. */
    public WriteException of(SQLException error) {
        ErrorKind fault = fault(error);
        return switch (fault) {
            case READ_ONLY ->
                new WriteException(WriteException.Kind.READ_ONLY, SquealMessages.get("database.readOnly"), error);
            case DENIED ->
                new WriteException(
                        WriteException.Kind.DENIED, SquealMessages.get("database.denied", message(error)), error);
            case DISK ->
                new WriteException(
                        WriteException.Kind.SQL, SquealMessages.get("database.diskFull", message(error)), error);
            case LOCKED -> new WriteException(WriteException.Kind.SQL, SquealMessages.get("database.locked"), error);
            case CONNECTION, LOGIN, NO_DATABASE, IN_USE ->
                new WriteException(
                        WriteException.Kind.CONNECTION,
                        SquealMessages.get("database.lost", whyUnreachable(error)),
                        error);
            default ->
                new WriteException(
                        fault.isAboutValues() ? WriteException.Kind.CONSTRAINT : WriteException.Kind.SQL,
                        message(error),
                        error);
        };
    }

    /** For a database that would not open. The driver's error is left off, since it may quote the password. */
    WriteException ofOpening(Exception error, JdbcUrl url, String place, @Nullable String password) {
        ErrorKind fault = error instanceof SQLException sql ? fault(sql) : ErrorKind.OTHER;
        String said = error instanceof SQLException sql ? message(sql) : String.valueOf(error.getMessage());
        String words = error.getCause() instanceof UnknownHostException
                ? SquealMessages.get("open.unknownHost")
                : Passwords.hide(Passwords.hide(said, url), Stream.ofNullable(password));
        String reason =
                switch (fault) {
                    case IN_USE -> SquealMessages.get("open.inUse");
                    case LOGIN -> SquealMessages.get("open.login", words);
                    default -> words;
                };
        return cannotOpen(
                place, reason, fault == ErrorKind.LOGIN ? new SQLInvalidAuthorizationSpecException(words) : null);
    }

    /** The pool's own error says only that it gave up waiting. */
    private String whyUnreachable(SQLException error) {
        if (error.getCause() instanceof SQLException cause) {
            return message(cause);
        }
        return message(error).startsWith("HikariPool") ? SquealMessages.get("database.silent") : message(error);
    }

    static WriteException cannotOpen(String place, String reason, @Nullable Throwable cause) {
        return new WriteException(
                WriteException.Kind.CONNECTION, SquealMessages.get("open.failed", place, reason), cause);
    }
}
