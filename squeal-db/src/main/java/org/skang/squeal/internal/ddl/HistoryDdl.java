package org.skang.squeal.internal.ddl;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.HistoryTables;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.OwnTable;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.value.Type;

/**
 * The statements that make the {@link HistoryTables} of one schema and open them to its users. Everyone may add to the
 * log, and may read the part that is about what they may read. The base class is for an engine that has no accounts.
 */
public class HistoryDdl {
    private static final int NAME_LENGTH = 128;

    final Ddl ddl;
    final String schema;

    HistoryDdl(Ddl ddl, String schema) {
        this.ddl = ddl;
        this.schema = schema;
    }

    /** The name of one of the tables. */
    public final TableName name(OwnTable own) {
        return new TableName(schema, ddl.syntax.fold(own.name()));
    }

    /** The statements that make the log. */
    public final List<String> createLog() {
        Column id = number("id").with(column -> column.isIdentity = true);
        List<Column> columns = List.of(
                id,
                text("table_name", NAME_LENGTH),
                number("bucket"),
                text("saved_at", NAME_LENGTH),
                text("who", -1),
                text("kind", NAME_LENGTH),
                text("junction", NAME_LENGTH).with(column -> column.nullable = true),
                text("field", NAME_LENGTH),
                text("changes", -1));
        TableDefinition log = ddl.define(name(HistoryTables.LOG), columns, List.of(id.name), List.of(), List.of())
                .withIndexes(List.of(Index.on(null, Column.names(columns.subList(1, 3)), false)));
        return Stream.concat(Stream.of(ddl.createTable(log)), ddl.createIndexes(log).stream())
                .toList();
    }

    /** The statement that makes the list of what is kept. */
    public final String createKept() {
        List<Column> columns = Stream.of("table_name", "field", "part")
                .map(name -> text(name, NAME_LENGTH))
                .toList();
        return ddl.createTable(
                ddl.define(name(HistoryTables.KEPT), columns, Column.names(columns), List.of(), List.of()));
    }

    /** The statements that let other users add to the log and read their part of it. They can be run again. */
    public List<String> share() {
        return List.of();
    }

    /** What extends {@link #share} to rights that come through roles, where only an administrator may look those up. */
    public List<String> shareWithRoles() {
        return List.of();
    }

    /** The SQL for the user's name, if the engine insists on it; else null. */
    public @Nullable String user() {
        return null;
    }

    final String quoted(OwnTable own) {
        return ddl.syntax.quote(name(own));
    }

    /** The condition on a row of the log, given the one for being able to read a table's column. */
    final String isReadable(String log, BinaryOperator<String> mayRead) {
        return mayRead.apply("COALESCE(%1$s.junction, %1$s.table_name)".formatted(log), log + ".field")
                + " AND (SELECT MIN(CASE WHEN " + mayRead.apply("k.table_name", "k.field") + " THEN 1 ELSE 0 END) FROM "
                + quoted(HistoryTables.KEPT) + " k WHERE k.table_name = " + log + ".table_name AND k.part = 'key') = 1";
    }

    /** {@link #share} for an engine whose views read with their maker's rights. */
    final List<String> shareThroughView(BinaryOperator<String> mayRead) {
        String log = quoted(HistoryTables.LOG);
        return List.of(
                view(mayRead),
                "GRANT INSERT ON " + log + " TO PUBLIC",
                "GRANT SELECT ON " + quoted(HistoryTables.KEPT) + " TO PUBLIC",
                "GRANT SELECT ON " + quoted(HistoryTables.READABLE) + " TO PUBLIC");
    }

    final String view(BinaryOperator<String> mayRead) {
        return "CREATE OR REPLACE VIEW " + quoted(HistoryTables.READABLE) + " AS SELECT h.* FROM "
                + quoted(HistoryTables.LOG) + " h WHERE " + isReadable("h", mayRead);
    }

    private Column text(String name, int size) {
        Column.Builder column = Column.builder(ddl.syntax.fold(name));
        column.size = size;
        column.nullable = false;
        return column.build();
    }

    private Column number(String name) {
        return text(name, -1).with(column -> column.type = Type.INTEGER);
    }
}
