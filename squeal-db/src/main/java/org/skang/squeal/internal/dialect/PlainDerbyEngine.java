package org.skang.squeal.internal.dialect;

import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.sql.Types;
import org.skang.live.Cancellation;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.ddl.SchemaStatements;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/** The parts of standard SQL that Apache Derby lacks, for when no plugin claims its URLs. */
final class PlainDerbyEngine extends StandardEngine {
    PlainDerbyEngine() {
        super("derby");
    }

    @Override
    public String forUpdate() {
        return super.forUpdate() + " WITH RS";
    }

    @Override
    public String byteLength(String expression) {
        return "LENGTH(" + expression + ")";
    }

    @Override
    public String asText(String expression, int jdbcType) {
        return switch (jdbcType) {
            case Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.DECIMAL, Types.NUMERIC, Types.REAL, Types.DOUBLE ->
                "RTRIM(CHAR(" + expression + "))";
            default -> super.asText(expression, jdbcType);
        };
    }

    @Override
    public String columnType(JDBCType type, int size, int scale, boolean isIndexed) {
        String standard = super.columnType(
                type, size > (type == JDBCType.NUMERIC ? 31 : 32_672) ? -1 : size, scale > 20 ? -1 : scale, isIndexed);
        return standard.endsWith("ZONE") ? "VARCHAR(40)" : standard.startsWith("TIME") ? type.getName() : standard;
    }

    @Override
    public void advanceIdentity(Connection connection, String schema, String table, String column) throws SQLException {
        String name = quote(schema) + "." + quote(table);
        Session session = new Session(connection, new Cancellation());
        long next = session.queryLong(Sql.of("VALUES SYSCS_UTIL.SYSCS_PEEK_AT_IDENTITY(?, ?)", schema, table));
        long last = session.queryLong(new Sql("SELECT MAX(" + quote(column) + ") FROM " + name));
        if (last >= next) {
            session.command(SchemaStatements.restartIdentity(name, quote(column), last + 1));
        }
    }

    @Override
    public ErrorKind classify(SQLException error) {
        return "40XL1".equals(error.getSQLState()) ? ErrorKind.LOCKED : super.classify(error);
    }
}
