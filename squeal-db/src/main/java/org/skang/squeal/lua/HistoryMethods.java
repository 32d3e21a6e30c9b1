package org.skang.squeal.lua;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.Args;
import org.skang.lua.ScriptHost;
import org.skang.squeal.Database;
import org.skang.squeal.TableRows;
import org.skang.thing.ChangeLog;
import org.skang.thing.ChangeRows;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.value.Values;

/** The methods that turn history on, read it and restore from it. */
final class HistoryMethods {
    private final ScriptHost host;

    HistoryMethods(ScriptHost host) {
        this.host = host;
    }

    void addToDatabases(LuaTable methods) {
        host.define(methods, "keepHistory", args -> {
            List<Object> given =
                    args.lua(2).istable() ? Values.list(requireNonNull(args.value(2))) : new ArrayList<>(args.from(2));
            if (given == null || given.isEmpty() || !given.stream().allMatch(String.class::isInstance)) {
                throw new IllegalArgumentException(
                        "keepHistory takes the names of tables, as in db:keepHistory{'customer'}");
            }
            args.self(Database.class, "db")
                    .keepHistory(given.stream().map(String.class::cast).toList());
            return LuaValue.NONE;
        });
    }

    /** Call it once the methods have {@code export}. */
    void addToRows(LuaTable methods) {
        host.define(methods, "history", args -> {
            TableRows rows = args.self(TableRows.class, "rows");
            if (args.count() > 1 && !args.has(2)) {
                throw new IllegalArgumentException("the row is nil; for the whole table, call history() with nothing");
            }
            return rows.changes(args.has(2) ? row(rows, args) : null);
        });
        host.define(methods, "hasHistory", args -> {
            ChangeLog log = args.self(TableRows.class, "rows").changeLog();
            return log != null && log.isKept();
        });
        LuaTable own = new LuaTable();
        own.rawset("export", methods.rawget("export"));
        host.define(own, "restore", args -> {
            ChangeRows changes = args.self(ChangeRows.class, "history");
            return changes.restore(row(changes, args));
        });
        host.bridge().register(ChangeRows.class, rows -> host.bridge().rowsProxy(rows, own, key -> LuaValue.NIL));
    }

    private static Row row(Rows rows, Args args) {
        Row row = args.lua(2).type() == LuaValue.TNUMBER
                ? rows.at(args.integer(2) - 1)
                : args.model(2, Row.class, "row or position");
        if (row == null) {
            throw new IllegalArgumentException("there is no row " + args.integer(2));
        }
        return row;
    }
}
