package org.skang.squeal.lua;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Names;
import org.skang.lua.Args;
import org.skang.lua.ReleasedNames;
import org.skang.lua.ScriptHost;
import org.skang.lua.runtime.LuaText;
import org.skang.lua.runtime.ScriptError;
import org.skang.squeal.Address;
import org.skang.squeal.Database;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;

/** The databases of one Lua state, and their methods. They close with the state. */
final class Databases {
    private static final Pattern QUERY = Pattern.compile(
            "(?is)\\s*(\\(|--|/\\*|(select|with|values|table|show|pragma|describe|insert|update|delete)[\\s(*]).*");

    private final ScriptHost host;
    private final LuaTable methods = new LuaTable();
    private final LuaTable handlers = new LuaTable();
    private final Map<Address, LuaTable> byAddress = new HashMap<>();

    private Databases(ScriptHost host) {
        this.host = host;
        new TableMethods(host).register();
        new SchemaMethods(host).addToDatabases(methods);
        new HistoryMethods(host).addToDatabases(methods);
        new TransferMethods(host).addToDatabases(methods);
        host.define(handlers, "__index", this::index);
        host.define(handlers, "__tostring", args -> "database");
        host.define(methods, "getTable", this::getTable);
        host.define(methods, "read", args -> {
            boolean isNamed = args.lua(3).type() == LuaValue.TSTRING
                    && !QUERY.matcher(args.text(2)).matches();
            return database(args)
                    .namedQuery(
                            isNamed ? args.text(2) : null,
                            args.text(isNamed ? 3 : 2),
                            args.from(isNamed ? 4 : 3).toArray());
        });
        host.define(
                methods,
                "execute",
                args -> database(args).execute(args.text(2), args.from(3).toArray()));
        host.define(
                methods,
                "value",
                args -> database(args).value(args.text(2), args.from(3).toArray()));
        host.define(methods, "script", args -> {
            Database database = database(args);
            Path beside = host.folder().resolve(args.text(2));
            return database.script(
                    Files.exists(beside) || !Files.exists(Path.of(args.text(2))) ? beside : Path.of(args.text(2)));
        });
        host.define(methods, "transaction", args -> database(args).transaction(() -> host.call(args.function(2))));
        host.define(methods, "hasRole", args -> database(args).hasRole(args.text(2)));
        host.define(methods, "tables", args -> database(args).tables());
        host.define(methods, "views", args -> database(args).views());
        host.define(
                methods,
                "schemas",
                args -> database(args).schemas().entrySet().stream()
                        .map(schema -> Map.of("name", schema.getKey(), "tables", schema.getValue()))
                        .toList());
        host.define(methods, "createTable", args -> database(args).createTable(args.text(2), stuff(args)));
        host.define(methods, "close", args -> {
            database(args).close();
            byAddress.values().remove(args.lua(1));
            return LuaValue.NONE;
        });
    }

    static Databases of(ScriptHost host) {
        return host.service(Databases.class, () -> new Databases(host));
    }

    /** Opening a named database again gives the same one. */
    LuaTable open(@Nullable String name, Address address) {
        LuaTable proxy = name == null ? null : byAddress.get(address);
        if (proxy == null) {
            Database database = connect(address);
            host.onClose(database::close);
            proxy = host.bridge().proxy(database, handlers);
        }
        if (name != null) {
            byAddress.put(address, proxy);
            if (!List.of("skang", "squeal", "widget").contains(name)) {
                host.loaded().rawset(LuaText.of(name), proxy);
            }
        }
        return proxy;
    }

    /** A script can tell a refused login from any other failure, and so knows when to ask for a password. */
    private Database connect(Address address) {
        try {
            return Database.open(address);
        } catch (WriteException refused) {
            LuaValue failure = host.bridge().toLua(refused);
            if (refused.getCause() instanceof SQLInvalidAuthorizationSpecException) {
                failure.rawset("isLoginRefused", LuaValue.TRUE);
            }
            throw new ScriptError(failure);
        }
    }

    private @Nullable Object index(Args args) {
        LuaValue member = methods.rawget(args.lua(2));
        if (args.lua(2).type() != LuaValue.TSTRING || ReleasedNames.OF_DATABASE.contains(args.text(2))) {
            return member;
        }
        // Rows come before a member that was added after the first release, as a script may have had the name first.
        TableRows named = database(args).named(args.text(2));
        if (named != null || !member.isnil()) {
            return named != null ? named : member;
        }
        if (args.text(2).equals("user")) {
            return database(args).user();
        }
        List<String> known = ReleasedNames.OF_DATABASE;
        // Only what is nearly a method: scripts may test whether rows have been given a name yet.
        if (known.stream().anyMatch(name -> name.equalsIgnoreCase(args.text(2).replace("_", "")))) {
            throw new IllegalArgumentException(
                    "a database has no '" + args.text(2) + "'" + Names.suggestion(args.text(2), known));
        }
        return null;
    }

    /** Adds a method to every database. */
    void define(String name, ScriptHost.Body method) {
        host.define(methods, name, method);
    }

    private TableRows getTable(Args args) {
        Database database = database(args);
        boolean isNamed = args.lua(3).type() == LuaValue.TSTRING;
        if (isNamed && ReleasedNames.OF_DATABASE.contains(args.text(2))) {
            throw new IllegalArgumentException("rows cannot be called '" + args.text(2) + "', which is a method of db");
        }
        OptionTable given = new OptionTable(
                host,
                args.lua(isNamed ? 4 : 3),
                "getTable",
                "keyField",
                "where",
                "listName",
                "select",
                "orderBy",
                "readOnly",
                "version",
                "stufflets");
        LuaValue listName = given.lua("listName");
        Computation byFunction =
                row -> host.bridge().toJava(host.call(listName, row).arg1());
        TableOptions options = new TableOptions(
                given.names("keyField"),
                given.text("where"),
                listName.isfunction()
                        ? byFunction
                        : listName.istable() ? given.names("listName") : given.text("listName"),
                joined(given, "select"),
                joined(given, "orderBy"),
                given.flag("readOnly", false),
                given.text("version"),
                given.lua("stufflets").isstring()
                                && requireNonNull(given.text("stufflets")).contains("|")
                        ? List.of(requireNonNull(given.text("stufflets")))
                        : given.names("stufflets"));
        return database.table(isNamed ? args.text(2) : null, args.text(isNamed ? 3 : 2), options);
    }

    private static @Nullable String joined(OptionTable given, String name) {
        return given.lua(name).istable() ? String.join(", ", given.names(name)) : given.text(name);
    }

    private static Stuff stuff(Args args) {
        Object model = args.value(3);
        return model instanceof Parent parent
                ? parent.stuff()
                : model instanceof Rows rows ? rows.stuff() : args.model(3, Stuff.class, "Stuff or parent");
    }

    private static Database database(Args args) {
        return args.self(Database.class, "db");
    }
}
