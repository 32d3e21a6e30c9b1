package org.skang.lua;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.value.Type;
import org.skang.value.Values;

/** A table's rows in Lua: by position, with the methods that need no database of their own. */
final class RowsProxy {
    private static final LuaString METHODS = LuaValue.valueOf("__methods");
    private static final LuaString CURRENT = LuaValue.valueOf("current");

    private static final LuaString AUTO_REFRESH = LuaValue.valueOf("autoRefresh");
    private static final Set<String> ABOUT_WRITING = Set.of("write", "revert", "isDirty", "isValid");
    private static final Map<String, String> OTHER_WORDS =
            Map.of("save", "write", "commit", "write", "insert", "add", "remove", "delete");

    private final ScriptHost host;
    private final LuaTable handlers = new LuaTable();
    private final LuaTable methods = new LuaTable();
    private final Set<Rows> tables = Collections.newSetFromMap(new WeakHashMap<>());
    private boolean knowsOfWriting;

    RowsProxy(ScriptHost host) {
        this.host = host;
        handlers.rawset(LuaValue.INDEX, Shortcuts.index(this::at, host.function("__index", this::index)));
        host.define(handlers, "__newindex", RowsProxy::newIndex);
        host.define(handlers, "__len", args -> rows(args).size());
        host.define(handlers, "__call", args -> {
            if (args.count() == 3 && !args.has(2) && !args.has(3)) {
                throw new IllegalArgumentException("to go through rows, write: for i, row in ipairs(rows) do");
            }
            return new Declaration(host, args).declare();
        });
        host.define(
                handlers,
                "__pairs",
                args -> new RowIteratorFunction(host, rows(args).iterator()));
        handlers.rawset("__ipairs", handlers.rawget("__pairs"));
        host.onClose(this::warnOfUnwritten);
        defineReading();
        defineEditing();
    }

    LuaTable create(Rows rows, LuaTable moreMethods, UnaryOperator<LuaValue> metafields) {
        if (rows.stuff().owner() == null) {
            tables.add(rows);
        }
        return ModelMetatable.attach(new LuaTable(), rows, handlers, key -> {
            if (key.raweq(METHODS)) {
                return moreMethods;
            }
            return key.tojstring().equals("__self") ? host.bridge().toLua(rows.stuff()) : metafields.apply(key);
        });
    }

    private void defineReading() {
        host.define(methods, "stuff", args -> Targets.stuff(rows(args), args.optionalText(2)));
        methods.rawset("stufflet", methods.rawget("stuff"));
        host.define(methods, "fields", args -> rows(args).stuff().fields());
        host.define(methods, "search", args -> {
            String text = args.has(2) ? args.text(2) : "";
            boolean isLoose = args.lua(3).istable() && args.lua(3).get("loose").toboolean();
            return isLoose ? rows(args).searchLoosely(text) : rows(args).search(text);
        });
        host.define(
                methods,
                "sort",
                args -> rows(args)
                        .sort(IntStream.rangeClosed(2, args.count())
                                .mapToObj(args::text)
                                .toArray(String[]::new)));
        host.define(methods, "find", args -> {
            Object key = args.count() > 2 ? args.from(2) : args.value(2);
            return key == null ? null : rows(args).find(requireNonNullElse(Values.list(key), key));
        });
        host.define(methods, "sum", args -> {
            Stuff field = rows(args).stuff().field(args.text(2));
            if (field.isStored() && (field.type() == Type.STRING || field.type().isTemporal())) {
                throw new IllegalArgumentException("'" + field.name() + "' is a " + field.type() + ", and has no sum");
            }
            return rows(args).sum(field);
        });
        host.define(methods, "summary", args -> SummaryOptions.summarise(host, rows(args), args));
        host.define(methods, "may", args -> rows(args).may(action(args.text(2))));
        host.define(methods, "isDirty", args -> rows(args).isDirty());
        host.define(methods, "isValid", args -> Targets.isValid(host, rows(args), null));
        host.define(methods, "refresh", args -> act(args, Rows::refresh));
    }

    private void defineEditing() {
        host.define(methods, "duplicateWithDetails", args -> {
            Rows rows = rows(args);
            if (args.value(2) instanceof Row model && model.stuff().equals(rows.stuff())) {
                return rows.duplicateWithDetails(model);
            }
            throw new IllegalArgumentException("duplicateWithDetails takes one of these rows");
        });
        host.define(methods, "add", args -> {
            Rows rows = rows(args);
            if (args.value(2) instanceof Row model && model.stuff().equals(rows.stuff())) {
                return rows.duplicate(model);
            }
            Map<Object, @Nullable Object> values = new LinkedHashMap<>();
            if (args.has(2)) {
                host.runtime()
                        .forEachPair(
                                args.table(2),
                                (name, value) -> values.put(
                                        name instanceof LuaString text
                                                ? host.bridge().names.toJava(text)
                                                : host.runtime().toText(name),
                                        host.bridge().toJava(value)));
            }
            return rows.add(values);
        });
        host.define(methods, "delete", args -> act(args, rows -> rows.delete(row(args))));
        host.define(
                methods,
                "write",
                args -> args.has(2) ? rows(args).write(row(args)) : rows(args).write());
        host.define(methods, "revert", args -> act(args, args.has(2) ? rows -> rows.revert(row(args)) : Rows::revert));
        host.define(methods, "stored", args -> WriteRules.values(host, row(args).stored()));
        host.define(methods, "lock", args -> WriteRules.lock(host, rows(args), args.table(2)));
        host.define(methods, "undo", args -> rows(args).history().undo() != null);
        host.define(methods, "redo", args -> rows(args).history().redo() != null);
        host.define(
                methods,
                "resolve",
                args -> act(args, rows -> {
                    String side = args.text(2);
                    if (!side.equals("mine") && !side.equals("theirs")) {
                        throw new IllegalArgumentException("resolve takes 'mine' or 'theirs', not '" + side + "'");
                    }
                    rows.resolve(
                            side.equals("mine") ? Rows.Side.MINE : Rows.Side.THEIRS,
                            args.has(3) ? args.model(3, Problem.class, "problem") : null);
                }));
    }

