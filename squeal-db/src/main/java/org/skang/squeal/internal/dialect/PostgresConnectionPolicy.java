package org.skang.squeal.internal.dialect;

/** PostgreSQL's driver prepares on the server the statements that it has run a few times. */
final class PostgresConnectionPolicy extends ConnectionPolicy {
    @Override
    public boolean keepsResultTypes() {
        return true;
    }
}
