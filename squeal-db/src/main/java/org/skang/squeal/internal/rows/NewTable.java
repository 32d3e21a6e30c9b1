package org.skang.squeal.internal.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.skang.squeal.internal.ddl.Ddl;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.thing.Link;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.Type;

/** A table that is to be made from Stuff. */
public final class NewTable {
    private final DatabaseContext database;
    private final List<Column.Builder> columns = new ArrayList<>();
    private final List<Column.Builder> key = new ArrayList<>();
    private final List<Column.Builder> unique = new ArrayList<>();
    private final List<ForeignKey> foreignKeys = new ArrayList<>();

    private NewTable(DatabaseContext database) {
        this.database = database;
    }

    /** A column for each field that holds one plain value. */
    public static NewTable from(DatabaseContext database, Stuff stuff) {
        NewTable table = new NewTable(database);
        List<Stuff> fields = stuff.fields().stream()
                .filter(field ->
                        !field.isComputed() && (field.type().compareTo(Type.BYTES) <= 0 || field.type() == Type.ANY))
                .toList();
        if (fields.isEmpty()) {
            throw new IllegalArgumentException("a table needs a field that holds text, a number, a date or bytes");
        }
        boolean hasKey = fields.stream().anyMatch(field -> field.is("isKey"));
        fields.forEach(field ->
                table.add(field, hasKey ? field.is("isKey") : field.name().equalsIgnoreCase("id")));
        if (table.key.isEmpty()) {
            table.add(new Stuff("id", Type.INTEGER), true);
            Collections.rotate(table.columns, 1);
        }
        table.key.get(0).isIdentity =
                table.key.size() == 1 && table.key.get(0).type == Type.INTEGER && table.key.get(0).defaultValue == null;
        return table;
    }

    /** Makes it. */
    public void create(String name) {
        database.connections().checkWritable();
        try {
            database.connections().awaitWriting(session -> {
                if (database.schema().find(session, name) != null) {
                    throw new IllegalArgumentException("there is already a table '" + name + "'");
                }
                TableName table = database.schema().newName(session, name);
                Ddl ddl = database.connections().dialect().ddl();
                session.command(ddl.createTable(ddl.define(
                        table,
                        columns.stream().map(Column.Builder::build).toList(),
                        key.stream().map(column -> column.name).toList(),
                        unique.stream().map(column -> List.of(column.name)).toList(),
                        foreignKeys)));
                return true;
            });
        } finally {
            database.changed(false);
        }
    }

    private void add(Stuff field, boolean isKey) {
        Column.Builder column =
                Column.builder(database.connections().dialect().syntax().fold(field.name()));
        column.type = field.type();
        column.nullable = !isKey && !field.is("required");
        column.size = column.type == Type.DECIMAL ? -1 : count(field, "maxLength");
        column.scale = count(field, "scale");
        column.defaultValue = field.attributes().contains("default") && !(field.get("default") instanceof Command)
                ? field.get("default")
                : null;
        column.choices = field.choices();
        column.min = column.type.isNumeric() && field.get("min") instanceof Number min ? min : null;
        column.max = column.type.isNumeric() && field.get("max") instanceof Number max ? max : null;
        columns.add(column);
        if (isKey) {
            key.add(column);
        } else if (field.is("isUnique")) {
            unique.add(column);
        }
        Link link = field.link();
        if (link != null
                && !link.isMany()
                && !link.isComposite()
                && link.target() instanceof DbRows target
                && target.database().equals(database)) {
            refer(column, link, target.mapping());
        }
    }

    private void refer(Column.Builder column, Link link, TableMapping target) {
        Stuff keyField = link.keyField();
        List<ColumnSlot> referred = keyField == null ? target.layout().key() : List.of(target.slot(keyField.name()));
        Table table = target.layout().table();
        if (table != null
                && referred.size() == 1
                && table.uniqueKeys().contains(List.of(referred.get(0).column()))) {
            Column other = referred.get(0).column();
            column.type = other.type;
            column.bits = other.bits;
            column.size = other.size;
            foreignKeys.add(new ForeignKey(table.name(), List.of(column.name), table.name(), List.of(other.name), ""));
        }
    }

    private static int count(Stuff field, String attribute) {
        return field.get(attribute) instanceof Number count ? count.intValue() : -1;
    }
}
