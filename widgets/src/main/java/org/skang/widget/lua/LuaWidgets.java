package org.skang.widget.lua;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.Args;
import org.skang.lua.ScriptHost;
import org.skang.lua.runtime.LuaText;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.Window;
import org.skang.widget.internal.command.CommandNames;
import org.skang.widget.internal.kind.Box;

/** Makes widgets and windows from the tables that scripts describe them with. */
final class LuaWidgets {

    /** The properties that a declared kind takes itself. All others are only passed to its function. */
    private static final List<String> OF_COMPOSITES =
            List.of("enabled", "visible", "readOnly", "stuff", "label", "x", "y", "width", "height");

    private final ScriptHost host;

    private LuaWidgets(ScriptHost host) {
        this.host = host;
        WidgetProxy proxies = new WidgetProxy(host);
        host.bridge().register(Widget.class, proxies::create);
    }

    static LuaWidgets of(ScriptHost host) {
        return host.service(LuaWidgets.class, () -> new LuaWidgets(host));
    }

    Widget widget(String kind, Args args) {
        LuaTable spec = spec(args);
        boolean takesName = !Widgets.isLayout(kind) && spec.rawget(1).type() == LuaValue.TSTRING;
        // In w.toolbar{'new', 'save'} the first string is no name.
        if (takesName && Widgets.kind(kind).listsCommands()) {
            takesName = !CommandNames.USUAL.contains(LuaText.toJava(spec.rawget(1)));
        }
        LuaValue name = takesName ? spec.rawget(1) : spec.rawget("name");
        return fill(Widgets.of(kind, name.isnil() ? "" : host.runtime().toText(name)), spec, takesName ? 2 : 1);
    }

    /** Makes a widget of a kind that a script has declared with {@code widget.define}. */
    Widget composite(String kind, LuaValue function, Args args) {
        LuaTable given = spec(args);
        LuaTable spec = new LuaTable();
        Arrays.stream(given.keys()).forEach(key -> spec.rawset(key, given.rawget(key)));
        if (spec.rawget("name").isnil() && spec.rawget(1).type() == LuaValue.TSTRING) {
            spec.rawset("name", spec.remove(1));
        }
        LuaValue name = spec.rawget("name");
        Container composite =
                Box.composite(kind, name.isnil() ? "" : host.runtime().toText(name));
        for (String property : OF_COMPOSITES) {
            if (!spec.rawget(property).isnil()) {
                composite.set(property, host.bridge().toJava(spec.rawget(property)));
            }
        }
        LuaValue result = host.call(function, spec).arg1();
        if (!(host.bridge().toJava(result) instanceof Widget content)) {
            throw new IllegalArgumentException(
                    "the function of the widget kind '" + kind + "' must return a widget, not " + result.typename());
        }
        return composite.add(content);
    }

    Window window(Args args) {
        Window window;
        if (args.lua(1).type() == LuaValue.TNUMBER) {
            window = Window.named(
                    requireNonNullElse(args.optionalText(4), ""), requireNonNullElse(args.optionalText(3), ""));
            window.with("width", args.number(1)).with("height", args.number(2));
        } else {
            LuaTable spec = spec(args);
            boolean hasTitle = spec.rawget(1).type() == LuaValue.TSTRING;
            LuaValue name = spec.rawget("name");
            window = Window.named(
                    name.isnil() ? "" : host.runtime().toText(name), hasTitle ? LuaText.toJava(spec.rawget(1)) : "");
            fill(window, spec, hasTitle ? 2 : 1);
        }
        window.lookUpActionsIn(new ActionNames(host, window, host.runtime().environment(1))::find);
        String where = host.runtime().where();
        window.sendWarningsTo(text -> host.runtime().globals().STDERR.println(where + ": " + text));
        ScriptResources.of(host).adopt(window);
        return window.show();
    }

    private static LuaTable spec(Args args) {
        if (args.count() == 1 && args.value(1) instanceof Map) {
            return args.table(1);
        }
        return LuaValue.listOf(
                IntStream.rangeClosed(1, args.count()).mapToObj(args::lua).toArray(LuaValue[]::new));
    }

    private Widget fill(Widget widget, LuaTable spec, int firstChild) {
        int last = 0;
        Map<String, LuaValue> properties = new TreeMap<>();
        for (LuaValue key : spec.keys()) {
            if (key.isinttype()) {
                last = Math.max(last, key.toint());
            } else {
                properties.put(host.runtime().toText(key), spec.rawget(key));
            }
        }
        properties.remove("name");
        if (widget.stuff().find("title") == null && properties.containsKey("title")) {
            properties.put("label", properties.remove("title"));
        }
        // In order of name, so that stuff is bound before text and value are put into it.
        properties.forEach((name, value) -> widget.with(name, host.bridge().toJava(value)));
        for (int i = firstChild; i <= last; i++) {
            Object child = host.bridge().toJava(spec.rawget(i));
            if (!(widget instanceof Container container)) {
                throw new IllegalArgumentException(
                        widget + " takes a name and properties, as in {'name', label = ...}, and no children");
            }
            // As from `isAdmin and w.button 'purge'`.
            if (child != null && !child.equals(false)) {
                container.add(child);
            }
        }
        return widget;
    }
}
