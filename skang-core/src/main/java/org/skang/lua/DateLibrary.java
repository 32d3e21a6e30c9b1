package org.skang.lua;

import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.internal.Names;
import org.skang.value.DateMath;

/** {@code require 'skang.date'}: {@link DateMath} for scripts. */
final class DateLibrary {
    private static final List<String> UNITS = List.of("years", "months", "days");

    private DateLibrary() {}

    /** A searcher that comes after the one for files, so that a script's own module of this name is found first. */
    static Optional<LuaValue> find(ScriptHost host, String name) {
        return name.equals("skang.date") ? Optional.of(host.function(name, args -> create(host))) : Optional.empty();
    }

    private static LuaTable create(ScriptHost host) {
        LuaTable date = host.library("date");
        host.define(date, "today", args -> DateMath.today());
        host.define(date, "now", args -> DateMath.now());
        host.define(date, "add", args -> DateMath.add(date(args, 1), period(args)));
        host.define(date, "days", args -> DateMath.days(date(args, 1), date(args, 2)));
        host.define(date, "parts", args -> DateMath.parts(date(args, 1)));
        return date;
    }

    private static String date(Args args, int index) {
        return args.model(index, String.class, "date");
    }

    private static Period period(Args args) {
        Map<?, ?> given = args.model(2, Map.class, "a table such as {days = 14}");
        int[] amounts = new int[UNITS.size()];
        given.forEach((unit, amount) -> {
            String name = String.valueOf(unit);
            if (!UNITS.contains(name)) {
                throw new IllegalArgumentException(
                        "add takes days, months and years, not '" + name + "'" + Names.suggestion(name, UNITS));
            }
            if (!(amount instanceof Long whole) || whole.intValue() != whole) {
                throw new IllegalArgumentException(
                        name + " must be a whole number of at most nine digits, not '" + amount + "'");
            }
            amounts[UNITS.indexOf(name)] = whole.intValue();
        });
        return Period.of(amounts[0], amounts[1], amounts[2]);
    }
}
