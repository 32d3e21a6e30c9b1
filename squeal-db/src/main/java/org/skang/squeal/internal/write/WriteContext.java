package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.dialect.Transactions;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlAction;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.thing.WriteException;

/** What the parts of one write share: its connection, and what it knows of its tables. */
final class WriteContext {
    private static final AtomicLong LATEST = new AtomicLong();

    final Session session;
    final Connections connections;
    final Schema schema;

    private final Set<TableName> reread = new HashSet<>();
    private @Nullable String stamp;

    WriteContext(Session session, Connections connections, Schema schema) {
        this.session = session;
        this.connections = connections;
        this.schema = schema;
    }

    WriteTraits traits(Table table) throws SQLException {
        return schema.traits(session, table.name());
    }

    /** The traits as they are during this write. After a surprise, those that were known may be out of date. */
    WriteTraits currentTraits(Table table) throws SQLException {
        return reread.add(table.name()) ? schema.rereadTraits(session, table.name()) : traits(table);
    }

    Transactions transactions() {
        return connections.dialect().transactions();
    }

    ErrorKind fault(SQLException error) {
        return connections.failures().fault(error);
    }

    /** The kind of failure that the refusal of a change makes. */
    WriteException.Kind kindOf(SQLException refusal) {
        boolean isDenied =
                refusal instanceof NoEffectException dropped ? dropped.isDenied() : fault(refusal) == ErrorKind.DENIED;
        return isDenied ? WriteException.Kind.DENIED : WriteException.Kind.CONSTRAINT;
    }

    /** Whether the error is the refusal of a row, as against a failure of the write as a whole. */
    boolean isRefusal(SQLException error) {
        return error instanceof NoEffectException || fault(error).isAboutValues() || fault(error) == ErrorKind.DENIED;
    }

    /** Does the work or takes it back, as far as the table can. */
    <T> T undoable(Table table, SqlFunction<Session, T> work) throws SQLException {
        return traits(table).rollsBack() ? connections.withSavepoint(session, work) : work.run(session);
    }

    /** Does the action, or takes it back and returns the error if the engine refuses a row. */
    @Nullable
    SQLException attempt(Table table, SqlAction action) throws SQLException {
        try {
            undoable(table, same -> {
                action.run(same);
                return true;
            });
            return null;
        } catch (SQLException e) {
            if (isRefusal(e)) {
                return e;
            }
            throw e;
        }
    }

    /** Runs one statement so that the transaction survives its failure. */
    <T> T survivable(SqlFunction<Session, T> statement) throws SQLException {
        return transactions().abortsOnError() && !session.connection().getAutoCommit()
                ? connections.withSavepoint(session, statement)
                : statement.run(session);
    }

    /** Runs a query of a table, or gives nothing if the user has no right to it or a view does not support it. */
    <T> Optional<T> ifAllowed(Table table, SqlFunction<Session, T> query) throws SQLException {
        boolean isExpected = table.isView() || traits(table).has(WriteTraits.Feature.RESTRICTED);
        try {
            return Optional.of(isExpected ? survivable(query) : query.run(session));
        } catch (SQLException e) {
            boolean isBarred = fault(e) == ErrorKind.DENIED || (table.isView() && fault(e) == ErrorKind.OTHER);
            if (isBarred && (isExpected || !transactions().abortsOnError())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** When history says that this write happened. No two are the same, since it also tells one write from another. */
    String stamp() {
        if (stamp == null) {
            long now = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
            stamp = Instant.EPOCH
                    .plus(LATEST.updateAndGet(last -> Math.max(last + 1, now)), ChronoUnit.MICROS)
                    .toString();
        }
        return stamp;
    }
}
