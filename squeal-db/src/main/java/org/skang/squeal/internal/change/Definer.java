package org.skang.squeal.internal.change;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.squeal.FieldDefinition;
import org.skang.squeal.SchemaEdit;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.SqlFunction;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Type;
import org.skang.value.Values;

/** Brings one database's tables up to their definitions. It remembers the links to tables that are not defined yet. */
public final class Definer {
    private final DatabaseContext database;

    /** The fields whose links wait for their target, by table. */
    private final Map<String, List<FieldDefinition>> waiting = new LinkedHashMap<>();

    /** A user who has changed nothing may just be unable to see a link's table. */
    private boolean hasChanged;

    /** Reads nothing yet. */
    public Definer(DatabaseContext database) {
        this.database = database;
    }

    /** See {@link org.skang.squeal.Database#define}. */
    public TableRows define(String table, List<FieldDefinition> fields) {
        List<FieldSettings> all = fields.stream().map(FieldSettings::new).toList();
        check(all);
        List<FieldSettings> stored =
                all.stream().filter(FieldSettings::isStored).toList();
        update(table, stored);
        for (String other : List.copyOf(waiting.keySet())) {
            Predicate<FieldDefinition> isDue =
                    link -> table.equalsIgnoreCase(new FieldSettings(link).text("references"));
            List<FieldDefinition> links = requireNonNull(waiting.get(other));
            List<FieldSettings> due =
                    links.stream().filter(isDue).map(FieldSettings::new).toList();
            if (!due.isEmpty()) {
                links.removeIf(isDue);
                if (database.connections().await(session -> database.schema().find(session, other) != null)) {
                    update(other, due);
                }
            }
        }
        TableRows rows = RowsFactory.table(database, null, table, TableOptions.NONE);
        waiting.remove(table);
        all.forEach(field -> declare(table, rows, field));
        return rows;
    }

    /** Warns of the links whose tables never came, which may be misspelt. */
    public void warnOfLooseLinks() {
        if (hasChanged) {
            waiting.forEach((table, links) -> links.forEach(link -> Reports.warn(SquealMessages.get(
                    "schema.looseLink",
                    table,
                    link.name(),
                    String.valueOf(link.attributes().get("references"))))));
        }
        waiting.clear();
    }

    /** Finds mistakes before the database is changed. */
    private static void check(List<FieldSettings> fields) {
        Stuff trial = new Stuff("", Type.TABLE);
        Set<String> names = new HashSet<>();
        for (FieldSettings field : fields) {
            if (!names.add(field.name().toLowerCase(Locale.ROOT))) {
                throw Planner.refusal("schema.twice", field.name());
            }
            field.onDelete();
            Map<String, @Nullable Object> attributes = attributes(field, field.newType());
            if (field.isStored()) {
                attributes.remove("default");
            }
            if (field.type() == null) {
                // These depend on the type of a column that may be there already.
                attributes.keySet().removeAll(List.of("min", "max", "choices", "format"));
            }
            trial.declare(names(field), attributes);
        }
    }

    private void update(String table, List<FieldSettings> fields) {
        SqlFunction<Planner, Steps> planning = planner -> steps(planner, table, fields);
        SqlFunction<Session, Steps> look = session -> planning.run(new Planner(database, session, false));
        Steps steps;
        try {
            steps = database.connections().await(look);
        } catch (WriteException | IllegalArgumentException maybeHalfChanged) {
            if (database.connections().isInTransaction()) {
                throw maybeHalfChanged;
            }
            // Another program may be changing the table just now, so look again once that has ended.
            steps = database.connections()
                    .awaitApart(own -> database.connections()
                            .dialect()
                            .ddl()
                            .alterations()
                            .locked(own, session -> {
                                database.schema().forget();
                                return look.run(session);
                            }));
        }
        if (!steps.statements().isEmpty()) {
            new SchemaEditor(database).apply(planning);
            hasChanged = true;
        }
    }

