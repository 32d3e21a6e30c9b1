package org.skang.squeal.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Limits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.WriteException;

/** Fetches one binary value that a list left in the database. */
final class LargeValue implements Supplier<byte[]> {
    private final Source source;
    private final Slot slot;
    private final List<@Nullable Object> address;
    private byte @Nullable [] content;

    LargeValue(Source source, Slot slot, List<@Nullable Object> address) {
        this.source = source;
        this.slot = slot;
        this.address = address;
    }

    @Override
    public byte[] get() {
        if (content == null) {
            source.loads.need(this, this::fetch, fetched -> content = fetched);
        }
        return requireNonNull(content);
    }

    private byte[] fetch(Session session) throws SQLException {
        Shape shape = source.shape;
        Syntax syntax = shape.syntax();
        Sql query = new Sql("SELECT " + syntax.quote(slot.column().name) + " FROM "
                        + syntax.quote(requireNonNull(shape.table()).name()) + " WHERE ")
                .add(Match.anyOf(syntax, shape.key().stream().map(Slot::column).toList(), List.of(address)));
        List<byte[]> found = session.list(query, row -> requireNonNullElse(row.getBytes(1), new byte[0]));
        if (found.isEmpty()) {
            throw new WriteException(WriteException.Kind.CONFLICT, Limits.MESSAGES.get("conflict.gone"), null);
        }
        return found.get(0);
    }
}
