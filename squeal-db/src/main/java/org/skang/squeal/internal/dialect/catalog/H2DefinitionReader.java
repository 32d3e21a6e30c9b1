package org.skang.squeal.internal.dialect.catalog;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.UserType;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** H2's definitions. */
final class H2DefinitionReader extends DefinitionReader {

    H2DefinitionReader(Catalog catalog) {
        super(catalog);
    }

    @Override
    public List<UserType> types(Session session, Table table) throws SQLException {
        List<UserType> types = new ArrayList<>();
        for (TableName domain :
                session.list(about(table, """
            SELECT DISTINCT DOMAIN_SCHEMA, DOMAIN_NAME FROM INFORMATION_SCHEMA.COLUMNS
            WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND DOMAIN_NAME IS NOT NULL"""), row -> new TableName(row.getString(1), row.getString(2)))) {
            addDomain(session, domain, types);
        }
        return types;
    }

    private void addDomain(Session session, TableName domain, List<UserType> types) throws SQLException {
        String where = " WHERE DOMAIN_SCHEMA = ? AND DOMAIN_NAME = ?";
        for (TableName parent : session.list(
                Sql.of(
                        "SELECT PARENT_DOMAIN_SCHEMA, PARENT_DOMAIN_NAME FROM INFORMATION_SCHEMA.DOMAINS" + where
                                + " AND PARENT_DOMAIN_NAME IS NOT NULL",
                        domain.schema(),
                        domain.name()),
                row -> new TableName(row.getString(1), row.getString(2)))) {
            addDomain(session, parent, types);
        }
        List<String> parts = new ArrayList<>(
                session.list(Sql.of("""
            SELECT CONCAT_WS(' ', 'AS', COALESCE(QUOTE_IDENT(PARENT_DOMAIN_SCHEMA) || '.' || QUOTE_IDENT(PARENT_DOMAIN_NAME),
              DATA_TYPE_SQL(DOMAIN_SCHEMA, DOMAIN_NAME, 'DOMAIN', DTD_IDENTIFIER)), 'DEFAULT ' || DOMAIN_DEFAULT)
            FROM INFORMATION_SCHEMA.DOMAINS""" + where, domain.schema(), domain.name()), row -> row.getString(1)));
        parts.addAll(session.list(Sql.of("""
            SELECT 'CHECK (' || CHECK_CLAUSE || ')' FROM INFORMATION_SCHEMA.DOMAIN_CONSTRAINTS D JOIN INFORMATION_SCHEMA.CHECK_CONSTRAINTS C
              ON C.CONSTRAINT_SCHEMA = D.CONSTRAINT_SCHEMA AND C.CONSTRAINT_NAME = D.CONSTRAINT_NAME""" + where, domain.schema(), domain.name()), row -> row.getString(1)));
        types.add(new UserType("DOMAIN", syntax.quote(domain), String.join(" ", parts)));
    }

    @Override
    List<Column> columns(Session session, Table table) throws SQLException {
        return declare(session, table, about(table, """
        SELECT COLUMN_NAME,
          COALESCE(QUOTE_IDENT(DOMAIN_SCHEMA) || '.' || QUOTE_IDENT(DOMAIN_NAME),
            DATA_TYPE_SQL(TABLE_SCHEMA, TABLE_NAME, 'TABLE', DTD_IDENTIFIER)),
          NULL, COALESCE('GENERATED ALWAYS AS (' || GENERATION_EXPRESSION || ')', 'ON UPDATE ' || COLUMN_ON_UPDATE)
        FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?"""));
    }

    /**
     * The indexes that H2 makes for constraints are left out, since they come and go with them. They do give the
     * constraints' columns, as KEY_COLUMN_USAGE keeps a renamed column's old name.
     */
    @Override
    List<Index> indexes(Session session, Table table) throws SQLException {
        List<IndexKey> keys = new ArrayList<>(session.list(
                about(table, """
        SELECT C.CONSTRAINT_NAME, K.COLUMN_NAME
        FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS C JOIN INFORMATION_SCHEMA.INDEX_COLUMNS K
                            ON K.INDEX_SCHEMA = C.INDEX_SCHEMA AND K.INDEX_NAME = C.INDEX_NAME AND K.IS_UNIQUE
        WHERE C.TABLE_SCHEMA = ? AND C.TABLE_NAME = ? AND C.CONSTRAINT_TYPE = 'UNIQUE'
        ORDER BY C.CONSTRAINT_NAME, K.ORDINAL_POSITION"""),
                row -> new IndexKey(Index.uniqueConstraint(row.getString(1), List.of()), row.getString(2), "")));
        keys.addAll(session.list(
                about(table, """
        SELECT I.INDEX_NAME, K.IS_UNIQUE, I.INDEX_TYPE_NAME, K.COLUMN_NAME, K.ORDERING_SPECIFICATION
        FROM INFORMATION_SCHEMA.INDEXES I JOIN INFORMATION_SCHEMA.INDEX_COLUMNS K
          ON K.TABLE_SCHEMA = I.TABLE_SCHEMA AND K.TABLE_NAME = I.TABLE_NAME AND K.INDEX_NAME = I.INDEX_NAME
        WHERE I.TABLE_SCHEMA = ? AND I.TABLE_NAME = ? AND NOT I.IS_GENERATED AND I.INDEX_TYPE_NAME <> 'PRIMARY KEY'
        ORDER BY I.INDEX_NAME, K.ORDINAL_POSITION"""),
                row -> new IndexKey(
                        new Index(
                                row.getString(1),
                                List.of(),
                                row.getBoolean(2),
                                false,
                                row.getString(3).startsWith("SPATIAL") ? "SPATIAL" : "",
                                null),
                        row.getString(4),
                        "DESC".equals(row.getString(5)) ? " DESC" : "")));
        return join(keys);
    }
}
