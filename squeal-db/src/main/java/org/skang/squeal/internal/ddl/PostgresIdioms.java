package org.skang.squeal.internal.ddl;

/** PostgreSQL's idioms. */
final class PostgresIdioms extends Idioms {
    PostgresIdioms(Ddl ddl) {
        super(ddl, "gen_random_uuid()");
    }

    @Override
    boolean takesNulCharacter() {
        return false;
    }

    @Override
    String exactly(String text) {
        return "CAST(" + text + " AS text) COLLATE \"C\"";
    }
}
