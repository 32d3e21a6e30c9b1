package org.skang.widget.lua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.internal.Names;
import org.skang.live.Reports;
import org.skang.lua.Args;
import org.skang.lua.ScriptHost;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.Window;
import org.skang.widget.WindowCommand;
import org.skang.widget.internal.binding.WidgetProperties;

/** A widget in Lua: a parent whose Things are its properties, with methods behind them. */
final class WidgetProxy {
    private final ScriptHost host;
    private final LuaTable metatable = new LuaTable();
    private final LuaTable finder = new LuaTable();
    private final LuaTable widgetMethods = new LuaTable();
    private final LuaTable containerMethods = new LuaTable();
    private final LuaTable windowMethods = new LuaTable();

    /** What {@code win.W} stands for. */
    private record Directory(Container container) {}

    WidgetProxy(ScriptHost host) {
        this.host = host;
        host.define(metatable, "__index", this::index);
        host.define(metatable, "__newindex", WidgetProxy::newIndex);
        host.define(metatable, "__tostring", args -> String.valueOf(args.value(1)));
        host.define(
                finder,
                "__index",
                args -> args.model(1, Directory.class, "W").container.find(args.text(2)));
        host.define(finder, "__pairs", args -> {
            Map<String, Widget> named = new HashMap<>();
            Container container = args.model(1, Directory.class, "W").container;
            container
                    .descendants()
                    .map(Widget::name)
                    .filter(name -> !name.isEmpty())
                    .forEach(name -> named.put(name, requireNonNull(container.find(name))));
            return host.call(host.runtime().globals().get("pairs"), named);
        });
        defineWidgetMethods();
        defineContainerMethods();
        defineWindowMethods();
    }

    LuaValue create(Widget widget) {
        LuaTable table = new LuaTable();
        table.setmetatable(metatable);
        return host.bridge().adopt(table, widget);
    }

    private @Nullable Object index(Args args) {
        Widget widget = args.model(1, Widget.class, "widget");
        LuaValue key = args.lua(2);
        Window window = widget.equals(widget.window()) ? widget.window() : null;
        LuaValue method = window != null ? windowMethods.rawget(key) : LuaValue.NIL;
        method = method.isnil() && widget instanceof Container ? containerMethods.rawget(key) : method;
        method = method.isnil() ? widgetMethods.rawget(key) : method;
        if (!method.isnil() || key.type() != LuaValue.TSTRING) {
            return method;
        }
        String name = args.text(2);
        return switch (name) {
            case "name" -> widget.name();
            case "kind" -> widget.kind();
            case "window" -> widget.window();
            case "rows" -> widget.rows();
            case "field" -> Optional.ofNullable(widget.field()).map(Stuff::name).orElse(null);
            case "W" ->
                widget instanceof Container container ? host.bridge().proxy(new Directory(container), finder) : null;
            default -> window != null ? windowField(window, name) : null;
        };
    }

    /** A script may keep values of its own in a widget, but not under a name that is nearly a property's. */
    private static Varargs newIndex(Args args) {
        Widget widget = args.model(1, Widget.class, "widget");
        if (args.lua(2).type() == LuaValue.TSTRING) {
            String name = args.text(2);
            Names.nearMiss(
                            name,
                            widget.stuff().fields().stream()
                                    .filter(property -> !WidgetProperties.isTextStyle(property))
                                    .map(Stuff::name)
                                    .toList())
                    .ifPresent(meant ->
                            Reports.warn(widget + " has no property '" + name + "'; did you mean '" + meant + "'?"));
        }
        args.table(1).rawset(args.lua(2), args.lua(3));
        return LuaValue.NONE;
    }

    private @Nullable Object windowField(Window window, String name) {
        if (name.equals("focused") || name.equals("isClosed")) {
            return name.equals("focused") ? window.focused() : (Object) window.isClosed();
        }
        return !window.hasCommand(name)
                ? null
                : host.function(name, args -> {
                    window.run(name);
                    return LuaValue.NONE;
                });
    }

    private void defineWidgetMethods() {
        chain(widgetMethods, "focus", Widget.class, (widget, args) -> widget.focus());
        chain(widgetMethods, "show", Widget.class, (widget, args) -> widget.set("visible", true));
        chain(widgetMethods, "hide", Widget.class, (widget, args) -> widget.set("visible", false));
        chain(
                widgetMethods,
                "toggle",
                Widget.class,
                (widget, args) -> widget.set("visible", Boolean.FALSE.equals(widget.get("visible"))));
    }

    private void defineContainerMethods() {
        host.define(containerMethods, "add", args -> {
            Container container = args.self(Container.class, "container");
            if (!args.has(2)) {
                throw args.wrong(2, "widget");
            }
            args.from(2).stream().filter(Objects::nonNull).forEach(container::add);
            return args.lua(2);
        });
        chain(
                containerMethods,
                "remove",
                Container.class,
                (container, args) -> container.remove(args.model(2, Widget.class, "widget")));
        chain(containerMethods, "clear", Container.class, (container, args) -> container.clear());
    }

    private void defineWindowMethods() {
        host.define(
                windowMethods, "close", args -> args.self(Window.class, "win").close());
        host.define(
                windowMethods, "save", args -> args.self(Window.class, "win").save());
        host.define(windowMethods, "reveal", args -> {
            Parent row = args.model(2, Parent.class, "row");
            return args.self(Window.class, "win")
                    .reveal(row, args.has(3) ? row.stuff().field(args.text(3)) : null);
        });
        chain(windowMethods, "show", Window.class, (window, args) -> window.show());
        chain(windowMethods, "inform", Window.class, (window, args) -> window.inform(args.text(2)));
        chain(windowMethods, "key", Window.class, (window, args) -> window.key(args.text(2), args.value(3)));
        chain(windowMethods, "run", Window.class, (window, args) -> window.run(args.model(2, Object.class, "action")));
        chain(windowMethods, "command", Window.class, (window, args) -> {
            LuaValue body = args.function(3);
            String label = requireNonNullElse(args.optionalText(4), Names.caption(args.text(2)));
            window.addCommand(new WindowCommand(args.text(2), label, from -> host.call(body, window.rowsFor(from))));
        });
    }

    /** Defines a method that returns its widget. */
    private <T extends Widget> void chain(LuaTable methods, String name, Class<T> kind, BiConsumer<T, Args> body) {
        host.define(methods, name, args -> {
            body.accept(args.self(kind, methods.raweq(windowMethods) ? "win" : "widget"), args);
            return args.lua(1);
        });
    }
}
