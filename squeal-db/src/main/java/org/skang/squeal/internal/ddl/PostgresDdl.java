package org.skang.squeal.internal.ddl;

import java.sql.SQLException;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.value.IsoText;
import org.skang.value.Type;

/** PostgreSQL's DDL. */
public final class PostgresDdl extends Ddl {
    /** For the built-in engine. */
    public PostgresDdl(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public Alterations alterations() {
        return new PostgresAlterations(this);
    }

    @Override
    Idioms idioms() {
        return new PostgresIdioms(this);
    }

    @Override
    void advance(Session session, TableName table, Column column) throws SQLException {
        for (PostgresSequence sequence : PostgresSequence.of(session, syntax.quote(table), column.name)) {
            sequence.advance(session, syntax.quote(table), syntax.quote(column.name));
        }
    }

    @Override
    String typeFor(Column column, boolean isIndexed) {
        if (column.type == Type.DECIMAL && column.size < 0 && column.scale >= 0) {
            return "NUMERIC(1000, " + column.scale + ")";
        }
        boolean isLongText = column.type == Type.STRING && (column.size < 0 || column.size > 10_000_000);
        return column.type == Type.BYTES ? "BYTEA" : isLongText ? "TEXT" : super.typeFor(column, isIndexed);
    }

    @Override
    String literal(Object value) {
        return IsoText.of(value).contains("\\")
                ? "E" + super.literal(value).replace("\\", "\\\\")
                : super.literal(value);
    }

    /** A USING clause, for a change to another kind of value. Text gets none, since an explicit cast would cut text that is too long. */
    @Override
    String conversion(TableDefinition table, ColumnChange change) {
        Column after = change.after();
        boolean isText = after.type == Type.STRING && (after.declaredType == null || after.isText);
        Type before = change.before().type;
        if (isText || (after.type == before && after.type != Type.STRING)) {
            return "";
        }
        // Most kinds have no cast to each other, but all have one to and from text.
        boolean isDirect =
                (before.isNumeric() && after.type.isNumeric()) || (before == Type.DATETIME && after.type == Type.DATE);
        String name = syntax.quote(after.name);
        String value = isDirect ? name : "CAST(" + name + (before == Type.BOOLEAN ? " AS INTEGER)" : " AS TEXT)");
        return " USING CAST(" + value + " AS " + type(table, after) + ")";
    }

    @Override
    String indexOn(String method, String index, String table) {
        return super.indexOn("", index, table) + (method.isEmpty() ? "" : " USING " + method);
    }
}
