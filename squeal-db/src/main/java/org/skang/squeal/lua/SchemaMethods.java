package org.skang.squeal.lua;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Names;
import org.skang.lua.ScriptHost;
import org.skang.squeal.Database;
import org.skang.squeal.FieldDefinition;
import org.skang.squeal.SchemaEdit;
import org.skang.squeal.SchemaPlan;
import org.skang.value.Values;

/** The methods of a database that define, describe and change tables, and back them up. */
final class SchemaMethods {
    private static final List<String> KINDS = List.of("create", "change", "rename", "drop", "extract");

    private final ScriptHost host;

    SchemaMethods(ScriptHost host) {
        this.host = host;
    }

    void addToDatabases(LuaTable methods) {
        host.define(methods, "recordMigration", args -> {
            args.self(Database.class, "db").recordMigration(host.folder().resolve(args.text(2)));
            return LuaValue.NONE;
        });
        host.define(methods, "migrate", args -> {
            Path beside = host.folder().resolve(args.text(2));
            return args.self(Database.class, "db")
                    .migrate(
                            Files.exists(beside) || !Files.exists(Path.of(args.text(2)))
                                    ? beside
                                    : Path.of(args.text(2)));
        });
        host.define(
                methods,
                "backup",
                args -> args.self(Database.class, "db")
                        .backup(
                                host.folder().resolve(args.text(2)),
                                new OptionTable(host, args.lua(3), "backup", "replace").flag("replace", false))
                        .toString());
        host.define(
                methods, "define", args -> args.self(Database.class, "db").define(args.text(2), fields(args.table(3))));
        host.define(
                methods,
                "describe",
                args -> args.self(Database.class, "db").describe(args.text(2)).stream()
                        .map(this::toLua)
                        .toList());
        host.define(
                methods, "plan", args -> toLua(args.self(Database.class, "db").plan(edit(args.table(2)))));
    }

    private SchemaEdit edit(LuaTable table) {
        List<String> kinds =
                KINDS.stream().filter(kind -> !table.rawget(kind).isnil()).toList();
        if (kinds.size() != 1) {
            throw new IllegalArgumentException("plan needs exactly one of " + String.join(", ", KINDS));
        }
        String kind = kinds.get(0);
        OptionTable given = new OptionTable(
                host,
                table,
                "plan",
                switch (kind) {
                    case "create" -> new String[] {kind, "fields"};
                    case "change" -> new String[] {kind, "add", "set", "remove"};
                    case "rename" -> new String[] {kind, "to"};
                    case "extract" -> new String[] {kind, "field", "to"};
                    default -> new String[] {kind};
                });
        String name = needed(given, kind);
        return switch (kind) {
            case "create" -> new SchemaEdit.Create(name, fields(given.lua("fields")));
            case "change" ->
                new SchemaEdit.Alter(name, fields(given.lua("add")), fields(given.lua("set")), given.names("remove"));
            case "rename" -> new SchemaEdit.Rename(name, needed(given, "to"));
            case "extract" -> new SchemaEdit.Extract(name, needed(given, "field"), needed(given, "to"));
            default -> new SchemaEdit.Drop(name);
        };
    }

    private static String needed(OptionTable given, String option) {
        return Optional.ofNullable(given.text(option))
                .orElseThrow(() -> new IllegalArgumentException("this plan needs '" + option + "'"));
    }

    private List<FieldDefinition> fields(LuaValue list) {
        if (!list.isnil() && (!list.istable() || list.checktable().keyCount() != list.rawlen())) {
            throw new IllegalArgumentException("fields must be an array, as in {{'name'}, {'age', types = 'integer'}}");
        }
        List<FieldDefinition> fields = new ArrayList<>();
        for (int i = 1; !list.isnil() && i <= list.rawlen(); i++) {
            fields.add(field(list.rawget(i), i));
        }
        return fields;
    }

    private FieldDefinition field(LuaValue given, int place) {
        LuaTable table = new LuaTable();
        if (given.istable()) {
            host.runtime().forEachPair(given, table::rawset);
        } else {
            table.rawset(1, given);
        }
        // Unlike the first item, this is one name even if it has a comma.
        if (!table.rawget("name").isnil()) {
            table.rawset("names", LuaValue.listOf(new LuaValue[] {table.rawget("name")}));
            table.rawset("name", LuaValue.NIL);
        }
        Map<String, @Nullable Object> attributes = host.bridge().attributesOf(table);
        Object names = attributes.get("names");
        List<?> all = names instanceof String text ? Names.split(text) : names == null ? null : Values.list(names);
        if (all == null || all.isEmpty() || !(all.get(0) instanceof String name)) {
            throw new IllegalArgumentException("field " + place + " needs a name, as in {'age', types = 'integer'}");
        }
        return new FieldDefinition(name, attributes);
    }

    private LuaValue toLua(FieldDefinition field) {
        LuaTable table = new LuaTable();
        field.attributes()
                .forEach((name, value) -> table.rawset(name, host.bridge().toLua(value)));
        table.rawset("name", host.bridge().toLua(field.name()));
        return table;
    }

    private LuaValue toLua(SchemaPlan plan) {
        List<LuaTable> misfits = plan.misfits().stream()
                .map(misfit -> table(
                        "key",
                        misfit.key(),
                        "field",
                        misfit.field(),
                        "value",
                        misfit.value(),
                        "message",
                        misfit.message()))
                .toList();
        List<LuaTable> losses = plan.losses().stream()
                .map(loss -> table("table", loss.table(), "field", loss.field(), "count", loss.count()))
                .toList();
        LuaTable table =
                table("sql", plan.sql(), "misfitCount", plan.misfitCount(), "misfits", misfits, "losses", losses);
        host.define(table, "apply", args -> {
            plan.apply();
            return LuaValue.NONE;
        });
        return table;
    }

    private LuaTable table(@Nullable Object... pairs) {
        LuaTable table = new LuaTable();
        for (int i = 0; i < pairs.length; i += 2) {
            table.rawset(host.bridge().toLua(pairs[i]), host.bridge().toLua(pairs[i + 1]));
        }
        return table;
    }
}
