package org.skang.lua;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;
import org.skang.internal.UserFiles;
import org.skang.live.EventSource;
import org.skang.live.Events;
import org.skang.module.Help;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.Watcher;
import org.skang.thing.WriteException;
import org.skang.value.LocaleText;
import org.skang.value.Type;

/** The functions of {@code require 'skang'}. */
final class SkangLibrary {
    private final ScriptHost host;
    private final LuaTable skang;

    private SkangLibrary(ScriptHost host) {
        this.host = host;
        skang = host.library("skang");
    }

    static LuaTable create(ScriptHost host, LuaModules modules) {
        SkangLibrary library = new SkangLibrary(host);
        LuaTable skang = library.skang;
        host.define(skang, "thingasm", args -> new Declaration(host, args).declareIn(modules::callingModule));
        skang.rawset("thing", skang.rawget("thingasm"));
        host.define(skang, "moduleBegin", modules::begin);
        host.define(skang, "moduleEnd", modules::end);
        library.defineValues();
        library.defineReactions();
        library.defineHelpers();
        library.keepThingsThroughSetmetatable();
        return skang;
    }

    static boolean isTrue(ScriptHost host, LuaValue value) {
        if (value.isfunction()) {
            return isTrue(host, host.call(value).arg1());
        }
        if (value.type() == LuaValue.TSTRING) {
            return value.length() > 0
                    && "f0bgnuz"
                                    .indexOf(Character.toLowerCase(
                                            value.checkstring().luaByte(0)))
                            < 0;
        }
        return value.toboolean() && !value.raweq(LuaValue.ZERO);
    }

    private void defineValues() {
        host.define(skang, "get", args -> {
            if (args.has(3)) {
                return host.bridge().attributes.get(stuff(args), args.text(3));
            }
            DataKey data = DataKey.at(target(args, 1), args.text(2));
            if (data != null) {
                return data.get();
            }
            Place place = place(args, 1);
            return host.bridge().parents.get(place.parent(), place.field());
        });
        procedure(
                "set",
                args -> set(args, args.count() > 3 ? args.optionalText(3) : null, args.lua(args.count() > 3 ? 4 : 3)));
        procedure("reset", args -> set(args, args.optionalText(3), LuaValue.NIL));
        host.define(skang, "stuff", this::stuff);
        host.define(skang, "isValid", args -> Targets.isValid(host, target(args, 1), args.optionalText(2)));
        host.define(skang, "copy", this::copy);
        procedure("append", this::append);
        procedure("remove", args -> {
            Stuff field = Targets.stuff(target(args, 1), args.text(2));
            requireNonNull(field.owner()).remove(field.name());
        });
        procedure("fixNames", args -> parent(args).rename(args.text(2)));
    }

    private void defineReactions() {
        host.define(skang, "watch", args -> {
            LuaValue function = args.function(3);
            Watcher watcher = (now, before, parent) -> host.call(function, now, before, parent);
            return target(args, 1) instanceof Rows rows
                    ? rows.watch(args.text(2), watcher)
                    : parent(args).watch(args.text(2), watcher);
        });
        host.define(skang, "link", args -> place(args, 1).link(place(args, 3)));
        host.define(skang, "on", args -> {
            LuaValue function = args.function(3);
            if (args.value(1) instanceof Rows
                    || (args.value(1) instanceof Parent parent && parent.getClass() != Parent.class)) {
                MistakeWarnings.checkEvent(args.text(2));
            }
            return events(args).on(args.text(2), arguments -> host.call(function, arguments.toArray()));
        });
        procedure(
                "trigger",
                args -> events(args).trigger(args.text(2), args.from(3).toArray()));
    }

    private void defineHelpers() {
        host.define(skang, "isBoolean", args -> isTrue(host, args.lua(1)));
        host.define(skang, "help", args -> Help.things(stuff(args)));
        host.define(
                skang,
                "summary",
                args -> SummaryOptions.summarise(host, args.model(1, Rows.class, "rows or Keyed table"), args));
        host.define(skang, "dataFolder", args -> dataFolder());
        host.define(skang, "format", SkangLibrary::format);
        procedure("refuse", args -> {
            throw WriteException.refuse(args.text(1), args.optionalText(2));
        });
        procedure("nada", args -> {});
        procedure("quit", args -> host.quit(args.lua(1).type() == LuaValue.TNUMBER ? args.integer(1) : 0));
        procedure("printTable", args -> new TablePrinter(host).print(args.lua(1), "", ""));
        procedure(
                "printTableStart",
                args -> new TablePrinter(host)
                        .print(args.lua(1), args.has(2) ? args.text(2) : "", args.has(3) ? args.text(3) : ""));
    }

