package org.skang.lua;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Internal;
import org.skang.lua.runtime.LuaText;

/**
 * The members that libraries, rows and databases had in the first release. Reading a name that is nearly one of these
 * raises, with a hint. Later members must not do that: a script may already test for its own {@code rows.locked}.
 */
@Internal
public final class ReleasedNames {
    /** A database's methods. Rows could be given any other name, so they come before a member that was added later. */
    public static final List<String> OF_DATABASE = List.of(
            "close", "createTable", "execute", "getTable", "read", "script", "tables", "transaction", "value", "views");

    private static final Set<String> NAMES = Set.of("""
            NULL add after alert answer append ask autoRefresh button cell check checklist choice choose chooseFile
            click clickCell clipboard close column columns confirm copy createTable current dataFolder database date
            datetime delete detail dialogs edit execute export field fields file filter find fixNames focused follow
            form get getTable grid group help image import isBoolean isDirty isUsable isValid keepDrafts label link
            list many mark menu moduleBegin moduleEnd nada number on password paste press printTable printTableStart
            problem quit radio read redo referrers refresh remove reset resolve revert row screenshot script search
            select set sort split status stuff stufflet sum sync tables tabs test text theme thing thingasm time
            toolbar total transaction trigger type typeCell undo value views wait watch where window windows write""".split("\\s+"));

    private ReleasedNames() {}

    /** Those of a table's keys whose near misses may raise. */
    public static List<String> in(LuaTable table) {
        return Arrays.stream(table.keys())
                .filter(LuaValue::isstring)
                .map(LuaText::toJava)
                .filter(NAMES::contains)
                .toList();
    }
}
