package org.skang.squeal.internal.dialect.catalog;

import java.util.List;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Sql;

/** What {@link PostgresCatalog} asks. The driver's metadata would take a round trip for each question. */
final class PostgresQueries extends CatalogQueries {
    static final String DEFAULT_SCHEMA = "SELECT current_schema()";

    static final String TABLES = """
            SELECT nspname, relname, relkind IN ('v', 'm') FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
            WHERE relkind IN ('r', 'p', 'f', 'v', 'm') AND nspname !~ '^pg_' AND nspname <> 'information_schema'
            ORDER BY relkind, nspname, relname""";

    /** The driver hides what a domain is made of, so columns are read here, down to the type at the bottom. */
    private static final String COLUMNS = """
            WITH RECURSIVE walk AS (
              SELECT a.attnum, a.atttypid AS type, a.atttypmod AS mod, a.attnotnull AS required, pg_get_expr(d.adbin, d.adrelid) AS preset
              FROM pg_attribute a LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
              WHERE a.attrelid = CAST(? AS regclass) AND a.attnum > 0 AND NOT a.attisdropped
              UNION ALL
              SELECT w.attnum, t.typbasetype, greatest(w.mod, t.typtypmod), w.required OR t.typnotnull, coalesce(w.preset, t.typdefault)
              FROM walk w JOIN pg_type t ON t.oid = w.type WHERE t.typtype = 'd')
            SELECT a.attname, CASE t.typtype WHEN 'e' THEN 'enum' ELSE t.typname END, w.mod, w.required, w.preset,
              a.attidentity, a.attgenerated, col_description(a.attrelid, a.attnum),
              ARRAY(SELECT CAST(enumlabel AS text) FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder),
              CAST(a.attrelid AS bigint) * 65536 + a.attnum, getdatabaseencoding() AS encoding,
              scale(CAST(CAST(0 AS money) AS numeric)) AS money_places
            FROM walk w JOIN pg_type t ON t.oid = w.type AND t.typtype <> 'd'
            JOIN pg_attribute a ON a.attrelid = CAST(? AS regclass) AND a.attnum = w.attnum ORDER BY w.attnum""";

    /** A dropped column has type 0, as has every check that is not a domain's, so it must be left out of the join. */
    private static final String CHECKS = """
                SELECT conname, pg_get_constraintdef(oid), NULL FROM pg_constraint WHERE conrelid = CAST(? AS regclass) AND contype = 'c'
                UNION ALL SELECT c.conname, pg_get_constraintdef(c.oid), a.attname FROM pg_attribute a
                JOIN pg_constraint c ON c.contypid = a.atttypid AND c.contype = 'c'
            WHERE a.attrelid = CAST(? AS regclass) AND NOT a.attisdropped""";

    /** An expression has no name. The columns that an index merely includes come after those of its key. */
    private static final String UNIQUE = """
            SELECT ARRAY(SELECT CAST(attname AS text) FROM generate_series(0, indnkeyatts - 1) AS place
                LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[place] ORDER BY place)
            FROM pg_index JOIN pg_class i ON i.oid = indexrelid JOIN pg_class t ON t.oid = indrelid
              JOIN pg_namespace n ON n.oid = t.relnamespace
            WHERE n.nspname = ? AND t.relname = ? AND indisunique AND indpred IS NULL""";

    private static final String FOREIGN = """
            SELECT fn.nspname, f.relname, ARRAY(SELECT CAST(attname AS text) FROM generate_subscripts(k.conkey, 1) AS place
                JOIN pg_attribute ON attrelid = f.oid AND attnum = k.conkey[place] ORDER BY place),
              tn.nspname, t.relname, ARRAY(SELECT CAST(attname AS text) FROM generate_subscripts(k.confkey, 1) AS place
                JOIN pg_attribute ON attrelid = t.oid AND attnum = k.confkey[place] ORDER BY place),
              k.confdeltype, k.confupdtype, k.conname
            FROM pg_constraint k JOIN pg_class f ON f.oid = k.conrelid JOIN pg_namespace fn ON fn.oid = f.relnamespace
              JOIN pg_class t ON t.oid = k.confrelid JOIN pg_namespace tn ON tn.oid = t.relnamespace
            WHERE k.contype = 'f'""";

    private final Syntax syntax;

    PostgresQueries(Syntax syntax) {
        this.syntax = syntax;
    }

    @Override
    public List<Sql> contents() {
        return List.of(new Sql(DEFAULT_SCHEMA), new Sql(TABLES));
    }

    @Override
    public List<Sql> storage() {
        return List.of(new Sql(StorageReader.POSTGRES));
    }

    @Override
    public List<Sql> grants() {
        return List.of(new Sql(PostgresGrantsReader.LIMITED));
    }

    @Override
    public List<Sql> table(TableName table) {
        return List.of(
                columns(table),
                checks(table),
                Sql.of(WriteTraitsReader.POSTGRES, syntax.quote(table)),
                primaryKey(table),
                uniqueKeys(table),
                keysFrom(table));
    }

    @Override
    public List<Sql> referrers(TableName table) {
        return List.of(keysTo(table));
    }

    Sql columns(TableName table) {
        return Sql.of(COLUMNS, syntax.quote(table), syntax.quote(table));
    }

    Sql checks(TableName table) {
        return Sql.of(CHECKS, syntax.quote(table), syntax.quote(table));
    }

    Sql primaryKey(TableName table) {
        return Sql.of(UNIQUE + " AND indisprimary", table.schema(), table.name());
    }

    Sql uniqueKeys(TableName table) {
        return Sql.of(UNIQUE + " ORDER BY i.relname", table.schema(), table.name());
    }

    /** A key to a partitioned table comes with one to each partition, which only the server needs. */
    Sql keysFrom(TableName table) {
        return Sql.of(
                FOREIGN + " AND fn.nspname = ? AND f.relname = ? AND NOT EXISTS (SELECT FROM pg_constraint p"
                        + " WHERE p.oid = k.conparentid AND p.conrelid = k.conrelid) ORDER BY tn.nspname, t.relname, k.conname",
                table.schema(),
                table.name());
    }

    Sql keysTo(TableName table) {
        return Sql.of(
                FOREIGN + " AND tn.nspname = ? AND t.relname = ? ORDER BY fn.nspname, f.relname, k.conname",
                table.schema(),
                table.name());
    }
}
