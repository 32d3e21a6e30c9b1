package org.skang.squeal.internal.write;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** Inserts rows that give values for the same columns, and notes the keys that the engine generates for them. */
final class Inserts {
    private static final int MOST_VALUES = 1000;

    /** Where no key is wanted back, the order in which an engine generates them does not matter. */
    private static final int ROWS_WITHOUT_KEYS = 50;

    /** Fewer rows than this gain nothing from going as arrays. */
    private static final int LEAST_IN_ARRAYS = 100;

    private final Session session;
    private final Syntax syntax;
    private final String table;
    private final String noValues;
    private final List<ColumnSlot> written;
    private final List<ColumnSlot> generated;

    /** The keys whose defaults are worked out first and then written, as the engine would not tell them. */
    private final List<ColumnSlot> drawn;

    private final int mostRows;

    /** {@code generated} are the slots to ask the engine for. */
    Inserts(Session session, Change first, List<ColumnSlot> generated, boolean readsKeys) {
        this.session = session;
        syntax = first.shape.syntax();
        table = syntax.quote(first.table().name());
        noValues = syntax.defaultValues(first.table());
        boolean tellsAll =
                syntax.keyRetrieval(generated.stream().map(ColumnSlot::column).toList())
                        != Syntax.KeyRetrieval.IDENTITY_ONLY;
        this.generated = generated.stream()
                .filter(slot -> tellsAll || slot.column().isIdentity)
                .toList();
        drawn = generated.stream()
                .filter(slot -> !tellsAll && slot.column().defaultSql != null && !first.written.contains(slot))
                .toList();
        written = Stream.concat(first.written.stream(), drawn.stream()).toList();
        mostRows = readsKeys ? syntax.rowsPerInsert() : ROWS_WITHOUT_KEYS;
    }

    /** Returns whether the engine counted every row. If not, keys may be missing or with the wrong rows. */
    boolean run(List<Change> changes) throws SQLException {
        for (ColumnSlot slot : drawn) {
            Column column = slot.column();
            for (Change change : changes) {
                change.after[slot.index()] = session.list(
                                new Sql("SELECT " + column.defaultSql),
                                row -> Optional.ofNullable(column.codec.reader().read(row, 1)))
                        .get(0)
                        .orElse(null);
            }
        }
        Sql whole = inArrays(changes);
        if (whole != null) {
            return runWhole(whole, changes);
        }
        int each = written.isEmpty() || changes.get(0).table().isView()
                ? 1
                : Math.max(1, Math.min(mostRows, MOST_VALUES / written.size()));
        int inFullStatements = changes.size() - changes.size() % each;
        return (inFullStatements == 0 || run(changes.subList(0, inFullStatements), each))
                && (inFullStatements == changes.size() || run(changes.subList(inFullStatements, changes.size()), 1));
    }

    /** One statement for all the rows, or null. A trigger that runs after a statement would see too many of them. */
    private @Nullable Sql inArrays(List<Change> changes) {
        Table target = changes.get(0).table();
        if (!syntax.takesArrays()
                || changes.size() < LEAST_IN_ARRAYS
                || written.isEmpty()
                || target.isView()
                || target.traits().intercepts(Privilege.INSERT)) {
            return null;
        }
        List<@Nullable Object[]> values = new ArrayList<>();
        for (ColumnSlot slot : written) {
            @Nullable Object[] column = new Object[changes.size()];
            for (int row = 0; row < column.length; row++) {
                column[row] = changes.get(row).after[slot.index()];
            }
            values.add(column);
        }
        Sql rows = syntax.manyRows(written.stream().map(ColumnSlot::column).toList(), values);
        return rows == null ? null : new Sql(head() + " ").add(rows);
    }

