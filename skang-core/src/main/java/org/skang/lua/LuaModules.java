package org.skang.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.TwoArgFunction;
import org.skang.lua.runtime.LuaText;
import org.skang.module.JavaModule;
import org.skang.module.Modules;
import org.skang.thing.Parent;

/** {@code moduleBegin} and {@code moduleEnd}, skins, modules written in Java, and the main script that uses them. */
final class LuaModules {
    private static final List<String> CREDITS = List.of("AUTHOR", "COPYRIGHT", "VERSION", "TIMESTAMP");

    private final ScriptHost host;
    private final Modules modules;
    private final Deque<ModuleScope> begun = new ArrayDeque<>();
    private final Set<LuaValue> skins = new HashSet<>();
    private @Nullable Path main;
    private boolean optionsAreChecked;

    /** {@code outer} is the environment to go back to, or nil if the module left it alone. */
    private record ModuleScope(
            LuaTable table,
            Parent parent,
            Optional<Path> file,
            LuaValue outer,
            @Nullable String skin) {}

    LuaModules(ScriptHost host, Modules modules) {
        this.host = host;
        this.modules = modules;
    }

    Varargs runMain(Path file, Varargs arguments) {
        main = file.toAbsolutePath().normalize();
        String name = String.valueOf(file.getFileName());
        LuaValue env = host.runtime().globals();
        if (name.endsWith(".skang")) {
            String module = name.substring(0, name.lastIndexOf('.'));
            env = skinEnvironment(
                    module, Files.exists(file.resolveSibling(module + ".lua")) ? host.require(module) : LuaValue.NIL);
            if (!modules.isEmpty()) {
                showHelpIfWanted();
            }
        }
        Varargs result = host.invoke(host.runtime().load(file, file.toString(), env), arguments);
        if (!modules.isEmpty()) {
            showHelpIfWanted();
            checkOptions();
        }
        return result;
    }

    LuaTable begin(Args args) {
        String name = args.text(1);
        LuaTable table = new LuaTable();
        Parent parent = new Parent(name);
        host.bridge().adopt(table, parent);
        table.rawset("_NAME", args.lua(1));
        for (int i = 0; i < CREDITS.size(); i++) {
            table.rawset(CREDITS.get(i), args.lua(i + 2));
        }
        host.loaded().rawset(args.lua(1), table);
        LuaValue outer = args.lua(7).raweq(LuaValue.FALSE)
                ? LuaValue.NIL
                : host.runtime().environment(1);
        if (!outer.isnil()) {
            host.runtime().setEnvironment(1, environment(table, parent, outer));
        }
        begun.push(new ModuleScope(table, parent, host.runtime().currentFile(), outer, args.optionalText(6)));
        return table;
    }

    LuaTable end(Args args) {
        ModuleScope module = begun.stream()
                .filter(open -> open.table.raweq(args.lua(1)))
                .findFirst()
                .orElseThrow(() -> args.wrong(1, "the module that moduleBegin returned"));
        begun.remove(module);
        if (!module.outer.isnil()) {
            host.runtime().setEnvironment(1, module.outer);
        }
        modules.configure(module.parent, module.file.map(Path::getParent).orElseGet(host::folder));
        Path file = module.file
                .map(Path::normalize)
                .filter(path -> path.equals(main))
                .orElse(null);
        if (file == null) {
            return module.table;
        }
        // Options are checked as early as is safe: more modules may follow in a skin, or in a file of another name.
        boolean isNamedAfterFile = file.endsWith(module.parent.stuff().name() + ".lua");
        showHelpIfWanted();
        runSkin(module, file);
        if (isNamedAfterFile) {
            checkOptions();
        }
        return module.table;
    }

    /** Where a Thing with no parent goes. */
    LuaValue callingModule() {
        LuaValue env = host.runtime().environment(1);
        ModuleScope open = begun.peek();
        if (open != null
                && open.outer.isnil()
                && open.file.equals(host.runtime().currentFile())) {
            return open.table;
        }
        if (skins.contains(env)) {
            return host.runtime().globals();
        }
        return env.getmetatable() instanceof ModelMetatable meta && meta.model instanceof Parent parent
                ? host.bridge().toLua(parent)
                : env;
    }

    Optional<LuaValue> findJavaModule(String name) {
        for (JavaModule module : ServiceLoader.load(JavaModule.class)) {
            if (module.name().equals(name)) {
                return Optional.of(host.function(name, args -> {
                    Parent parent = new Parent(name);
                    parent.plain().put("_NAME", name);
                    module.declare(parent);
                    modules.configure(parent, host.folder());
                    return parent;
                }));
            }
        }
        return Optional.empty();
    }

    void save() {
        modules.save();
    }

    void close() {
        modules.close();
    }

    /** Not the module itself, or {@code billing.print} would find the global. */
    private LuaTable environment(LuaTable table, Parent parent, LuaValue outer) {
        LuaTable handlers = new LuaTable();
        handlers.rawset(LuaValue.NEWINDEX, table);
        handlers.rawset(LuaValue.INDEX, new TwoArgFunction() {
            @Override
            public LuaValue call(LuaValue env, LuaValue key) {
                boolean isOwn = !table.rawget(key).isnil()
                        || (key.type() == TSTRING && parent.stuff().find(LuaText.toJava(key)) != null);
                return (isOwn ? table : outer).get(key);
            }
        });
        return host.bridge().proxy(parent, handlers);
    }

    private void runSkin(ModuleScope module, Path script) {
        String name = module.parent.stuff().name();
        Path file = script.resolveSibling(name + ".skang");
        if (!Files.exists(file) && module.skin != null && module.skin.matches("[^\\n(]+\\.(skang|lua)")) {
            file = script.resolveSibling(module.skin);
        } else if (!Files.exists(file)) {
            if (module.skin != null) {
                host.call(host.runtime()
                        .load(module.skin.getBytes(UTF_8), name + " skin", skinEnvironment(name, module.table)));
            }
            return;
        }
        host.call(host.runtime().load(file, String.valueOf(file.getFileName()), skinEnvironment(name, module.table)));
    }

    private LuaTable skinEnvironment(String name, LuaValue module) {
        LuaTable env = new LuaTable();
        env.rawset("skang", host.loaded().rawget("skang"));
        env.rawset(LuaText.of(name), module);
        LuaTable globals = host.runtime().globals();
        env.setmetatable(LuaValue.tableOf(new LuaValue[] {LuaValue.INDEX, globals, LuaValue.NEWINDEX, globals}));
        skins.add(env);
        return env;
    }

    private void showHelpIfWanted() {
        if (modules.wantsHelp() && !optionsAreChecked) {
            optionsAreChecked = true;
            String usage = "Usage: skang " + requireNonNull(main).getFileName() + " [options]\n\n";
            host.runtime().globals().STDOUT.writeBytes((usage + modules.help()).getBytes(UTF_8));
            host.call(host.runtime().globals().get("os").get("exit"), 0);
        }
    }

    private void checkOptions() {
        if (!optionsAreChecked) {
            optionsAreChecked = true;
            modules.checkOptions();
        }
    }
}
