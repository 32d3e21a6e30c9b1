package org.skang.widget.lua;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Internal;
import org.skang.lua.Args;
import org.skang.lua.LuaModule;
import org.skang.lua.ScriptHost;
import org.skang.widget.FormDriver;
import org.skang.widget.Widget;
import org.skang.widget.Window;
import org.skang.widget.internal.loop.SwingLoop;

/** {@code require 'skang.test'}: a {@link FormDriver} for Lua, where positions start at 1. */
@Internal
public final class TestModule implements LuaModule {
    /** For {@link java.util.ServiceLoader}. */
    public TestModule() {}

    @Override
    public String name() {
        return "skang.test";
    }

    @Override
    public LuaValue open(ScriptHost host) {
        Library library = new Library(host, TestCases.of(host).driver(), host.library("ui"));
        library.defineActions();
        library.defineGridActions();
        library.defineMenus();
        library.defineReadings();
        return library.ui;
    }

    private record Library(ScriptHost host, FormDriver driver, LuaTable ui) {
        void defineActions() {
            procedure("test", args -> {
                LuaValue body = args.function(2);
                TestCases.of(host).run(args.text(1), () -> host.call(body));
            });
            procedure("type", args -> driver.type(widget(args), args.text(2)));
            procedure("choose", args -> driver.choose(widget(args), args.text(2)));
            procedure("click", args -> driver.click(widget(args)));
            procedure("press", args -> driver.press(window(args), args.text(2)));
            procedure("answer", args -> driver.answer(args.model(1, Object.class, "answer")));
            procedure("keepDrafts", args -> driver.keepDrafts());
            procedure("screenshot", args -> window(args).screenshot(Path.of(args.text(2))));
            procedure("wait", args -> {
                AtomicBoolean isOver = new AtomicBoolean();
                ScriptResources.of(host).after(args.number(1), host.function("wake", none -> isOver.getAndSet(true)));
                SwingLoop.pumpUntil(isOver::get);
                driver.settle();
            });
            host.define(ui, "close", args -> driver.close(window(args)));
            // The command supplies this module, and widgets do not depend on it.
            host.define(ui, "open", args -> {
                args.model(1, Object.class, "database");
                return host.call(
                        host.require("skang.open.browser").get("open"), args.lua(1), "database", args.optionalText(2));
            });
        }

        void defineGridActions() {
            procedure("select", args -> driver.select(widget(args), row(args), args.integer(args.has(3) ? 3 : 2) - 1));
            procedure(
                    "sort",
                    args -> driver.sort(widget(args), args.text(2), args.lua(3).toboolean()));
            procedure("filter", args -> driver.filter(widget(args), args.text(2), args.text(3)));
            procedure(
                    "clickCell",
                    args -> driver.clickCell(
                            widget(args), row(args), args.text(3), args.lua(4).toboolean()));
            procedure("typeCell", args -> driver.typeCell(widget(args), row(args), args.text(3), args.text(4)));
            procedure("paste", args -> driver.paste(widget(args), row(args), args.text(3), args.text(4)));
        }

        void defineMenus() {
            procedure("rightClick", args -> {
                if (args.has(2)) {
                    driver.rightClick(widget(args), row(args), args.text(3));
                } else {
                    driver.rightClick(widget(args));
                }
            });
            procedure("rightClickHeader", args -> driver.rightClickHeader(widget(args), args.text(2)));
            host.define(ui, "menu", args -> driver.menu(window(args)));
            procedure("pick", args -> driver.pick(window(args), args.text(2)));
            procedure("find", args -> driver.find(widget(args), args.text(2), textsFrom(args, 3)));
            procedure("replace", args -> driver.replace(widget(args), args.text(2), args.text(3), textsFrom(args, 4)));
        }

        private static String[] textsFrom(Args args, int first) {
            return IntStream.iterate(first, args::has, index -> index + 1)
                    .mapToObj(args::text)
                    .toArray(String[]::new);
        }

        void defineReadings() {
            host.define(ui, "text", args -> driver.text(widget(args)));
            host.define(
                    ui,
                    "problem",
                    args -> args.has(2)
                            ? driver.problem(widget(args), row(args), args.text(3))
                            : driver.problem(widget(args)));
            host.define(ui, "choices", args -> driver.choices(widget(args)));
            host.define(ui, "series", args -> driver.series(widget(args)));
            host.define(ui, "isUsable", args -> driver.isUsable(widget(args)));
            host.define(ui, "focused", args -> driver.focused(window(args)));
            host.define(ui, "cell", args -> driver.cell(widget(args), row(args), args.text(3)));
            host.define(ui, "mark", args -> driver.mark(widget(args), row(args)));
            host.define(
                    ui,
                    "style",
                    args -> (args.has(2)
                                    ? driver.style(widget(args), row(args), args.optionalText(3))
                                    : driver.style(widget(args)))
                            .describe());
            host.define(ui, "total", args -> driver.total(widget(args), args.text(2)));
            host.define(ui, "columns", args -> driver.columns(widget(args)));
            host.define(ui, "clipboard", args -> driver.clipboard());
            host.define(ui, "dialogs", args -> driver.dialogs());
            host.define(ui, "windows", args -> ScriptResources.of(host).windows());
        }

        private void procedure(String name, Consumer<Args> body) {
            host.define(ui, name, args -> {
                body.accept(args);
                return LuaValue.NONE;
            });
        }

        private static Widget widget(Args args) {
            return args.model(1, Widget.class, "widget");
        }

        private static Window window(Args args) {
            return args.model(1, Window.class, "window");
        }

        private static int row(Args args) {
            return args.integer(2) - 1;
        }
    }
}
