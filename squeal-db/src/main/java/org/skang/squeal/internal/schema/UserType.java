package org.skang.squeal.internal.schema;

/**
 * A type that a schema declares for its columns, such as an enum or a domain.
 *
 * @param kind the word that follows CREATE and DROP
 * @param name as DDL spells it
 * @param declaration what follows the name
 */
public record UserType(String kind, String name, String declaration) {}
