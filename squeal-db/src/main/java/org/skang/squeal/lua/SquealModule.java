package org.skang.squeal.lua;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Internal;
import org.skang.lua.Args;
import org.skang.lua.LuaModule;
import org.skang.lua.ScriptHost;
import org.skang.squeal.Address;
import org.skang.thing.Row;

/** The {@code squeal} library. */
@Internal
public final class SquealModule implements LuaModule {

    @Override
    public String name() {
        return "squeal";
    }

    @Override
    public void prepare(ScriptHost host, LuaTable skang) {
        host.runtime().addSearcher(name -> {
            Path file = host.folder().resolve(name.replace('.', '/') + ".properties");
            return Files.isRegularFile(file)
                    ? Address.read(file)
                            .map(address -> host.function(
                                    name, args -> Databases.of(host).open(name, address)))
                    : Optional.empty();
        });
    }

    @Override
    public LuaValue open(ScriptHost host) {
        Databases databases = Databases.of(host);
        LuaTable squeal = host.library("squeal");
        LuaTable printing = new LuaTable();
        host.define(printing, "__tostring", args -> "NULL");
        squeal.rawset("NULL", host.bridge().nullProxy(printing));
        host.define(
                squeal,
                "database",
                args -> args.lua(1).istable()
                        ? fromTable(host, databases, args.table(1))
                        : fromArguments(host, databases, args));
        host.define(squeal, "follow", args -> {
            Row row = args.model(1, Row.class, "row");
            return row.follow(row.stuff().field(args.text(2)));
        });
        return squeal;
    }

    private static LuaValue fromArguments(ScriptHost host, Databases databases, Args args) {
        String name = args.text(1);
        if (args.count() > 1) {
            Address address =
                    Address.of(args.optionalText(2), requireNonNullElse(args.optionalText(3), name), host.folder());
            return databases.open(name, address.as(args.optionalText(4), args.optionalText(5)));
        }
        return databases.open(Address.isUrl(name) ? null : name, beside(host, name));
    }

    private static LuaValue fromTable(ScriptHost host, Databases databases, LuaTable table) {
        OptionTable given = new OptionTable(
                host,
                table,
                "squeal.database",
                "1",
                "name",
                "url",
                "file",
                "host",
                "database",
                "user",
                "password",
                "readOnly",
                "create");
        String name = Optional.ofNullable(given.text("1")).orElse(given.text("name"));
        String url = given.text("url");
        String file = given.text("file");
        String database = Optional.ofNullable(given.text("database")).orElse(name);
        Address address;
        if (url != null) {
            address = new Address(url, null, null, host.folder(), false, true);
        } else if (file != null) {
            address = Address.parse(
                    Address.isUrl(file) ? file : host.folder().resolve(file).toString());
        } else if (database != null) {
            address = given.text("host") == null && database.equals(name)
                    ? beside(host, database)
                    : Address.of(given.text("host"), database, host.folder());
        } else {
            throw new IllegalArgumentException("squeal.database needs a name, a url or a file");
        }
        address = address.as(
                Optional.ofNullable(given.text("user")).orElse(address.user()),
                Optional.ofNullable(given.text("password")).orElse(address.password()));
        return databases.open(
                name == null || Address.isUrl(name) ? null : name,
                address.readOnly(given.flag("readOnly", address.isReadOnly()))
                        .creating(given.flag("create", address.mayCreate())));
    }

    /** The database that a name stands for: a URL, its properties, else a file of that name, else an H2 file. */
    private static Address beside(ScriptHost host, String name) {
        if (Address.isUrl(name) || Address.hasPassword(name)) {
            return new Address(Address.parse(name).url(), null, null, host.folder(), false, true);
        }
        Path properties = host.folder().resolve(name + ".properties");
        if (Files.isRegularFile(properties)) {
            return Address.read(properties).orElseGet(() -> Address.of(null, name, host.folder()));
        }
        Path file = host.folder().resolve(name);
        return Address.isFileName(name)
                ? Address.parse(file.toString()).creating(true)
                : Address.of(null, name, host.folder());
    }
}
