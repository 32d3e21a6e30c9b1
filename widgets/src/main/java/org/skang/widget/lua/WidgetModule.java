package org.skang.widget.lua;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Internal;
import org.skang.internal.Names;
import org.skang.lua.Args;
import org.skang.lua.LuaModule;
import org.skang.lua.ReleasedNames;
import org.skang.lua.ScriptHost;
import org.skang.thing.Parent;
import org.skang.value.IsoText;
import org.skang.value.Values;
import org.skang.widget.Dialogs;
import org.skang.widget.Widgets;
import org.skang.widget.internal.swing.Theme;

/** {@code require 'widget'}, and the windows, dialogs and timers of {@code skang}. */
@Internal
public final class WidgetModule implements LuaModule {
    /** For {@link java.util.ServiceLoader}. */
    public WidgetModule() {}

    @Override
    public String name() {
        return "widget";
    }

    @Override
    public LuaValue open(ScriptHost host) {
        Theme.prepare();
        LuaWidgets widgets = LuaWidgets.of(host);
        LuaTable library = host.library("widget");
        for (String kind : Widgets.kinds()) {
            host.define(library, kind, args -> widgets.widget(kind, args));
        }
        // A script may have had a kind of its own under a name that came after the first release.
        Map<String, LuaValue> later = new HashMap<>();
        Widgets.kinds().forEach(kind -> later.put(kind, library.rawget(kind)));
        ReleasedNames.in(library).forEach(later::remove);
        host.define(library, "define", args -> {
            LuaValue function = args.function(2);
            if (library.rawget(args.text(1)).equals(later.get(args.text(1)))) {
                library.rawset(args.text(1), LuaValue.NIL);
            }
            return define(host, library, args.text(1), function);
        });
        host.define(library, "theme", args -> {
            if (!List.of("light", "dark").contains(args.text(1))) {
                throw new IllegalArgumentException("the theme is 'light' or 'dark', not '" + args.text(1) + "'");
            }
            Widgets.useTheme(args.text(1).equals("dark"));
            return LuaValue.NONE;
        });

        return library;
    }

    @Override
    public void prepare(ScriptHost host, LuaTable skang) {
        host.define(skang, "window", args -> LuaWidgets.of(host).window(args));
        host.define(skang, "after", args -> ScriptResources.of(host).after(args.number(1), args.function(2)));
        host.define(skang, "alert", args -> {
            Dialogs.alert(host.runtime().toText(args.lua(1)));
            return LuaValue.NONE;
        });
        host.define(skang, "confirm", args -> Dialogs.confirm(args.text(1)));
        host.define(skang, "ask", WidgetModule::ask);
        host.define(skang, "chooseFile", WidgetModule::chooseFile);
    }

    /** Adds a kind to this Lua state's library, and returns the function that makes its widgets. */
    private static LuaValue define(ScriptHost host, LuaTable library, String kind, LuaValue function) {
        if (!kind.matches("[A-Za-z_]\\w*")) {
            throw new IllegalArgumentException(
                    "'" + kind + "' cannot name a kind of widget; use letters, digits and underscores");
        }
        if (!library.rawget(kind).isnil()) {
            throw new IllegalArgumentException("widget." + kind + " exists already; set it to nil first to replace it");
        }
        host.define(library, kind, args -> LuaWidgets.of(host).composite(kind, function, args));
        return library.rawget(kind);
    }

    private static @Nullable Object ask(Args args) {
        if (args.lua(1).istable()) {
            Parent parent = args.model(1, Parent.class, "text or parent");
            return Dialogs.ask(parent) ? parent : null;
        }
        return Dialogs.ask(args.text(1), requireNonNullElse(args.optionalText(2), ""));
    }

    private static @Nullable String chooseFile(Args args) {
        Map<?, ?> options = args.has(1) ? args.model(1, Map.class, "table") : Map.of();
        List<String> known = List.of("title", "save", "folder", "extensions", "file");
        for (Object option : options.keySet()) {
            if (!known.contains(option.toString())) {
                throw new IllegalArgumentException(
                        "chooseFile has no option '" + option + "'" + Names.suggestion(option.toString(), known));
            }
        }
        String title = IsoText.of(options.get("title"));
        List<String> extensions = Names.split(
                options.get("extensions") instanceof Map<?, ?> array
                        ? IsoText.of(Values.list(array))
                        : IsoText.of(options.get("extensions")));
        Path start = options.get("file") instanceof String file ? Path.of(file) : null;
        Path chosen;
        if (Boolean.TRUE.equals(options.get("folder"))) {
            chosen = Dialogs.folder(title, start);
        } else if (Boolean.TRUE.equals(options.get("save"))) {
            chosen = Dialogs.saveFile(title, extensions, start);
        } else {
            chosen = Dialogs.openFile(title, extensions, start);
        }
        return chosen == null ? null : chosen.toString();
    }
}
