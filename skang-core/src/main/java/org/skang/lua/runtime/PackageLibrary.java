package org.skang.lua.runtime;

import static org.skang.lua.runtime.LibraryFunction.define;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** {@code require} and the {@code package} table. */
final class PackageLibrary {
    private final LuaTable globals;
    private final ChunkLoader loader;
    private final LuaTable library = new LuaTable();
    private final LuaTable loaded = new LuaTable();
    private final LuaTable preload = new LuaTable();
    private final LuaTable searchers = new LuaTable();

    // Kept apart from package.path, where a ? or ; in a folder's name would have a meaning.
    private final List<Path> folders = new ArrayList<>();
    private final Set<LuaValue> loading = new HashSet<>();

    PackageLibrary(LuaTable globals, ChunkLoader loader) {
        this.globals = globals;
        this.loader = loader;
    }

    void install() {
        library.rawset("loaded", loaded);
        library.rawset("preload", preload);
        library.rawset("searchers", searchers);
        library.rawset("loaders", searchers);
        library.rawset("path", "./?.lua;./?/init.lua");
        library.rawset("cpath", "");
        library.rawset("config", File.separator + "\n;\n?\n!\n-\n");
        define(library, "searchpath", PackageLibrary::searchpath);
        define(globals, "require", this::require);
        append(this::searchPreload);
        append(this::searchFiles);
        register("_G", globals);
        register("package", library);
    }

    /** Makes a library both a global and a loaded module. */
    void register(String name, LuaTable module) {
        globals.rawset(name, module);
        loaded.rawset(name, module);
    }

    void addFolder(Path folder) {
        folders.remove(folder);
        folders.add(0, folder);
    }

    void addSearcher(Function<String, Optional<LuaValue>> searcher) {
        append(args -> searcher.apply(args.text(1)).orElse(LuaValue.NIL));
    }

    private void append(Function<Arguments, Varargs> searcher) {
        searchers.rawset(searchers.rawlen() + 1, new LibraryFunction("searcher", searcher));
    }

    private Varargs require(Arguments args) {
        LuaValue name = args.string(1);
        if (loaded.get(name).toboolean()) {
            return loaded.get(name);
        }
        Varargs found = findLoader(name);
        if (!loading.add(name)) {
            throw new LuaError("module '" + LuaText.toJava(name) + "' is required again while it is still loading");
        }
        LuaValue module;
        try {
            module = found.arg1().call(name, found.arg(2));
        } finally {
            loading.remove(name);
        }
        if (!module.isnil()) {
            loaded.set(name, module);
        } else if (loaded.get(name).isnil()) {
            loaded.set(name, LuaValue.TRUE);
        }
        return loaded.get(name);
    }

    private Varargs findLoader(LuaValue name) {
        LuaValue current = library.get("searchers");
        if (!current.istable()) {
            throw new LuaError("'package.searchers' must be a table");
        }
        StringBuilder tried = new StringBuilder();
        for (int i = 1; !current.get(i).isnil(); i++) {
            Varargs found = current.get(i).invoke(name);
            if (found.isfunction(1)) {
                return found;
            }
            if (found.isstring(1)) {
                tried.append(LuaText.toJava(found.arg1()));
            }
        }
        throw new LuaError("module '" + LuaText.toJava(name) + "' not found:" + tried);
    }

    private Varargs searchPreload(Arguments args) {
        LuaValue found = preload.get(args.string(1));
        return found.isnil() ? LuaText.of("\n\tno field package.preload['" + args.text(1) + "']") : found;
    }

    private Varargs searchFiles(Arguments args) {
        LuaValue path = library.get("path");
        if (!path.isstring()) {
            throw new LuaError("'package.path' must be a string");
        }
        String relative = args.text(1).replace(".", File.separator);
        List<String> candidates = new ArrayList<>();
        for (Path folder : folders) {
            String base = folder.toString().isEmpty() ? relative : folder + File.separator + relative;
            candidates.add(base + ".lua");
            candidates.add(base + File.separator + "init.lua");
        }
        candidates.addAll(expand(LuaText.toJava(path), relative));
        Varargs found = firstReadable(candidates);
        if (found.isnil(1)) {
            return found.arg(2);
        }
        Path file = Path.of(LuaText.toJava(found.arg1()));
        try {
            return LuaValue.varargsOf(loader.load(file, shownName(file), globals), found);
        } catch (ScriptException e) {
            throw new ScriptError(e.value());
        }
    }

    private static String shownName(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        Path here = Path.of("").toAbsolutePath();
        return (absolute.startsWith(here) ? here.relativize(absolute) : file).toString();
    }

    private static Varargs searchpath(Arguments args) {
        String separator = args.text(3, ".");
        String name =
                separator.isEmpty() ? args.text(1) : args.text(1).replace(separator, args.text(4, File.separator));
        return firstReadable(expand(args.text(2), name));
    }

    private static List<String> expand(String templates, String name) {
        List<String> names = new ArrayList<>();
        for (String template : templates.split(";", -1)) {
            if (!template.isEmpty()) {
                names.add(template.replace("?", name));
            }
        }
        return names;
    }

    /** The file's name, or nil and the list of those tried. */
    private static Varargs firstReadable(List<String> candidates) {
        StringBuilder tried = new StringBuilder();
        for (String candidate : candidates) {
            if (isReadableFile(candidate)) {
                return LuaText.of(candidate);
            }
            tried.append("\n\tno file '").append(candidate).append('\'');
        }
        return LuaValue.varargsOf(LuaValue.NIL, LuaText.of(tried.toString()));
    }

    private static boolean isReadableFile(String name) {
        try {
            Path file = SystemErrors.path(name);
            return Files.isRegularFile(file) && Files.isReadable(file);
        } catch (IOException e) {
            return false;
        }
    }
}
