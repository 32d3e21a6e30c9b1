package org.skang.squeal.lua;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.live.Reports;
import org.skang.lua.Args;
import org.skang.lua.ScriptHost;
import org.skang.lua.runtime.ScriptError;
import org.skang.squeal.Address;
import org.skang.squeal.Database;
import org.skang.squeal.TableRows;
import org.skang.squeal.Transfer;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.WriteException;
import org.skang.transfer.BadValue;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** {@code rows:import}, {@code rows:export}, {@code rows:sync} and {@code db:sync}. */
final class TransferMethods {
    private static final Map<String, TransferOptions.Flag> FLAGS = Map.of(
            "delete",
            TransferOptions.Flag.DELETE,
            "dryRun",
            TransferOptions.Flag.DRY_RUN,
            "skipBad",
            TransferOptions.Flag.SKIP_BAD,
            "create",
            TransferOptions.Flag.CREATE,
            "allSchemas",
            TransferOptions.Flag.ALL_SCHEMAS,
            "asShown",
            TransferOptions.Flag.AS_SHOWN,
            "excel",
            TransferOptions.Flag.EXCEL,
            "round",
            TransferOptions.Flag.ROUND,
            "raw",
            TransferOptions.Flag.RAW);

    private final ScriptHost host;
    private final Transfer transfer = new Transfer();

    TransferMethods(ScriptHost host) {
        this.host = host;
    }

    void addTo(LuaTable methods) {
        define(
                methods,
                "import",
                List.of(
                        "key",
                        "skipBad",
                        "dryRun",
                        "locale",
                        "encoding",
                        "sheet",
                        "columns",
                        "raw",
                        "format",
                        "header",
                        "null",
                        "round"),
                (args, options) -> {
                    Path file = existing(args.text(2));
                    return counts(transfer.importFile(rows(args), file, options));
                });
        String[] exporting = {"raw", "format", "asShown", "excel", "locale", "fields"};
        define(methods, "export", List.of(exporting), (args, options) -> {
            Rows rows = args.self(Rows.class, "rows");
            List<String> names = new OptionTable(host, args.lua(3), "export", exporting).names("fields");
            options.fields(names.stream().map(rows.stuff()::field).toList());
            return transfer.export(rows, host.folder().resolve(args.text(2)), options);
        });
        define(
                methods,
                "sync",
                List.of("key", "delete", "dryRun", "columns"),
                (args, options) -> counts(
                        args.value(2) instanceof Rows source
                                ? transfer.sync(source, rows(args), options)
                                : transfer.sync(records(args), rows(args), options)));
    }

    void addToDatabases(LuaTable methods) {
        String[] names = {"tables", "schema", "allSchemas", "create", "delete", "dryRun", "locale"};
        define(methods, "sync", List.of(names), (args, options) -> {
            List<String> tables = new OptionTable(host, args.lua(3), "sync", names).names("tables");
            Map<String, Object> counts = new LinkedHashMap<>();
            Database to = args.self(Database.class, "db");
            Map<String, Outcome> outcomes = args.lua(2).type() == LuaValue.TSTRING
                            && Address.isOtherFile(existing(args.text(2)).toString())
                    ? transfer.sync(existing(args.text(2)), to, tables, options)
                    : transfer.sync(args.model(2, Database.class, "database"), to, tables, options);
            outcomes.forEach((table, outcome) -> counts.put(table, counts(outcome)));
            return counts;
        });
    }

    /** A file beside the script, or else in the working folder. */
    private Path existing(String name) {
        Path beside = host.folder().resolve(name);
        return Files.exists(beside) || !Files.exists(Path.of(name)) ? beside : Path.of(name);
    }

    private void define(
            LuaTable methods, String name, List<String> optionNames, BiFunction<Args, TransferOptions, Object> body) {
        host.define(methods, name, args -> {
            // Only the script's own thread can say which line a note is about.
            List<String> notes = new CopyOnWriteArrayList<>();
            try {
                return body.apply(
                        args,
                        options(new OptionTable(host, args.lua(3), name, optionNames.toArray(String[]::new)))
                                .notes(notes::add));
            } catch (TransferException e) {
                throw new ScriptError(failure(e));
            } finally {
                notes.forEach(Reports::warn);
            }
        });
    }

