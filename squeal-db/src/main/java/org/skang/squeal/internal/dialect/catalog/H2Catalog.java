package org.skang.squeal.internal.dialect.catalog;

import java.math.MathContext;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.TableRole;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.Notation;
import org.skang.value.Type;

/**
 * H2's schema: the driver's metadata, completed from INFORMATION_SCHEMA.
 * Queries are in upper case, which DATABASE_TO_UPPER=FALSE needs.
 */
public final class H2Catalog extends Catalog {

    /** Reads nothing yet. */
    public H2Catalog(DatabaseEngine engine, Syntax syntax) {
        super(engine, syntax);
    }

    @Override
    public DefinitionReader definitions() {
        return new H2DefinitionReader(this);
    }

    @Override
    public GrantsReader grants() {
        return new H2GrantsReader(syntax);
    }

    @Override
    public List<Column.Builder> columns(Session session, TableName table) throws SQLException {
        List<Column.Builder> columns = super.columns(session, table);
        session.list(Sql.of("""
                SELECT C.COLUMN_NAME, C.IDENTITY_GENERATION, C.DOMAIN_NAME,
                  CASE WHEN C.DOMAIN_NAME IS NOT NULL THEN (SELECT D.DOMAIN_DEFAULT FROM INFORMATION_SCHEMA.DOMAINS D
                    WHERE D.DOMAIN_SCHEMA = C.DOMAIN_SCHEMA AND D.DOMAIN_NAME = C.DOMAIN_NAME) END
                FROM INFORMATION_SCHEMA.COLUMNS C WHERE C.TABLE_SCHEMA = ? AND C.TABLE_NAME = ?""", table.schema(), table.name()), row -> {
            String name = row.getString(1);
            Column.Builder column = columns.stream()
                    .filter(each -> each.name.equals(name))
                    .findFirst()
                    .orElse(null);
            if (column != null) {
                column.isReadOnly |= "ALWAYS".equals(row.getString(2));
                column.defaultSql = column.defaultSql != null ? column.defaultSql : row.getString(4);
            }
            return true;
        });
        return columns;
    }

    /** The driver's own answer includes each index's size, for which it reads the index. */
    @Override
    public Collection<List<@Nullable String>> uniqueKeys(Session session, TableName table) throws SQLException {
        Map<String, List<@Nullable String>> keys = new LinkedHashMap<>();
        session.list(
                Sql.of("""
                        SELECT INDEX_NAME, COLUMN_NAME FROM INFORMATION_SCHEMA.INDEX_COLUMNS
                        WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND IS_UNIQUE ORDER BY INDEX_NAME, ORDINAL_POSITION""", table.schema(), table.name()),
                row -> keys.computeIfAbsent(row.getString(1), index -> new ArrayList<>())
                        .add(row.getString(2)));
        return keys.values();
    }

    @Override
    public Map<String, String> checks(Session session, TableName table) throws SQLException {
        Map<String, String> checks = new LinkedHashMap<>();
        for (String name : session.list(
                Sql.of(
                        "SELECT CONSTRAINT_NAME FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS"
                                + " WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND CONSTRAINT_TYPE = 'CHECK'",
                        table.schema(),
                        table.name()),
                row -> row.getString(1))) {
            checks.putAll(pairs(
                    session,
                    Sql.of(
                            "SELECT CONSTRAINT_NAME, CHECK_CLAUSE FROM INFORMATION_SCHEMA.CHECK_CONSTRAINTS"
                                    + " WHERE CONSTRAINT_SCHEMA = ? AND CONSTRAINT_NAME = ?",
                            table.schema(),
                            name)));
        }
        return checks;
    }

    @Override
    public Map<TableName, TableRole> storage(Session session) throws SQLException {
        return StorageReader.ofH2(session);
    }

    @Override
    public WriteTraits writeTraits(Session session, TableName table, boolean isView) throws SQLException {
        return WriteTraitsReader.ofH2(session, table);
    }

    @Override
    public @Nullable Notation notation(Column column) {
        return H2Arrays.isList(column.typeName) ? Notation.BRACKETS : super.notation(column);
    }

    @Override
    public void describe(Column.Builder column) {
        String name = column.typeName.toUpperCase(Locale.ROOT);
        if (name.equals("UUID")) {
            column.jdbcType = Types.OTHER;
        } else if (name.equals("REAL")) {
            // The driver reports FLOAT(24) as it does a double.
            column.jdbcType = Types.REAL;
        } else if (name.equals("DECFLOAT") && column.size > 0) {
            MathContext digits = new MathContext(column.size);
            Refusals.ofDecimals(column, decimal -> decimal.round(digits));
        }
        super.describe(column);
        if (name.startsWith("ENUM") && column.jdbcType == Types.OTHER) {
            column.choices = name.equals("ENUM") ? null : enumValues(column.typeName);
        } else if (name.equals("DECFLOAT") || column.size >= 100_000) {
            column.size = column.type == Type.DECIMAL ? -1 : column.size;
            column.scale = name.equals("DECFLOAT") ? -1 : column.scale;
        } else if (name.equals("JSON")
                || column.jdbcType == Types.ARRAY
                || name.startsWith("ROW")
                || name.startsWith("GEOMETRY")) {
            column.isReadOnly |= (column.jdbcType == Types.ARRAY && !H2Arrays.isList(name)) || name.startsWith("ROW");

            column.comparison = column.codec.selecting("CAST(%s AS VARCHAR)");
            column.order = List.of(column.comparison);
            // Otherwise the text is stored as one JSON string.
            column.codec = name.equals("JSON") ? column.codec.binding("? FORMAT JSON") : column.codec;
        }
        if (H2Arrays.isList(name)) {
            H2Arrays.describe(column);
        }
        if (column.isText && column.size > 0) {
            int size = column.size;
            column.refusal = value -> value.toString().length() > size ? SquealMessages.get("limit.units", size) : null;
        }
    }
}
