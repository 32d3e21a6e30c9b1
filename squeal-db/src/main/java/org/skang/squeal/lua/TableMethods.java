package org.skang.squeal.lua;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.Args;
import org.skang.lua.ScriptHost;
import org.skang.squeal.TableRows;
import org.skang.thing.Stuff;
import org.skang.thing.SummaryRows;
import org.skang.value.Values;

/** The methods that a table's rows have beyond those of all rows. */
final class TableMethods {
    private final ScriptHost host;
    private final LuaTable methods = new LuaTable();

    TableMethods(ScriptHost host) {
        this.host = host;
    }

    void register() {
        new TransferMethods(host).addTo(methods);
        new HistoryMethods(host).addToRows(methods);
        host.define(methods, "read", this::read);
        host.define(
                methods,
                "where",
                args -> rows(args).where(args.optionalText(2), args.from(3).toArray()));
        host.define(methods, "detail", args -> rows(args).detail(args.text(2), table(args), by(args, "detail")));
        host.define(
                methods,
                "many",
                args -> rows(args)
                        .many(
                                args.text(2),
                                table(args),
                                by(args, "many").stream().findFirst().orElse(null)));
        host.define(
                methods,
                "referrers",
                args -> rows(args).referrers().stream()
                        .map(referrer -> Map.of(
                                "table", referrer.table(), "by", referrer.by(), "isJunction", referrer.isJunction()))
                        .toList());
        host.define(
                methods,
                "isValid",
                args -> host.bridge()
                        .verdict(
                                args.has(2)
                                        ? rows(args).problemsInDatabase()
                                        : rows(args).problems(),
                                rows(args)));
        host.bridge()
                .register(TableRows.class, rows -> host.bridge().rowsProxy(rows, methods, key -> metafield(rows, key)));
        LuaTable exporting = new LuaTable();
        exporting.rawset("export", methods.rawget("export"));
        host.bridge()
                .register(SummaryRows.class, rows -> host.bridge().rowsProxy(rows, exporting, key -> LuaValue.NIL));
    }

    private LuaValue metafield(TableRows rows, LuaValue key) {
        if (key.raweq(LuaValue.valueOf("__keyName"))) {
            List<String> names = rows.keyFields().stream().map(Stuff::name).toList();
            return host.bridge()
                    .toLua(names.size() > 1 ? names : names.stream().findFirst().orElse(null));
        }
        return key.raweq(LuaValue.valueOf("__squeal"))
                ? host.bridge()
                        .toLua(Collections.singletonMap("where", rows.options().where()))
                : LuaValue.NIL;
    }

    private TableRows read(Args args) {
        TableRows rows = rows(args);
        if (args.count() < 2) {
            return rows.read();
        }
        if (args.from(2).contains(null)) {
            throw new IllegalArgumentException("the key to read is nil; for every row, call read() with nothing");
        }
        Object given = args.count() > 2 ? args.from(2) : requireNonNull(args.value(2));
        if (!(given instanceof Map<?, ?> map)) {
            return rows.readKeys(List.of(given));
        }
        List<Object> keys = Values.list(map);
        if (keys == null || (args.lua(2).istable() && args.table(2).keyCount() != keys.size())) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            host.runtime()
                    .forEachPair(
                            args.lua(2),
                            (name, value) -> values.put(
                                    host.runtime().toText(name),
                                    listed(host.bridge().toJava(value))));
            return rows.readMatching(values);
        }
        boolean isOneKey =
                rows.keyFields().size() > 1 && !keys.isEmpty() && keys.stream().noneMatch(Map.class::isInstance);
        return rows.readKeys(
                isOneKey
                        ? List.of(keys)
                        : keys.stream().map(TableMethods::listed).toList());
    }

    private static @Nullable Object listed(@Nullable Object value) {
        List<Object> items = value == null ? null : Values.list(value);
        return items != null ? items : value;
    }

    private static String table(Args args) {
        return args.text(args.has(3) ? 3 : 2);
    }

    private List<String> by(Args args, String function) {
        return new OptionTable(host, args.lua(4), function, "by").names("by");
    }

    private static TableRows rows(Args args) {
        return args.self(TableRows.class, "rows");
    }
}