    /** A class or module idiom may set a metatable after Things are declared, and that must not lose them. */
    private void keepThingsThroughSetmetatable() {
        LuaValue original = host.runtime().globals().rawget("setmetatable");
        host.runtime().globals().rawset("setmetatable", new VarArgFunction() {
            @Override
            public Varargs invoke(Varargs args) {
                boolean isPlain = args.isnil(2) || (args.istable(2) && !(args.arg(2) instanceof ModelMetatable));
                if (isPlain
                        && args.arg1().getmetatable() instanceof ModelMetatable meta
                        && meta.inherited(METATABLE).isnil()) {
                    meta.inherited = args.arg(2);
                    return args.arg1();
                }
                return original.invoke(args);
            }
        });
    }

    private static String format(Args args) {
        Object value = args.value(1);
        if (args.value(2) instanceof Stuff field) {
            return field.show(value == null ? null : field.coerce(value));
        }
        if (args.lua(1).istable() || args.lua(1).isfunction()) {
            throw args.wrong(1, "number, date or text");
        }
        return LocaleText.current().format(value, args.has(2) ? args.model(2, String.class, "string or Stuff") : null);
    }

    private static String dataFolder() {
        Path folder = UserFiles.data();
        try {
            return Files.createDirectories(folder).toString();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make the folder " + folder + ": " + UserFiles.reason(e), e);
        }
    }

    private void set(Args args, @Nullable String attribute, LuaValue value) {
        if (attribute != null) {
            host.bridge().attributes.set(stuff(args), attribute, value);
            return;
        }
        DataKey data = DataKey.at(target(args, 1), args.text(2));
        if (data != null) {
            data.set(host.bridge().toJava(value));
        } else {
            place(args, 1).set(host.bridge().toJava(value));
        }
    }

    private LuaValue copy(Args args) {
        String name = args.has(2) ? args.text(2) : "";
        LuaValue copy = host.bridge()
                .toLua(
                        target(args, 1) instanceof Keyed keyed
                                ? keyed.copy(name)
                                : parent(args).copy(name));
        // The copy of a class's instance is an instance too.
        ModelMetatable.of(copy).inherited = ModelMetatable.of(args.lua(1)).inherited;
        return copy;
    }

    private void append(Args args) {
        Place place = place(args, 1);
        // Read as a script would, so that a table is the one that scripts hold.
        Object held = host.bridge().toJava(host.bridge().parents.get(place.parent(), place.field()));
        Object data = args.value(3);
        if (data == null) {
            throw args.wrong(3, "value");
        }
        if (place.field().is("isReadOnly") && !(held instanceof Rows)) {
            throw new IllegalStateException("cannot append to '" + args.text(2) + "': it is read-only");
        }
        if (place.get() instanceof String text) {
            place.set(text + args.text(3));
        } else if (held instanceof Rows rows) {
            rows.add(args.model(3, TableMap.class, "table"));
        } else if (held instanceof Parent list) {
            list.append(data);
        } else if (place.field().type() == Type.LIST) {
            place.set(Stream.concat(
                            place.get() instanceof List<?> items ? items.stream() : Stream.empty(), Stream.of(data))
                    .toList());
        } else if (held instanceof TableMap list) {
            list.put(list.lua().rawlen() + 1L, data);
        } else if (held == null && place.field().type() == Type.STRING) {
            place.set(args.text(3));
        } else {
            throw new IllegalArgumentException("cannot append to '" + args.text(2) + "': it is not a string or a list");
        }
    }

    private Events events(Args args) {
        return (args.value(1) instanceof EventSource source ? source : (EventSource) target(args, 1)).events();
    }

    private Object target(Args args, int index) {
        return Targets.adopting(host, args.table(index));
    }

    private Parent parent(Args args) {
        if (target(args, 1) instanceof Parent parent) {
            return parent;
        }
        throw new IllegalArgumentException("this takes a parent or one row, not a table of rows");
    }

    private Place place(Args args, int index) {
        return Targets.place(target(args, index), args.text(index + 1));
    }

    private Stuff stuff(Args args) {
        return Targets.stuff(target(args, 1), args.optionalText(2));
    }

    private void procedure(String name, Consumer<Args> body) {
        host.define(skang, name, args -> {
            body.accept(args);
            return LuaValue.NONE;
        });
    }
}
