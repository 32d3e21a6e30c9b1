package org.skang.squeal.internal.schema;

/** What a user can be granted on a table. */
public enum Privilege {
    SELECT,
    INSERT,
    UPDATE,
    DELETE
}
