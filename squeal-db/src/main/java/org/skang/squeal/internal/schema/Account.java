package org.skang.squeal.internal.schema;

import java.util.Set;

/**
 * Who is connected.
 *
 * @param roles those whose rights are in force, inherited ones included
 */
public record Account(String user, Set<String> roles) {
    /** Copies the roles. */
    public Account {
        roles = Set.copyOf(roles);
    }

    /** For a database that has no accounts. */
    public static Account ofSystem() {
        return new Account(System.getProperty("user.name", ""), Set.of());
    }
}
