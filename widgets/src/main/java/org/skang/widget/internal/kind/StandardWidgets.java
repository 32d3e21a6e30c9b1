package org.skang.widget.internal.kind;

import java.util.ArrayList;
import java.util.List;
import org.skang.widget.Widget;
import org.skang.widget.WidgetKind;
import org.skang.widget.WidgetProvider;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.InputKinds;

/** The built-in kinds of widget, and one for each installed kind of input. */
public final class StandardWidgets implements WidgetProvider {
    /**
     * Returns Object, because the bytecode verifier would load every class that is returned as a Widget along with
     * this one. For the same reason the factories are lambdas and not constructor references.
     */
    private interface Factory {
        Object create(String name);
    }

    private record StandardKind(String name, boolean isLayout, boolean listsCommands, Factory factory)
            implements WidgetKind {
        @Override
        public Widget create(String widgetName) {
            return (Widget) factory.create(widgetName);
        }
    }

    /** For {@link java.util.ServiceLoader}. */
    public StandardWidgets() {}

    @Override
    public List<WidgetKind> kinds() {
        List<WidgetKind> kinds = new ArrayList<>();
        for (InputKind input : InputKinds.all()) {
            kinds.add(named(input.name(), name -> new Input(input, name)));
        }
        kinds.add(named("field", name -> new Input(null, name)));
        kinds.add(named("label", name -> new Label(name)));
        kinds.add(named("button", name -> new Button(name)));
        kinds.add(named("grid", name -> new Grid(orElse(name, "grid"))));
        kinds.add(named("list", name -> new ItemList(orElse(name, "list"))));
        kinds.add(named("history", name -> new HistoryPane(orElse(name, "history"))));
        kinds.add(commandList("toolbar", name -> new Toolbar(orElse(name, "toolbar"))));
        kinds.add(commandList("menu", name -> new Menu(orElse(name, "menu"))));
        kinds.add(named("status", name -> new Status(orElse(name, "status"))));
        kinds.add(layout("form", name -> new Form(name)));
        kinds.add(layout("row", name -> new Box("row", name, Box.Style.ROW)));
        kinds.add(layout("column", name -> new Box("column", name, Box.Style.COLUMN)));
        kinds.add(layout("group", name -> new Box("group", name, Box.Style.GROUP)));
        kinds.add(layout("tabs", name -> new Tabs(name)));
        kinds.add(layout("split", name -> new Split(name)));
        return kinds;
    }

    @Override
    public int priority() {
        return -1;
    }

    private static WidgetKind named(String kind, Factory factory) {
        return new StandardKind(kind, false, false, factory);
    }

    private static WidgetKind commandList(String kind, Factory factory) {
        return new StandardKind(kind, false, true, factory);
    }

    private static WidgetKind layout(String kind, Factory factory) {
        return new StandardKind(kind, true, false, factory);
    }

    private static String orElse(String name, String usual) {
        return name.isEmpty() ? usual : name;
    }
}