    private TransferOptions options(OptionTable given) {
        TransferOptions options = new TransferOptions()
                .key(given.names("key"))
                .schemas(given.names("schema"))
                .sheet(given.text("sheet"))
                .format(given.text("format"))
                .encoding(given.text("encoding"));
        FLAGS.forEach((name, flag) -> options.set(flag, given.flag(name, false)));
        readShape(given, options);
        String tag = given.text("locale");
        if (tag != null) {
            options.locale(LocaleText.localeNamed(tag));
        }
        Map<String, String> columns = new HashMap<>();
        if (!given.lua("columns").isnil()) {
            host.runtime()
                    .forEachPair(
                            given.lua("columns"),
                            (header, field) -> columns.put(
                                    host.runtime().toText(header),
                                    field.toboolean() ? host.runtime().toText(field) : ""));
        }
        return options.columns(columns);
    }

    private static void readShape(OptionTable given, TransferOptions options) {
        LuaValue header = given.lua("header");
        if (header.isboolean()) {
            options.set(TransferOptions.Flag.NO_HEADER, !header.toboolean());
        } else if (header.isint() && header.toint() > 0) {
            options.header(header.toint());
        } else if (!header.isnil()) {
            throw new IllegalArgumentException("header must be a line, counted from 1, or false");
        }
        // One text is not a comma list here: a comma or a space may be part of it.
        LuaValue nulls = given.lua("null");
        options.nulls(nulls.isstring() ? List.of(requireNonNull(given.text("null"))) : given.names("null"));
    }

    private List<Map<String, @Nullable Object>> records(Args args) {
        // Taking a table with other keys for an empty array would delete every row.
        List<Object> items = args.value(2) instanceof Map<?, ?> map ? Values.list(map) : null;
        if (items == null || !items.stream().allMatch(item -> item instanceof Map || item instanceof Parent)) {
            throw args.wrong(2, "rows, a Keyed table or an array of tables");
        }
        List<Map<String, @Nullable Object>> records = new ArrayList<>();
        for (Object item : items) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            if (item instanceof Row row) {
                row.stuff().fields().stream().filter(Stuff::isStored).forEach(field -> values.put(field.name(), null));
            }
            host.runtime()
                    .forEachPair(
                            host.bridge().toLua(item),
                            (name, value) -> values.put(
                                    host.runtime().toText(name),
                                    plain(host.bridge().toJava(value))));
            records.add(values);
        }
        return records;
    }

    /** A script's own table or function must not reach the thread that does the work. */
    private static @Nullable Object plain(@Nullable Object value) {
        return value == null || Type.of(value).compareTo(Type.BYTES) <= 0
                ? value
                : new Unparsed("", TransferMessages.get("cell.notPlain"));
    }

    private static Map<String, Object> counts(Outcome outcome) {
        Map<String, Object> counts = new HashMap<>(Map.of(
                "inserted",
                outcome.inserted(),
                "updated",
                outcome.updated(),
                "deleted",
                outcome.deleted(),
                "unchanged",
                outcome.unchanged()));
        if (outcome.rejected() > 0) {
            counts.put("rejected", outcome.rejected());
            counts.put("problems", problems(outcome.problems()));
            Optional.ofNullable(outcome.rejectedFile()).ifPresent(file -> counts.put("rejectedFile", file.toString()));
        }
        return counts;
    }

    /** The same table as a failed write raises, with problems that name lines and not rows. */
    private LuaValue failure(TransferException failure) {
        WriteException.Kind kind =
                failure.getCause() instanceof WriteException cause ? cause.kind() : WriteException.Kind.INVALID;
        LuaValue table = host.bridge().toLua(new WriteException(kind, String.valueOf(failure.getMessage()), failure));
        table.rawset("problems", host.bridge().toLua(problems(failure.problems())));
        return table;
    }

    private static List<Map<String, Object>> problems(List<BadValue> problems) {
        return problems.stream()
                .map(problem -> Map.<String, Object>of(
                        "line",
                        problem.line(),
                        "column",
                        problem.column(),
                        "value",
                        problem.value(),
                        "message",
                        problem.message()))
                .toList();
    }

    private static TableRows rows(Args args) {
        return args.self(TableRows.class, "rows");
    }
}
