package org.skang.squeal;

import java.util.List;

/** A change to one table, for {@link Database#plan}. */
public sealed interface SchemaEdit {
    /** The table that it is about. */
    String table();

    /** Makes a table. Its key is as for {@link Database#createTable}. */
    record Create(String table, List<FieldDefinition> fields) implements SchemaEdit {}

    /** Adds fields, sets the attributes of others or renames them by {@code was}, and removes some with their values. */
    record Alter(String table, List<FieldDefinition> add, List<FieldDefinition> set, List<String> remove)
            implements SchemaEdit {}

    /** Renames a table. */
    record Rename(String table, String to) implements SchemaEdit {}

    /** Deletes a table with its rows. */
    record Drop(String table) implements SchemaEdit {}

    /** Moves a text field's values to a new table with an {@code id} and a {@code name}, and replaces the field by a link. */
    record Extract(String table, String field, String to) implements SchemaEdit {}
}