    private static Steps steps(Planner planner, String name, List<FieldSettings> fields) throws SQLException {
        Table known = planner.schema.find(planner.session, name);
        Table table = known == null ? null : planner.schema.current(planner.session, known.name());
        if (known != null && table == null) {
            planner.schema.forget();
        }
        List<FieldDefinition> add = new ArrayList<>();
        List<FieldDefinition> set = new ArrayList<>();
        for (FieldSettings field : fields) {
            String target = field.text("references");
            boolean canLink = target != null
                    && (target.equalsIgnoreCase(name) || planner.schema.find(planner.session, target) != null);
            Column column = table == null ? null : present(table, field, fields);
            if (table != null && column != null) {
                Map<String, @Nullable Object> wider = Widening.of(field, column);
                if (column.name.equalsIgnoreCase(field.text("was")) && !column.name.equalsIgnoreCase(field.name())) {
                    wider.put("was", column.shown);
                }
                if (table.foreignKeys().stream().anyMatch(key -> key.columns().contains(column.name))) {
                    wider.remove("types");
                } else if (canLink) {
                    wider.put("references", target);
                }
                if (field.has("onDelete") && (wider.containsKey("references") || actsOtherwise(table, column, field))) {
                    wider.put("onDelete", field.get("onDelete"));
                }
                if (!wider.isEmpty()) {
                    set.add(new FieldDefinition(field.name(), wider));
                }
            } else if (table == null || !table.hides(field.name(), true)) {
                FieldDefinition added = canLink
                        ? field.field()
                        : field.field().with("types", field.newType()).with("references", null);
                // The rows that are there would have no value, so only the Stuff can require one.
                boolean isUnfilled = table != null
                        && field.is("required")
                        && field.preset(field.newType()) == null
                        && planner.hasRows(table);
                add.add(isUnfilled ? added.with("required", false) : added);
            }
        }
        if (table == null) {
            return planner.plan(new SchemaEdit.Create(name, add));
        }
        return add.isEmpty() && set.isEmpty()
                ? new Steps(List.of(), Renames.none(table.name()))
                : planner.plan(new SchemaEdit.Alter(name, add, set, List.of()));
    }

    private static boolean actsOtherwise(Table table, Column column, FieldSettings field) {
        return table.foreignKeys().stream()
                .anyMatch(key -> key.columns().equals(List.of(column.name))
                        && !key.onDelete().equals(field.onDelete()));
    }

    /** The column that holds a field's values, under its name or its earlier one. */
    private static @Nullable Column present(Table table, FieldSettings field, List<FieldSettings> fields) {
        Column column = table.find(field.name());
        String was = field.text("was");
        boolean isLeaving = fields.stream()
                .anyMatch(
                        other -> field.name().equalsIgnoreCase(other.text("was")) && table.find(other.name()) == null);
        return column != null && !isLeaving ? column : was == null ? null : table.find(was);
    }

    private void declare(String table, TableRows rows, FieldSettings field) {
        Stuff column = field.isStored() ? rows.stuff().find(field.name()) : null;
        if (field.isStored() && column == null) {
            return;
        }
        Map<String, @Nullable Object> attributes = attributes(field, column == null ? field.newType() : column.type());
        List<String> names = new ArrayList<>(names(field));
        if (column != null) {
            // The column decides how values are stored, and which of them identify a row.
            names.set(0, column.name());
            attributes.keySet().removeAll(List.of("types", "isKey"));
            if (column.type() != requireNonNullElse(field.type(), column.type())
                    && !column.type().isNumeric()) {
                attributes.keySet().removeAll(List.of("default", "min", "max", "choices", "format"));
                Reports.warn(SquealMessages.get("schema.notNarrowed", table, field.name(), column.type()));
            }
        }
        Stuff declared = rows.declare(names, attributes);
        String target = field.text("references");
        if (target != null && column != null && declared.link() == null) {
            waiting.computeIfAbsent(table, any -> new ArrayList<>())
                    .add(FieldDefinition.of(field.name())
                            .with("references", target)
                            .with("onDelete", field.get("onDelete")));
        }
    }

    private static List<String> names(FieldSettings field) {
        Object given = field.get("names");
        List<?> aliases = given instanceof String text ? Names.split(text) : given == null ? null : Values.list(given);
        return Stream.concat(
                        Stream.of(field.name()),
                        requireNonNullElse(aliases, List.of()).stream().map(Object::toString))
                .distinct()
                .toList();
    }

    /** The attributes as Stuff takes them. */
    private static Map<String, @Nullable Object> attributes(FieldSettings field, Type type) {
        Map<String, @Nullable Object> attributes =
                new LinkedHashMap<>(field.field().attributes());
        attributes.remove("names");
        attributes.replaceAll(
                (name, value) -> FieldSettings.LIMITS.contains(name) || (name.equals("default") && type != Type.BOOLEAN)
                        ? field.get(name)
                        : value);
        return attributes;
    }
}
