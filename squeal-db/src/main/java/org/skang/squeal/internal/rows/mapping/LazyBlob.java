package org.skang.squeal.internal.rows.mapping;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.load.Loader;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.WriteException;

/** Fetches a large binary value, which pages leave out, when it is first used. */
final class LazyBlob implements Supplier<byte[]> {
    private final Loader loader;
    private final RowLayout layout;
    private final ColumnSlot slot;
    private final List<@Nullable Object> address;
    private byte @Nullable [] content;

    LazyBlob(Loader loader, RowLayout layout, ColumnSlot slot, List<@Nullable Object> address) {
        this.loader = loader;
        this.layout = layout;
        this.slot = slot;
        this.address = address;
    }

    @Override
    public byte[] get() {
        if (content == null) {
            loader.need(this, this::fetch, fetched -> content = fetched);
        }
        return requireNonNull(content);
    }

    private byte[] fetch(Session session) throws SQLException {

        Syntax syntax = layout.syntax();
        Sql query = new Sql("SELECT " + syntax.column(slot.column().name) + " FROM "
                        + syntax.quote(requireNonNull(layout.table()).name()) + " WHERE ")
                .add(Conditions.anyOf(
                        syntax, layout.key().stream().map(ColumnSlot::column).toList(), List.of(address)));
        List<byte[]> found = session.list(query, row -> requireNonNullElse(row.getBytes(1), new byte[0]));
        if (found.isEmpty()) {
            throw new WriteException(WriteException.Kind.CONFLICT, SquealMessages.get("conflict.gone"), null);
        }
        return found.get(0);
    }
}
