package org.skang.lua;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import org.luaj.vm2.LuaValue;

/** Dumps a table, through proxies and safe from cycles. */
final class TablePrinter {
    private static final int DEEPEST = 100;

    private final ScriptHost host;
    private final Map<LuaValue, String> open = new HashMap<>();

    TablePrinter(ScriptHost host) {
        this.host = host;
    }

    void print(LuaValue value, String indent, String name) {
        print(value, indent, name.isEmpty() ? "" : name + " = ", name.isEmpty() ? "top" : name);
    }

    private void print(LuaValue value, String indent, String lead, String path) {
        if (!value.istable()) {
            line(indent + lead + literal(value));
        } else if (open.containsKey(value) || open.size() >= DEEPEST) {
            line(indent + lead + (open.containsKey(value) ? "<cycle: " + open.get(value) + ">" : "{...}"));
        } else {
            open.put(value, path);
            line(indent + lead + "{");
            host.runtime().forEachPair(value, (key, item) -> {
                String text = host.runtime().toText(key);
                boolean isName = key.type() == LuaValue.TSTRING && text.matches("[A-Za-z_]\\w*");
                print(item, indent + "  ", (isName ? text : "[" + literal(key) + "]") + " = ", path + "." + text);
            });
            line(indent + "}");
            open.remove(value);
        }
    }

    private String literal(LuaValue value) {
        String text = host.runtime().toText(value);
        return value.type() == LuaValue.TSTRING
                ? '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"'
                : text;
    }

    private void line(String text) {
        host.runtime().globals().STDOUT.writeBytes((text + "\n").getBytes(UTF_8));
    }
}
