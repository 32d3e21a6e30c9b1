package org.skang.squeal.internal.ddl;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.skang.format.SourceTable;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Type;

/** Describes the tables of a file to the H2 database that holds them during a sync. Immutable. */
public final class ScratchStatements {
    private static final int MICROSECONDS = 6;

    private final Ddl ddl;

    /** The DDL is H2's. */
    public ScratchStatements(Ddl ddl) {
        this.ddl = ddl;
    }

    /** A table with the parts that its rows are sure to obey. */
    public TableDefinition definition(SourceTable table) {
        List<Index> indexes = table.indexes().stream()
                .map(index -> index.isUnique()
                        ? Index.uniqueConstraint(nameFor("ux", table, index.fields()), folded(index.fields()))
                        : Index.on(nameFor("ix", table, index.fields()), folded(index.fields()), false))
                .toList();
        return new TableDefinition(
                name(table.name()),
                table.fields().stream().map(this::column).toList(),
                folded(table.key()),
                indexes,
                List.of(),
                List.of(),
                TableExtras.NONE,
                table.description());
    }

    /** Declares the links and checks without trying them on the rows. The sync's survey does that, and gives examples. */
    public void addRules(SourceTable table, TableMaker.Target target, Consumer<Compromise> compromises) {
        TableName name = name(table.name());
        for (SourceTable.Reference link : table.references()) {
            ForeignKey key = new ForeignKey(
                    name,
                    folded(link.fields()),
                    name(link.target()),
                    folded(link.targetFields()),
                    link.onDelete(),
                    link.onUpdate(),
                    nameFor("fk_" + link.target(), table, link.fields()));
            if (!target.accepts(ddl.addForeignKey(name, key) + " NOCHECK")) {
                compromises.accept(
                        new Compromise(Compromise.Loss.NO_FOREIGN_KEY, name, String.join(", ", link.fields())));
            }
        }
        table.checks().forEach((rule, condition) -> {
            Check check = new Check(ddl.syntax.fold(rule), withFoldedNames(condition));
            if (!target.accepts(ddl.alter(name) + "ADD " + ddl.check(check) + " NOCHECK")) {
                compromises.accept(new Compromise(Compromise.Loss.NO_CHECK, name, rule));
            }
        });
    }

    private Column column(SourceTable.Field field) {
        Column.Builder column = Column.builder(ddl.syntax.fold(field.name()));
        column.type = field.type();
        if (field.type() == Type.INTEGER) {
            column.bits = Math.max(0, field.size());
        } else {
            column.size = field.size();
        }
        column.scale = field.scale();
        if (field.type().isTemporal() && field.scale() > MICROSECONDS) {
            column.declaredType = (field.type() == Type.TIME ? "TIME(" : "TIMESTAMP(") + field.scale() + ")";
        }
        column.nullable = !field.isRequired();
        column.isIdentity = field.isNumbered();
        column.defaultSql = field.defaultSql();
        column.comment = field.description();
        return column.build();
    }

    private String withFoldedNames(String condition) {
        StringBuilder sql = new StringBuilder();
        int copied = 0;
        for (Token token : ddl.syntax.lexer().tokens(condition)) {
            if (token.kind() == Token.Category.QUOTED_NAME) {
                sql.append(condition, copied, token.start()).append(ddl.syntax.quote(ddl.syntax.fold(token.text())));
                copied = token.end();
            }
        }
        return sql + condition.substring(copied);
    }

    private String nameFor(String prefix, SourceTable table, List<String> fields) {
        return ddl.syntax.fold((prefix + "_" + table.name() + "_" + String.join("_", fields))
                .toLowerCase(Locale.ROOT)
                .replace(' ', '_'));
    }

    private TableName name(String table) {
        return new TableName("PUBLIC", ddl.syntax.fold(table));
    }

    private List<String> folded(List<String> names) {
        return names.stream().map(ddl.syntax::fold).toList();
    }
}
