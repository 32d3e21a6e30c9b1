package org.skang.squeal.internal.query;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** Makes the {@link SortedKeys} of a long list whose order no index gives. */
public final class KeySorter {
    /** The engine is quick enough to sort a table of up to this many rows for each page. */
    public static final int FEW_ROWS = 10_000;

    private static final int PAGE = ListQuery.PAGE;

    private final Session session;
    private final ListQuery query;
    private final RowLayout layout;
    private final OrderBy order;
    private final Projection key;
    private final RecordFile file;
    private final List<Long> pageStarts = new ArrayList<>();
    private final Set<ByteBuffer> leading = new HashSet<>();
    private int count;
    private boolean hasOddKey;

    private KeySorter(Session session, ListQuery query, RecordFile file) throws SQLException {
        this.session = session;
        this.query = query;
        this.file = file;
        layout = query.layout();
        order = query.order().chosen(session);
        key = Projection.ofKey(layout);
    }

    /** Whether sorted keys could serve a list. It takes no query to tell. */
    public static boolean suits(ListQuery query) {
        RowLayout layout = query.layout();
        List<OrderBy.Term> terms = query.order().terms();
        boolean followsKey =
                terms.stream().map(OrderBy.Term::slot).distinct().toList().equals(layout.key())
                        && terms.stream().noneMatch(term -> term.descending() || term.letters() != null);
        return query.hasKeysets()
                && !followsKey
                && layout.canNest()
                && layout.syntax().sorting().hasPlans();
    }

    /** Whether even a list's first page is best read through sorted keys. */
    public static boolean servesFirstPage(ListQuery query) {
        Syntax syntax = query.layout().syntax();
        return syntax.sorting().isSlow() || (query.order().hasLetters() && syntax.hasLetterKeys());
    }

    /**
     * The keys, or nothing if the engine should find each page: the table is small, an index has the order, a key is of an
     * odd kind, or there is no room for a temporary file.
     *
     * @param first the list's first page if it has been read, which then keeps its rows whatever has changed since
     */
    public static Optional<SortedKeys> sort(Session session, ListQuery query, ListQuery.@Nullable Run first)
            throws SQLException {
        if (!suits(query) || !isWorthIt(session, query)) {
            return Optional.empty();
        }
        RecordFile file = new RecordFile();
        SortedKeys keys = null;
        try {
            keys = new KeySorter(session, query, file).read(first);
            return Optional.ofNullable(keys);
        } catch (UncheckedIOException noRoom) {
            return Optional.empty();
        } finally {
            if (keys == null) {
                file.close();
            }
        }
    }

    private static boolean isWorthIt(Session session, ListQuery query) throws SQLException {
        RowLayout layout = query.layout();
        Sql oneTooMany =
                new Sql("SELECT 1 FROM ").add(layout.from()).add(layout.syntax().limit(FEW_ROWS, 1));
        return session.queryLong(oneTooMany) == 1
                && !NullsApart.applies(session, layout, query.order().chosen(session))
                && layout.syntax()
                        .sorting()
                        .sortsEveryRow(session, query.selectInOrder(session, query.projection(), null, 0, PAGE + 1));
    }

    private @Nullable SortedKeys read(ListQuery.@Nullable Run first) throws SQLException {
        Sql rest = null;
        if (first != null) {
            for (FetchedRow row : first.pages().get(0)) {
                byte[] bytes = bytesOf(row);
                add(bytes);
                leading.add(ByteBuffer.wrap(bytes));
            }
            rest = order.beyond(first.keysets().get(0), false);
        }
        SortRecipe recipe = SortRecipe.of(session, query, order);
        if (recipe != null) {
            sortHere(recipe, rest);
        } else {
            query.scan(session, query.select(key.list(), rest).add(order.clause(layout.syntax())), row -> {
                add(bytesOf(key.read(row)));
                return !hasOddKey;
            });
        }
        return hasOddKey ? null : new SortedKeys(file, pageStarts, count);
    }

    private void sortHere(SortRecipe recipe, @Nullable Sql rest) throws SQLException {
        try (RecordSorter sorter = new RecordSorter()) {
            OrderedBytes out = new OrderedBytes();
            AtomicLong number = new AtomicLong();
            query.scan(
                    session,
                    query.select(key.list() + ", " + recipe.list(), rest).add(recipe.ending()),
                    row -> {
                        recipe.write(out, row, key.width(), number.getAndIncrement());
                        sorter.add(out.finish(bytesOf(key.read(row))));
                        return !hasOddKey;
                    });
            sorter.drain(sorted -> add(OrderedBytes.loadOf(sorted)));
        }
    }

    private byte[] bytesOf(FetchedRow row) {
        byte[] bytes = KeyBytes.of(layout, row);
        hasOddKey |= bytes == null;
        return bytes == null ? new byte[0] : bytes;
    }

    private void add(byte[] bytes) {
        if (!leading.isEmpty() && leading.contains(ByteBuffer.wrap(bytes))) {
            return;
        }
        if (count++ % PAGE == 0) {
            session.throwIfCancelled();
            pageStarts.add(file.end());
        }
        file.add(bytes);
    }
}
