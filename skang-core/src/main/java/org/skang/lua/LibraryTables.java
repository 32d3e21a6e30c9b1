package org.skang.lua;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.luaj.vm2.LuaTable;
import org.skang.internal.Names;

/** The tables of Skang's libraries, which point out a misspelt name and a colon in place of a dot. */
final class LibraryTables {
    private final ScriptHost host;
    private final Map<LuaTable, String> names = new HashMap<>();

    LibraryTables(ScriptHost host) {
        this.host = host;
    }

    LuaTable create(String name) {
        LuaTable library = new LuaTable();
        LuaTable handlers = new LuaTable();
        host.define(handlers, "__index", args -> {
            String wanted = host.runtime().toText(args.lua(2));
            Optional<String> meant = Names.nearMiss(wanted, ReleasedNames.in(library));
            if (meant.isPresent()) {
                throw new IllegalArgumentException(
                        name + " has no '" + wanted + "'; did you mean '" + meant.get() + "'?");
            }
            return null;
        });
        library.setmetatable(handlers);
        names.put(library, name);
        return library;
    }

    /** The body for a function of a table: as it is, unless the table is a library. */
    ScriptHost.Body explainingColon(LuaTable table, String function, ScriptHost.Body body) {
        String library = names.get(table);
        if (library == null) {
            return body;
        }
        return args -> {
            try {
                return body.run(args);
            } catch (IllegalArgumentException e) {
                if (!args.lua(1).raweq(table)) {
                    throw e;
                }
                throw new IllegalArgumentException(
                        "call it with a dot: " + library + "." + function + ", not " + library + ":" + function, e);
            }
        };
    }
}
