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
            SELECT DISTINCT domain_schema, domain_name FROM information_schema.columns
            WHERE table_schema = ? AND table_name = ? AND domain_name IS NOT NULL"""), row -> new TableName(row.getString(1), row.getString(2)))) {
            addDomain(session, domain, types);
        }
        return types;
    }

    private void addDomain(Session session, TableName domain, List<UserType> types) throws SQLException {
        String where = " WHERE domain_schema = ? AND domain_name = ?";
        for (TableName parent : session.list(
                Sql.of(
                        "SELECT parent_domain_schema, parent_domain_name FROM information_schema.domains" + where
                                + " AND parent_domain_name IS NOT NULL",
                        domain.schema(),
                        domain.name()),
                row -> new TableName(row.getString(1), row.getString(2)))) {
            addDomain(session, parent, types);
        }
        List<String> parts = new ArrayList<>(
                session.list(Sql.of("""
            SELECT CONCAT_WS(' ', 'AS', COALESCE(QUOTE_IDENT(parent_domain_schema) || '.' || QUOTE_IDENT(parent_domain_name),
              DATA_TYPE_SQL(domain_schema, domain_name, 'DOMAIN', dtd_identifier)), 'DEFAULT ' || domain_default)
            FROM information_schema.domains""" + where, domain.schema(), domain.name()), row -> row.getString(1)));
        parts.addAll(session.list(Sql.of("""
            SELECT 'CHECK (' || check_clause || ')' FROM information_schema.domain_constraints d JOIN information_schema.check_constraints c
              ON c.constraint_schema = d.constraint_schema AND c.constraint_name = d.constraint_name""" + where, domain.schema(), domain.name()), row -> row.getString(1)));
        types.add(new UserType("DOMAIN", syntax.quote(domain), String.join(" ", parts)));
    }

    @Override
    List<Column> columns(Session session, Table table) throws SQLException {
        return declare(session, table, about(table, """
        SELECT column_name,
          COALESCE(QUOTE_IDENT(domain_schema) || '.' || QUOTE_IDENT(domain_name),
            DATA_TYPE_SQL(table_schema, table_name, 'TABLE', dtd_identifier)),
          NULL, COALESCE('GENERATED ALWAYS AS (' || generation_expression || ')', 'ON UPDATE ' || column_on_update)
        FROM information_schema.columns WHERE table_schema = ? AND table_name = ?"""));
    }

    /** The indexes that H2 makes for constraints are left out, since they come and go with them. */
    @Override
    List<Index> indexes(Session session, Table table) throws SQLException {
        List<IndexKey> keys = new ArrayList<>(session.list(
                about(table, """
        SELECT c.constraint_name, k.column_name
        FROM information_schema.table_constraints c JOIN information_schema.key_column_usage k
          ON k.constraint_schema = c.constraint_schema AND k.constraint_name = c.constraint_name
        WHERE c.table_schema = ? AND c.table_name = ? AND c.constraint_type = 'UNIQUE'
        ORDER BY c.constraint_name, k.ordinal_position"""),
                row -> new IndexKey(Index.uniqueConstraint(row.getString(1), List.of()), row.getString(2), "")));
        keys.addAll(session.list(
                about(table, """
        SELECT i.index_name, k.is_unique, i.index_type_name, k.column_name, k.ordering_specification
        FROM information_schema.indexes i JOIN information_schema.index_columns k
          ON k.table_schema = i.table_schema AND k.table_name = i.table_name AND k.index_name = i.index_name
        WHERE i.table_schema = ? AND i.table_name = ? AND NOT i.is_generated AND i.index_type_name <> 'PRIMARY KEY'
        ORDER BY i.index_name, k.ordinal_position"""),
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
