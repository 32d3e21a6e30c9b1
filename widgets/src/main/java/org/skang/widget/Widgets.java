package org.skang.widget;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.skang.internal.Internal;
import org.skang.internal.Names;
import org.skang.widget.internal.plugin.Providers;
import org.skang.widget.internal.swing.Theme;

/** Makes widgets. A name binds an input to the Thing of that name, and finds it again with {@link Container#find}. */
public final class Widgets {
    private static final Map<String, WidgetKind> KINDS = Providers.byName(
            Providers.load(WidgetProvider.class, WidgetProvider::priority), WidgetProvider::kinds, WidgetKind::name);

    private Widgets() {}

    /** The names of all kinds of widget, those of plugins included. */
    public static List<String> kinds() {
        return List.copyOf(KINDS.keySet());
    }

    /** Whether a kind only arranges its children, and so needs no name. */
    public static boolean isLayout(String kind) {
        return KINDS.containsKey(kind) && kind(kind).isLayout();
    }

    /** The kind with this name. Throws {@link IllegalArgumentException} if there is none. */
    @Internal
    public static WidgetKind kind(String kind) {
        WidgetKind found = KINDS.get(kind);
        if (found == null) {
            throw new IllegalArgumentException(
                    "there is no kind of widget called '" + kind + "'" + Names.suggestion(kind, kinds()));
        }
        return found;
    }

    /**
     * A widget of any of the {@link #kinds}. A grid, toolbar, menu or status line with no name is named after its kind.
     *
     * @throws IllegalArgumentException if there is no such kind
     */
    public static Widget of(String kind, String name) {
        return kind(kind).create(name);
    }

    /** The input that suits the Thing with this name. */
    public static Widget field(String name) {
        return of("field", name);
    }

    /** A button that runs an action. */
    public static Widget button(String text, Runnable action) {
        return of("button", text).with("text", text).with("action", action);
    }

    /** A grid of the window's rows. */
    public static Widget grid() {
        return of("grid", "");
    }

    /** A grid of the detail or Keyed Thing with this name. */
    public static Widget grid(String name) {
        return of("grid", name);
    }

    /** A toolbar of commands by name, and of buttons; with none, of the usual commands. */
    public static Container toolbar(Object... items) {
        return holding("toolbar", items);
    }

    /** A form of fields by name, and of widgets; with none, of every field. */
    public static Container form(Object... fields) {
        return holding("form", fields);
    }

    /** Widgets side by side. */
    public static Container row(Widget... children) {
        return holding("row", children);
    }

    /** Widgets one under another. */
    public static Container column(Widget... children) {
        return holding("column", children);
    }

    /** A column under a heading. */
    public static Container group(String title, Widget... children) {
        Container group = holding("group", children);
        group.set("label", title);
        return group;
    }

    /** A tab for each child, titled with its label. */
    public static Container tabs(Widget... children) {
        return holding("tabs", children);
    }

    /** Widgets side by side, with dividers to drag. */
    public static Container split(Widget... children) {
        return holding("split", children);
    }

    /** Chooses the dark or the light theme. Call it before the first window. */
    public static void useTheme(boolean dark) {
        Theme.install(dark);
    }

    private static Container holding(String kind, Object[] children) {
        Container container = (Container) of(kind, "");
        Arrays.stream(children).forEach(container::add);
        return container;
    }
}
