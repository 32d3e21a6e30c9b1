package org.skang.squeal.internal.ddl;

import java.sql.Types;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * How one column is to change.
 *
 * @param after the wanted column, completed with what it leaves unsaid, such as the present collation
 */
record ColumnChange(Column before, Column after, boolean changesType, boolean changesDefault) {
    static ColumnChange between(
            Ddl ddl, TableDefinition current, Column before, TableDefinition wanted, Column column) {
        if ((ddl.declaresIdentity() && before.isIdentity != column.isIdentity)
                || !(column.clauses.isEmpty() || column.clauses.equals(before.clauses))) {
            throw new IllegalArgumentException("cannot change how column '" + before.shown + "' of '"
                    + current.name().name() + "' is generated");
        }
        boolean sameType = (column.collation == null || column.collation.equals(before.collation))
                && (column.declaredType != null
                        ? column.declaredType.equalsIgnoreCase(before.declaredType)
                        : holds(before, column)
                                && ddl.typeFor(before, current.isIndexed(before.name))
                                        .equals(ddl.typeFor(column, wanted.isIndexed(column.name))));
        Column after = column.with(builder -> {
            builder.declaredType = sameType ? before.declaredType : column.declaredType;
            builder.collation = column.collation != null ? column.collation : before.collation;
            builder.comment = before.comment;
            builder.clauses = before.clauses;
            builder.isIdentity = before.isIdentity;
            builder.isReadOnly = before.isReadOnly;
            builder.nullable = current.primaryKey().contains(before.name) ? before.nullable : column.nullable;
        });
        return new ColumnChange(before, after, !sameType, !sameDefault(ddl, before, after));
    }

    /** Whether booleans become text or the other way round. The words are true and false on every engine. */
    boolean respellsTruth() {
        return (before.type == Type.BOOLEAN && after.type == Type.STRING)
                || (before.type == Type.STRING && after.type == Type.BOOLEAN);
    }

    /** A value after such a change, for an engine whose booleans are 1 and 0. */
    String respelled(String value) {
        return "CASE " + value
                + (after.type == Type.STRING
                        ? " WHEN '1' THEN 'true' WHEN '0' THEN 'false'"
                        : " WHEN 'true' THEN '1' WHEN 'false' THEN '0'")
                + " ELSE " + value + " END";
    }

    boolean changesNullability() {
        return before.nullable != after.nullable;
    }

    boolean changesAnything() {
        return changesType || changesDefault || changesNullability();
    }

    /** Whether the present type holds every value of the wanted one. SMALLINT and INTEGER can have the same nearest type. */
    private static boolean holds(Column present, Column wanted) {
        return switch (wanted.type) {
            case INTEGER ->
                present.type != Type.INTEGER
                        || present.bits == 0
                        || present.bits >= (wanted.bits == 0 ? Long.SIZE : wanted.bits);
            case NUMBER -> present.jdbcType != Types.REAL;
            case STRING -> present.isText || present.declaredType == null;
            default -> true;
        };
    }

    private static boolean sameDefault(Ddl ddl, Column before, Column after) {
        if (before.defaultValue != null && after.defaultValue != null) {
            Object converted = before.type.fit(after.defaultValue);
            return converted != null && Values.compare(before.defaultValue, converted) == 0;
        }
        return Expressions.same(ddl.syntax.lexer(), ddl.defaultOf(before), ddl.defaultOf(after));
    }
}