    private @Nullable LuaValue at(Object rows, LuaValue key) {
        try {
            return key instanceof LuaInteger position && host.runtime().isOnOwnerThread()
                    ? host.bridge().toLua(((Rows) rows).at(position.v - 1))
                    : null;
        } catch (WriteException e) {
            throw host.raise(e);
        }
    }

    private @Nullable Object index(Args args) {
        LuaValue key = args.lua(2);
        if (key.type() != LuaValue.TSTRING) {
            return key.isinttype() ? rows(args).at(key.toint() - 1) : null;
        }
        if (key.raweq(CURRENT)) {
            return rows(args).current();
        }
        if (key.raweq(AUTO_REFRESH)) {
            return rows(args).autoRefresh() > 0 ? (Object) rows(args).autoRefresh() : null;
        }
        LuaTable more = args.lua(1).getmetatable().rawget(METHODS).checktable();
        LuaValue method = more.rawget(key).isnil() ? methods.rawget(key) : more.rawget(key);
        String name = args.text(2);
        if (!method.isnil()) {
            knowsOfWriting |= ABOUT_WRITING.contains(name);
            return method;
        }
        if (rows(args).stuff().find(name) != null) {
            throw new IllegalArgumentException("'" + name + "' is a field of each row: use rows[1]." + name
                    + ", rows.current." + name + " or rows:stuff '" + name + "'");
        }
        List<String> known = Stream.of(List.of("current"), ReleasedNames.in(methods), ReleasedNames.in(more))
                .flatMap(List::stream)
                .toList();
        String meant = OTHER_WORDS.getOrDefault(name, name);
        if (Names.nearest(meant, known).isPresent()) {
            throw new IllegalArgumentException("rows have no '" + name + "'" + Names.suggestion(meant, known));
        }
        return null;
    }

    /** A window asks its user, and a script that has looked knows what it leaves. */
    private void warnOfUnwritten() {
        if (!knowsOfWriting && host.loaded().rawget("widget").isnil()) {
            tables.stream()
                    .filter(Rows::isDirty)
                    .forEach(rows -> Reports.print(
                            "The changes to '" + rows + "' were not saved, because rows:write() was never called."));
        }
    }

    private static Varargs newIndex(Args args) {
        if (args.lua(2).raweq(CURRENT)) {
            rows(args).setCurrent(args.has(3) ? row(rows(args), args, 3) : null);
        } else if (args.lua(2).raweq(AUTO_REFRESH)) {
            if (args.lua(3).toboolean() && (args.lua(3).type() != LuaValue.TNUMBER || args.number(3) < 0)) {
                throw new IllegalArgumentException("autoRefresh must be a number of seconds, or nil");
            }
            rows(args).setAutoRefresh(args.lua(3).todouble());
        } else if (args.lua(2).type() == LuaValue.TSTRING && args.text(2).equals("isValid")) {
            throw new IllegalArgumentException("a rule belongs to the Stuff: rows:stuff().isValid = ...");
        } else if (args.lua(2).type() == LuaValue.TSTRING && rows(args).stuff().find(args.text(2)) == null) {
            args.lua(1).rawset(args.lua(2), args.lua(3));
        } else {
            throw new IllegalArgumentException(
                    "rows cannot be assigned to: set a row's fields, or use add, delete and sort");
        }
        return LuaValue.NONE;
    }

    private static Rows.Action action(String name) {
        return Stream.of(Rows.Action.values())
                .filter(action -> action.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "may takes 'read', 'insert', 'update' or 'delete', not '" + name + "'"));
    }

    private static Rows act(Args args, Consumer<Rows> action) {
        action.accept(rows(args));
        return rows(args);
    }

    private static Rows rows(Args args) {
        return args.self(Rows.class, "rows");
    }

    private static Row row(Args args) {
        return row(rows(args), args, 2);
    }

    private static Row row(Rows rows, Args args, int index) {
        if (args.lua(index).type() != LuaValue.TNUMBER) {
            return args.model(index, Row.class, "row or position");
        }
        Row row = rows.at(args.integer(index) - 1);
        if (row == null) {
            throw new IllegalArgumentException(
                    "there is no row " + args.integer(index) + "; '" + rows + "' lists " + rows.size());
        }
        return row;
    }
}
