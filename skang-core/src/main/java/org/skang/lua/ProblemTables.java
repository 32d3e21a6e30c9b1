package org.skang.lua;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rule;
import org.skang.thing.WriteException;

/** Problems and failed writes as tables that print well. */
final class ProblemTables {
    private final ScriptHost host;
    private final LuaTable handlers = new LuaTable();

    ProblemTables(ScriptHost host) {
        this.host = host;
        host.define(
                handlers,
                "__concat",
                args -> host.runtime().toText(args.lua(1)) + host.runtime().toText(args.lua(2)));
    }

    LuaTable problem(Problem problem, @Nullable Object asked) {
        LuaTable table = printable(problem, problem.toString());
        put(table, "path", problem.pathFrom(asked));
        put(table, "field", problem.field() == null ? null : problem.field().name());
        put(table, "rule", problem.rule());
        put(table, "message", problem.message());
        put(table, "row", problem.parent() instanceof Row ? problem.parent() : null);
        if (problem.conflict() != null) {
            put(table, "base", problem.conflict().base());
            put(table, "mine", problem.conflict().mine());
            put(table, "theirs", problem.conflict().theirs());
        }
        return table;
    }

    LuaTable failure(WriteException failure) {
        // A refusal is for the person typing, and no line of the script is at fault.
        Rule.Refusal refusal = failure.refusal();
        String where = refusal == null ? host.runtime().where() : "";
        LuaTable table = printable(failure, (where.isEmpty() ? "" : where + ": ") + failure.getMessage());
        put(table, "kind", failure.kind().toString());
        put(table, "message", failure.getMessage());
        put(
                table,
                "problems",
                refusal != null && failure.problems().isEmpty() ? List.of(problem(refusal)) : failure.problems());
        put(table, "saved", failure.saved().isEmpty() ? null : failure.saved());
        return table;
    }

    private LuaTable problem(Rule.Refusal refusal) {
        LuaTable table = printable(refusal, String.valueOf(refusal.message()));
        put(table, "field", refusal.field());
        put(table, "rule", "isValid");
        put(table, "message", refusal.message());
        return table;
    }

    private LuaTable printable(Object model, String text) {
        LuaTable table = host.bridge().proxy(model, handlers);
        table.getmetatable().rawset(LuaValue.TOSTRING, host.function("tostring", args -> text));
        return table;
    }

    private void put(LuaTable table, String key, @Nullable Object value) {
        table.rawset(key, host.bridge().toLua(value));
    }
}