    private boolean runWhole(Sql sql, List<Change> changes) throws SQLException {
        if (generated.isEmpty()) {
            return session.execute(sql) >= changes.size();
        }
        String[] names = generated.stream().map(slot -> slot.column().name).toArray(String[]::new);
        return session.with(session.connection().prepareStatement(sql.toString(), names), statement -> {
            sql.bindTo(statement);
            return statement.executeUpdate() >= changes.size() && takeKeys(changes, statement.getGeneratedKeys());
        });
    }

    private boolean run(List<Change> changes, int each) throws SQLException {
        List<Column> keys = generated.stream().map(ColumnSlot::column).toList();
        String sql = statement(each);
        String[] names = keys.stream().map(column -> column.name).toArray(String[]::new);
        Syntax.KeyRetrieval retrieval = syntax.keyRetrieval(keys);
        if (keys.isEmpty()) {
            return session.with(
                    session.connection().prepareStatement(sql), statement -> runAll(statement, changes, each));
        }
        if (retrieval == Syntax.KeyRetrieval.BATCH || retrieval == Syntax.KeyRetrieval.IDENTITY_ONLY) {
            return session.with(
                    session.connection().prepareStatement(sql, names),
                    statement -> runAll(statement, changes, each) && takeKeys(changes, statement.getGeneratedKeys()));
        }
        boolean isQuery = retrieval == Syntax.KeyRetrieval.RETURNING;
        return session.with(
                isQuery
                        ? session.connection().prepareStatement(sql + " RETURNING " + syntax.quote(keys))
                        : session.connection().prepareStatement(sql, names),
                statement -> {
                    for (int from = 0; from < changes.size(); from += each) {
                        bind(statement, changes.subList(from, from + each));
                        if (!takeKeys(
                                changes.subList(from, from + each),
                                isQuery ? statement.executeQuery() : generatedBy(statement))) {
                            return false;
                        }
                    }
                    return true;
                });
    }

    private static ResultSet generatedBy(PreparedStatement statement) throws SQLException {
        statement.executeUpdate();
        return statement.getGeneratedKeys();
    }

    private String statement(int rows) {
        if (written.isEmpty()) {
            return "INSERT INTO " + table + noValues;
        }
        String row = written.stream()
                .map(slot -> slot.column().codec.placeholder())
                .collect(Collectors.joining(", ", "(", ")"));
        return head() + " VALUES " + String.join(", ", Collections.nCopies(rows, row));
    }

    private String head() {
        List<Column> columns = written.stream().map(ColumnSlot::column).toList();
        String overriding = columns.stream().anyMatch(column -> column.isReadOnly) ? syntax.overridingIdentity() : "";
        return "INSERT INTO " + table + " (" + syntax.quote(columns) + ")" + overriding;
    }

    /** A driver that rewrites a batch gives no counts, and then has only its errors to go by. */
    private boolean runAll(PreparedStatement statement, List<Change> changes, int each) throws SQLException {
        for (int from = 0; from < changes.size(); from += each) {
            bind(statement, changes.subList(from, from + each));
            statement.addBatch();
        }
        boolean mayCancel = changes.get(0).table().traits().mayCancel(Privilege.INSERT);
        return Arrays.stream(statement.executeBatch())
                .allMatch(count -> count >= each || (count == Statement.SUCCESS_NO_INFO && !mayCancel));
    }

    private void bind(PreparedStatement statement, List<Change> changes) throws SQLException {
        int parameter = 0;
        for (Change change : changes) {
            for (ColumnSlot slot : written) {
                slot.column().codec.bind(statement, ++parameter, change.after[slot.index()]);
            }
        }
    }

    private boolean takeKeys(List<Change> changes, ResultSet keys) throws SQLException {
        try (keys) {
            for (Change change : changes) {
                if (!keys.next()) {
                    return false;
                }
                for (int i = 0; i < generated.size(); i++) {
                    ColumnSlot slot = generated.get(i);
                    change.after[slot.index()] = slot.column().codec.reader().read(keys, i + 1);
                }
            }
            return true;
        }
    }
}
