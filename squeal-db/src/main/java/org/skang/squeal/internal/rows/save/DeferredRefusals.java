package org.skang.squeal.internal.rows.save;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.write.ChangeWriter;
import org.skang.squeal.internal.write.RefusedException;
import org.skang.thing.StoredRow;
import org.skang.thing.WriteException;

/** Finds the row behind a commit that a deferred constraint refused. The engine names none, so the write is rehearsed. */
record DeferredRefusals(Connections connections, Schema schema) {
    /** The failure with its row and field, or as it was. The rows must be unsaved again. */
    WriteException trace(List<StoredRow> rows, WriteException failure) {
        if (!failure.problems().isEmpty()
                || connections.isInTransaction()
                || !(failure.getCause() instanceof SQLException error)
                || !Set.of(ErrorKind.UNIQUE, ErrorKind.FOREIGN_KEY)
                        .contains(connections.failures().fault(error))) {
            return failure;
        }
        RowChanges changes = new RowChanges(rows.stream()
                .filter(row -> row.isDeleted()
                        ? !row.isNew()
                        : row.isNew() || !row.fieldsToWrite().isEmpty())
                .toList());
        if (changes.list().isEmpty()
                || !changes.list().stream()
                        .allMatch(change -> schema.knownTraits(change.table()).rollsBack())) {
            return failure;
        }
        try {
            return connections.<WriteException>awaitAtomic(session -> {
                throw new ChangeWriter(session, connections, schema).traceDeferred(changes.list(), error);
            });
        } catch (RefusedException refusal) {
            return error.equals(refusal.getCause()) && !refusal.findings().isEmpty()
                    ? changes.explain(refusal)
                    : failure;
        } catch (WriteException alsoFailed) {
            failure.addSuppressed(alsoFailed);
            return failure;
        }
    }
}
