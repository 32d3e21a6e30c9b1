package org.skang.squeal.internal.ddl;

import java.math.BigInteger;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;

/**
 * The sequence that numbers a column in PostgreSQL, with what the user may do to it.
 *
 * @param oid stands for it in SQL, since its name would need rights on its schema
 */
record PostgresSequence(SequenceState state, long oid, String name, boolean isCached, boolean mayRead, boolean maySet) {
    /** Up to this many values are drawn one by one. Unlike setval, that cannot undo another writer's draw. */
    private static final long FEW = 10_000;
    /** A user who may not call setval draws up to this many. A key that is further off is in nobody's way yet. */
    private static final long MANY = 1_000_000;

    /** The default's sequence comes before one that the column merely owns. A default that calculates with it has none. */
    private static final String FIND = """
            SELECT CASE WHEN has_sequence_privilege(s.seqrelid, 'SELECT, USAGE') THEN
                     coalesce(CAST(pg_sequence_last_value(s.seqrelid) AS numeric) + s.seqincrement, s.seqstart)
                   ELSE s.seqstart END,
              s.seqincrement, s.seqmin, s.seqmax, s.seqrelid, CAST(CAST(s.seqrelid AS regclass) AS text), s.seqcache > 1,
              has_sequence_privilege(s.seqrelid, 'SELECT') AND has_schema_privilege(c.relnamespace, 'USAGE'),
              has_sequence_privilege(s.seqrelid, 'UPDATE')
            FROM pg_attribute a JOIN pg_sequence s ON s.seqrelid = coalesce(
                (SELECT min(d.refobjid) FROM pg_attrdef f
                 JOIN pg_depend d ON d.classid = CAST('pg_attrdef' AS regclass) AND d.objid = f.oid
                 JOIN pg_sequence q ON q.seqrelid = d.refobjid WHERE f.adrelid = a.attrelid AND f.adnum = a.attnum),
                (SELECT min(d.refobjid) FROM pg_depend d JOIN pg_sequence q ON q.seqrelid = d.refobjid
                 WHERE d.classid = CAST('pg_type' AS regclass) AND d.objid = a.atttypid AND a.attidentity = ''),
                (SELECT min(d.objid) FROM pg_depend d JOIN pg_sequence q ON q.seqrelid = d.objid
                 WHERE d.refobjid = a.attrelid AND d.refobjsubid = a.attnum))
            JOIN pg_class c ON c.oid = s.seqrelid
            WHERE a.attrelid = CAST(? AS regclass) AND a.attname = ?
              AND NOT EXISTS (SELECT FROM pg_attrdef f WHERE f.adrelid = a.attrelid AND f.adnum = a.attnum
                AND pg_get_expr(f.adbin, f.adrelid) !~ '^[(]*nextval[(].*::regclass[)]+(::[a-z]+)*$')
              AND has_column_privilege(a.attrelid, a.attnum, 'SELECT') AND has_sequence_privilege(s.seqrelid, 'USAGE, UPDATE')""";

    /** A column's sequence. Empty if it has none, or the user may not move it. */
    static List<PostgresSequence> of(Session session, String table, String column) throws SQLException {
        return session.list(
                Sql.of(FIND, table, column),
                row -> new PostgresSequence(
                        SequenceState.read(row),
                        row.getLong(5),
                        row.getString(6),
                        row.getBoolean(7),
                        row.getBoolean(8),
                        row.getBoolean(9)));
    }

    /** Moves it past the keys in a column. Both names are quoted. */
    void advance(Session session, String table, String column) throws SQLException {
        if (isCached) {
            // The values that this connection has in hand may be among the given keys.
            session.command("DISCARD SEQUENCES");
        }
        SequenceState now = mayRead ? exact(session) : state;
        BigInteger last = now.lastToSkip(session, table, column);
        if (last == null) {
            return;
        }
        BigInteger steps = now.stepsTo(last);
        String reaches = "nextval(" + oid + ")" + (now.ascends() ? " >= " : " <= ") + last;
        if (steps.compareTo(BigInteger.valueOf(maySet ? FEW : MANY)) <= 0) {
            session.queryLong(new Sql("SELECT 1 FROM generate_series(0, " + steps + ") WHERE " + reaches + " LIMIT 1"));
        } else if (maySet) {
            jump(session, "SELECT CASE WHEN NOT " + reaches + " THEN setval(" + oid + ", " + last + ") END");
        }
    }

    /** Only the sequence itself shows where a RESTART has put it. */
    private SequenceState exact(Session session) throws SQLException {
        return session.list(
                        new Sql("SELECT CAST(last_value AS numeric) + CASE WHEN is_called THEN " + state.increment()
                                + " ELSE 0 END FROM " + name),
                        row -> new SequenceState(
                                SequenceState.whole(row, 1), state.increment(), state.min(), state.max()))
                .get(0);
    }

    /** Two jumps take turns, or the shorter could land last. The rollback frees the lock and leaves the sequence. */
    private void jump(Session session, String statement) throws SQLException {
        Savepoint before = session.connection().setSavepoint();
        session.execute(new Sql("SELECT pg_advisory_xact_lock(hashtext('skang sequence'), " + (int) oid + ")"));
        session.execute(new Sql(statement));
        session.connection().rollback(before);
        session.connection().releaseSavepoint(before);
    }
}
