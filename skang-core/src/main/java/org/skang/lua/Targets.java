package org.skang.lua;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Problem;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/** What {@code skang}'s functions do alike for a {@link Parent} and for {@link Rows}. */
final class Targets {
    private Targets() {}

    /** The parent or rows behind a table. A plain table becomes a parent. */
    static Object adopting(ScriptHost host, LuaValue table) {
        Object model = host.bridge().toJava(table);
        if (model instanceof TableMap) {
            Parent parent = new Parent();
            host.bridge().adopt(table.checktable(), parent);
            return parent;
        }
        if (model instanceof Parent || model instanceof Rows) {
            return model;
        }
        throw new IllegalArgumentException(
                "this " + (model instanceof Stuff ? "is a Stuff, which" : table.typename()) + " cannot hold Things");
    }

    static Place place(Object target, String path) {
        return target instanceof Rows rows ? Place.of(rows, path) : Place.of((Parent) target, path);
    }

    /** The Stuff at a path, which may leave out the keys of rows; with no path, the target's own. */
    static Stuff stuff(Object target, @Nullable String path) {
        Stuff own = target instanceof Rows rows ? rows.stuff() : ((Parent) target).stuff();
        if (path == null) {
            return own;
        }
        Stuff found = within(own, path);
        return found != null ? found : path.contains(".") ? place(target, path).field() : own.field(path);
    }

    static Varargs isValid(ScriptHost host, Object target, @Nullable String path) {
        List<Problem> problems;
        DataKey data = path == null ? null : DataKey.at(target, path);
        if (target instanceof Rows rows && (path == null || rows.stuff().find(path) != null)) {
            Stuff only = path == null ? null : rows.stuff().field(path);
            problems = rows.problems().stream()
                    .filter(problem -> only == null || only.equals(problem.field()))
                    .toList();
        } else if (path == null) {
            problems = ((Parent) target).problems();
        } else if (data != null && data.get() instanceof Parent row) {
            problems = row.problems();
        } else {
            Place place = place(target, path);
            problems = place.parent().problems(place.field());
        }
        return host.bridge().verdict(problems, target);
    }

    private static @Nullable Stuff within(Stuff own, String path) {
        Stuff field = own.find(path);
        int dot = path.indexOf('.');
        Stuff inner = field != null || dot < 0 ? null : own.find(path.substring(0, dot));
        return inner == null ? field : within(inner, path.substring(dot + 1));
    }
}
